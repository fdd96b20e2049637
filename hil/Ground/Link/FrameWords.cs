using Adcs.Tables;

namespace Adcs.Ground.Link;

/// <summary>Names for the numbers in frames that stand for something.</summary>
internal static class FrameWords
{
    public static IEnumerable<string> Faults(int word) => Enumerable.Range(0, 31).Where(bit => (word >> bit & 1) != 0).Select(Fault);

    /// <summary>What an event's detail stands for, or nothing if it is only a number.</summary>
    public static string Subject(Frame frame)
    {
        int detail = (int)frame["detail"];
        return frame.Name("event") switch
        {
            "mode-changed" => FrameTable.Modes.ElementAtOrDefault(detail) ?? "",
            "fault-raised" or "fault-cleared" => Fault(detail),
            "stored-value-refused" => ParameterTable.Find(detail)?.Key ?? "",
            _ => "",
        };
    }

    private static string Fault(int bit) => EventTable.FaultBits.ElementAtOrDefault(bit) ?? $"bit-{bit}";
}
