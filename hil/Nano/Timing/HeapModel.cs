using System.Reflection;
using FlightAdcs;

namespace Adcs.Nano.Timing;

/// <summary>
/// The size of objects on the interpreter's heap, from the same objects on the desktop. An object is one cell and one
/// more for each field. An array is a cell, 8 bytes and its elements, which are packed if they are numbers and a cell each if not.
/// </summary>
/// <param name="cellBytes">12 on a board, 24 on a 64-bit emulator.</param>
internal sealed class HeapModel(int cellBytes)
{
    public const int BoardCellBytes = 12;
    public const int EmulatorCellBytes = 24;

    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    /// <summary>The static tables of all the flight code.</summary>
    public long Statics() => typeof(Hardware).Assembly.GetTypes()
        .Where(type => type.Namespace?.StartsWith(nameof(FlightAdcs), StringComparison.Ordinal) == true)
        .SelectMany(type => type.GetFields(Declared | BindingFlags.Static))
        .Where(field => !field.IsLiteral)
        .Sum(field => cellBytes + Of(field.GetValue(null)));

    /// <summary>The bytes of everything that an object reaches and that has not been counted yet.</summary>
    public long Of(object? value)
    {
        if (value is null or ValueType || !_seen.Add(value))
        {
            return 0;
        }

        return value switch
        {
            string text => Cells(cellBytes + text.Length + 1),
            object[] items => Cells(cellBytes + 8 + items.Length * cellBytes) + items.Sum(Of),
            Array numbers => Cells(cellBytes + 8 + numbers.Length * SizeOf(numbers.GetType().GetElementType()!)),
            Delegate call => 3 * cellBytes + Of(call.Target),
            _ => cellBytes + FieldsOf(value.GetType()).Sum(field => cellBytes + Of(field.GetValue(value))),
        };
    }

    private static int SizeOf(Type number) => Buffer.ByteLength(Array.CreateInstance(number.IsEnum ? Enum.GetUnderlyingType(number) : number, 1));

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) => type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(FieldsOf(type.BaseType));

    private long Cells(long bytes) => (bytes + cellBytes - 1) / cellBytes * cellBytes;
}
