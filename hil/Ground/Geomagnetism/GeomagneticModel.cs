using Adcs.Ground.Input;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Geomagnetism;

/// <summary>A published model: one span of years for the WMM, a span every five years for the IGRF. Threads may share it.</summary>
internal sealed record GeomagneticModel(string Name, IReadOnlyList<FieldCoefficients> Spans)
{
    /// <summary>WMM2025 to degree 12.</summary>
    public static GeomagneticModel Wmm2025 { get; } = new("WMM2025", [BuiltInCoefficients.Of2025()]);

    /// <summary>WMM2015v2, WMM2020 and WMM2025 to degree 12, each for its own five years.</summary>
    public static GeomagneticModel BuiltIn { get; } = new("The built-in WMM", [BuiltInCoefficients.Of2015(), BuiltInCoefficients.Of2020(), Wmm2025.Spans[0]]);

    public int Degree => Spans[0].Degree;

    public double FirstYear => Spans[0].EpochYear;

    public double LastYear => Spans[^1].LastYear;

    public bool Covers(double year) => FirstYear <= year && year <= LastYear;

    /// <summary>What to tell the user about a year that the model does not cover.</summary>
    public string OutsideYearsMessage(double year) =>
        $"{Name} holds from {FirstYear:0.#} to {LastYear:0.#}, not in {year:0.0#}. Give a model of that time with --model (a WMM .COF file or the IGRF table).";

    /// <summary>The span that holds a year, or the nearest.</summary>
    public FieldCoefficients SpanAt(double year) => Spans.LastOrDefault(span => span.EpochYear <= year) ?? Spans[0];

    /// <summary>A new evaluator set to a year, at the model's full degree unless another is given.</summary>
    public FieldModel At(double year, int? degree = null)
    {
        if (degree < 1 || degree > Degree)
        {
            throw new InputException($"{Name} has degrees 1 to {Degree}, not {degree}.");
        }

        var field = new FieldModel(SpanAt(year), degree ?? Degree);
        field.SetYear(year);
        return field;
    }
}
