using System.Reflection;
using FlightAdcs;

namespace Adcs.Simulation.Faults;

/// <summary>One floating-point number that the flight code holds.</summary>
/// <param name="Path">The fields that lead to it from the application, as <c>State.Rate.RateBodyRadPerSec.X</c>.</param>
internal sealed record MemoryCell(string Path, Func<double> Read, Action<double> Write);

/// <summary>Finds, by reflection, everything that a flight application holds. Only faults and their tests look there.</summary>
internal static class FlightMemory
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>The numbers that a scenario file can name, each with the end of its path.</summary>
    public static IReadOnlyDictionary<string, string> Landmarks { get; } = new OrderedDictionary<string, string>
    {
        ["rate"] = "._motion.RateRadPerSec.X",
        ["gain"] = "._detumble.GainPerSec",
        ["inertia"] = "State.Inertia.PrincipalKgM2.X",
        ["calibration"] = "._xx",
        ["parameter"] = "Parameters.Values[0]",
    };

    public static List<MemoryCell> Cells(FlightApplication application) => [.. Objects(application).SelectMany(found => CellsOf(found.Path, found.Value))];

    /// <summary>The objects and arrays that can be reached, nearest first. Ports are left out.</summary>
    public static List<(string Path, object Value)> Objects(FlightApplication application)
    {
        List<(string Path, object Value)> found = [("", application)];
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance) { application };
        for (int i = 0; i < found.Count; i++)
        {
            var (path, owner) = found[i];
            var members = owner is object?[] items
                ? items.Select((item, index) => (Path: $"{path}[{index}]", Value: item))
                : FieldsOf(owner.GetType()).Where(field => !field.FieldType.IsValueType && !field.FieldType.IsInterface)
                    .Select(field => (Path: Join(path, field), Value: field.GetValue(owner)));
            found.AddRange(members.Where(member => member.Value is not (null or Hardware) && IsFlight(member.Value.GetType()) && seen.Add(member.Value))!);
        }

        return found;
    }

    private static bool IsFlight(Type type) => type.IsArray || type.Assembly == typeof(FlightApplication).Assembly;

    private static string Join(string path, FieldInfo field) => path.Length == 0 ? field.Name : $"{path}.{field.Name}";

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : FieldsOf(type.BaseType).Concat(type.GetFields(Fields).OrderBy(field => field.MetadataToken));

    private static IEnumerable<MemoryCell> CellsOf(string path, object owner) => owner switch
    {
        double[] values => values.Select((_, i) => new MemoryCell($"{path}[{i}]", () => values[i], value => values[i] = value)),
        float[] values => values.Select((_, i) => new MemoryCell($"{path}[{i}]", () => values[i], value => values[i] = (float)value)),
        _ => FieldsOf(owner.GetType()).Where(field => field.FieldType == typeof(double) || field.FieldType == typeof(float)).Select(field => new MemoryCell(
            Join(path, field), () => Convert.ToDouble(field.GetValue(owner)), value => field.SetValue(owner, Convert.ChangeType(value, field.FieldType)))),
    };
}
