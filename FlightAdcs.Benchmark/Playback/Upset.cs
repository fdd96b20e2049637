using System;
using System.Reflection;

namespace FlightAdcs.Benchmark.Playback
{
    /// <summary>A number that a simulated fault wrote into the application's memory, past every port.</summary>
    internal sealed class Upset
    {
        /// <summary>The fields that lead to it from the application, as <c>State.Rate.RateBodyRadPerSec.X</c> or <c>_link.Values[3]</c>.</summary>
        public readonly string Path;
        public readonly double Value;

        public Upset(string path, double value)
        {
            Path = path;
            Value = value;
        }

        public void Apply(object owner)
        {
            string[] names = Path.Split('.', '[');
            for (int i = 0; i < names.Length - 1; i++)
            {
                owner = owner is object[] items ? items[IndexIn(names[i])] : FieldOf(owner, names[i]).GetValue(owner)!;
            }

            string last = names[names.Length - 1];
            if (owner is double[] numbers)
            {
                numbers[IndexIn(last)] = Value;
            }
            else
            {
                FieldOf(owner, last).SetValue(owner, Value);
            }
        }

        private static int IndexIn(string name) => int.Parse(name.TrimEnd(']'));

        private static FieldInfo FieldOf(object owner, string name)
        {
            FieldInfo? field = null;
            for (Type type = owner.GetType(); field is null; type = type.BaseType!)
            {
                field = type.GetField(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
            }

            return field;
        }
    }
}
