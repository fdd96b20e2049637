namespace Adcs.Ground.Fitting;

/// <summary>Why the data cannot support a fit. The names, in snake case, appear in the JSON output.</summary>
internal enum Refusal
{
    TooShort,
    NoRotation,
    Aliased,
    WrongOrbit,
    WrongUnit,
    ModelYears,
    NoFit,
    Undetermined,
}

/// <summary>The input was read, but no trustworthy result follows from it. The command says why and exits with 1.</summary>
internal sealed class UnsupportedFitException(Refusal kind, string message) : Exception(message)
{
    public Refusal Kind => kind;
}
