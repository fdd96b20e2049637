using Adcs.Ground.Maths;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Space;

namespace Adcs.Simulation.Devices;

/// <summary>What a magnetometer chip senses.</summary>
internal interface IFieldSource
{
    /// <summary>When the field at the chip was last above 10 G, or negative infinity.</summary>
    double LastOverloadS { get; }

    /// <summary>One noisy reading in right-handed chip axes.</summary>
    Vector3d ReadChipTesla(double timeS);
}

/// <summary>How the true magnetometer departs from an ideal one in body axes.</summary>
/// <param name="ChipFromBody">The mounting, scale and non-orthogonality that the configured calibration undoes.</param>
/// <param name="OffsetChipTesla">The offset that the configured calibration takes away.</param>
/// <param name="BiasBodyTesla">What then remains.</param>
/// <param name="NoiseTesla">One standard deviation of one conversion, on each axis.</param>
internal sealed record MagnetometerErrors(Matrix3d ChipFromBody, Vector3d OffsetChipTesla, Vector3d BiasBodyTesla, double NoiseTesla);

/// <summary>The field where the magnetometer sits: the Earth's, the coils' and the bias, with noise.</summary>
internal sealed class Magnetometer(RigidBody body, Surroundings space, Coils coils, MagnetometerErrors errors, SeededRandom random) : IFieldSource
{
    private readonly Matrix3d _chipFromBody = errors.ChipFromBody;

    public MagnetometerErrors Errors => errors;

    /// <summary>What each chip axis reads, as a multiple of what it should.</summary>
    public Vector3d Gain { get; set; } = new(1, 1, 1);

    /// <summary>A field that is added to every conversion.</summary>
    public Vector3d StrayChipTesla { get; set; }

    /// <summary>A field that is added to the next conversion alone.</summary>
    public Vector3d SpikeChipTesla { get; set; }

    public long SpikesRead { get; private set; }

    public double LastOverloadS => coils.LastOverloadS;

    /// <summary>One reading as it would be after the configured calibration.</summary>
    public Vector3d ReadBodyTesla(double timeS) =>
        body.Sense(timeS).BodyFromInertial * space.FieldTesla(timeS) + coils.FieldBodyTesla(timeS) + errors.BiasBodyTesla + random.NormalVector() * errors.NoiseTesla;

    public Vector3d ReadChipTesla(double timeS)
    {
        var field = _chipFromBody * ReadBodyTesla(timeS) + errors.OffsetChipTesla + StrayChipTesla + SpikeChipTesla;
        SpikesRead += SpikeChipTesla == Vector3d.Zero ? 0 : 1;
        SpikeChipTesla = Vector3d.Zero;
        return field.Scaled(Gain);
    }
}
