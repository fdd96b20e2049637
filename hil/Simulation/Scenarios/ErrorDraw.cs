using Adcs.Ground.Maths;
using Adcs.Simulation.Devices;
using Adcs.Simulation.Files;
using Adcs.Simulation.Passive;
using Adcs.Simulation.Physics;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Scenarios;

/// <summary>Turns what a file says into the true hardware of one run. The flight code is told none of the differences.</summary>
internal sealed class ErrorDraw(Scenario scenario, long seed)
{
    private readonly Settings _settings = scenario.Settings;
    private readonly ParameterSet _known = scenario.Parameters;

    /// <summary>One row a coil: its field at the magnetometer as recorded, or else that of a dipole at the stated distance.</summary>
    public static Matrix3d NominalCoilResponseTesla(Scenario scenario)
    {
        var recorded = scenario.Parameters.Matrix(Parameter.CoilsResponse);
        double teslaPerAm2 = Magnetics.DipoleFieldTesla(Vector3d.UnitX, Vector3d.UnitX * scenario.Settings.Number(StructureKeys.CoilDistance)).X;
        return recorded != default ? recorded : Matrix3d.Diagonal(scenario.Parameters.Vector(Parameter.CoilsMoment) * teslaPerAm2);
    }

    public double Albedo() => _settings.Draw(ErrorKeys.Albedo, new(seed, "albedo"));

    public double CrystalError() => new SeededRandom(seed, "crystal").Normal() * _settings.Number(ErrorKeys.Crystal) * 1e-6;

    public BodyProperties Body()
    {
        var random = new SeededRandom(seed, "body");
        var (moments, axes) = _known.Matrix(Parameter.BodyInertia).SymmetricEigen();
        axes = Rotation.FromVector(new SeededRandom(seed, "axes").NormalVector() * double.DegreesToRadians(_settings.Number(ErrorKeys.PrincipalAxes))).ToMatrix() * axes;
        var size = _settings.Vector(StructureKeys.Size);
        return new(axes * Matrix3d.Diagonal(moments.Scaled(Factors(ErrorKeys.Inertia, random))) * axes.Transposed())
        {
            FixedDipoleAm2 = _known.Vector(Parameter.BodyResidualDipole) + random.Direction() * _settings.Number(ErrorKeys.ResidualDipole),
            PressureCentreM = random.Direction() * _settings.Number(StructureKeys.PressureOffset),
            DragAreasM2 = new Vector3d(size.Y * size.Z, size.Z * size.X, size.X * size.Y) * _settings.Number(StructureKeys.DragCoefficient),
            GravityGradient = _settings.Flag(ErrorKeys.GravityGradient),
            Rods = Rods.Of(scenario),
        };
    }

    public CoilProperties Coils()
    {
        var factors = Factors(ErrorKeys.CoilMoment, new(seed, "coils"));
        return new(
            _known.Vector(Parameter.CoilsMoment).Scaled(factors),
            _known.Vector(Parameter.CoilsPower),
            Matrix3d.Diagonal(factors) * NominalCoilResponseTesla(scenario),
            _settings.Number(StructureKeys.CoilTimeConstant) / 1000);
    }

    public MagnetometerErrors Magnetometer()
    {
        var biasNt = new SeededRandom(seed, "bias").NormalVector() * _settings.Number(ErrorKeys.Bias) + _settings.Vector(ErrorKeys.FixedBias);
        var bodyFromChip = _known.Matrix(Parameter.MagnetometerMounting) * _known.Matrix(Parameter.MagnetometerCorrection);
        return new(bodyFromChip.Inverse(), _known.Vector(Parameter.MagnetometerOffset), biasNt * 1e-9 + UncalibratedMagnetTesla(), _settings.Number(ErrorKeys.Noise) * 1e-9);
    }

    public Vector3d BridgeOffsetTesla()
    {
        var random = new SeededRandom(seed, "bridges");
        return new Vector3d(random.Uniform(-1, 1), random.Uniform(-1, 1), random.Uniform(-1, 1)) * (_settings.Number(ErrorKeys.BridgeOffset) * 1e-9);
    }

    public PanelProperties Panels()
    {
        var random = new SeededRandom(seed, "panels");
        bool fitted = _known.GetInt(Parameter.PanelsFitted) != 0;
        double[] dark = [.. Enumerable.Range(0, 6).Select(face => _known.Get(Parameter.PanelsDark, face))];
        double[] span = [.. dark.Select((counts, face) => fitted ? (_known.Get(Parameter.PanelsFullSun, face) - counts) * Factor(ErrorKeys.PanelGain, random) : 0)];
        return new(dark, span, _settings.Number(ErrorKeys.PanelNoise) / 100, Math.Cos(double.DegreesToRadians(_settings.Number(SensorKeys.PanelCone)) / 2));
    }

    // A calibrated offset already holds the magnet's field.
    private Vector3d UncalibratedMagnetTesla() =>
        _settings.Has(MagnetKeys.Magnetometer) && _known.Vector(Parameter.MagnetometerOffset) == Vector3d.Zero
            ? Magnetics.DipoleFieldTesla(_settings.Vector(MagnetKeys.Dipole), _settings.Vector(MagnetKeys.Magnetometer))
            : Vector3d.Zero;

    // The floor only keeps a wide spread from drawing a negative moment or gain.
    private double Factor(Setting percent, SeededRandom random) => Math.Max(0.1, 1 + random.Normal() * _settings.Number(percent) / 100);

    private Vector3d Factors(Setting percent, SeededRandom random) => new(Factor(percent, random), Factor(percent, random), Factor(percent, random));
}
