namespace Adcs.Tables;

/// <summary>Navigation and the attitude filter.</summary>
internal static class AttitudeParameters
{
    public static ParameterRow[] Rows =>
    [
    ];
}
