namespace Adcs.Tables;

/// <summary>The limits beyond which a fault is declared.</summary>
internal static class FaultParameters
{
    public static ParameterRow[] Rows =>
    [
    ];
}
