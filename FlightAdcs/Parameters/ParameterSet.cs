using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Parameters
{
    /// <summary>
    /// A value for every parameter; a new set holds the built-in defaults. Values go in, and are kept, in the unit of
    /// the spacecraft file, so that they read back exactly. They come out in SI.
    /// </summary>
    public sealed class ParameterSet
    {
        private const int Groups = 8;

        /// <summary>Rises with every change, and is never 0.</summary>
        public int Revision = 1;

        internal readonly double[] Values = ParameterLayout.Defaults();

        private readonly int[] _groupRevisions = { 1, 1, 1, 1, 1, 1, 1, 1 };

        /// <summary>How many values a parameter has: 0 if this release does not know it.</summary>
        public static int Count(Parameter parameter) => ParameterLayout.Rows[Row(parameter) + ParameterLayout.Count];

        public double Get(Parameter parameter) => Get(parameter, 0);

        public double Get(Parameter parameter, int element)
        {
            short[] rows = ParameterLayout.Rows;
            int row = ParameterLayout.RowOfId[(int)parameter] * ParameterLayout.Columns;
            return Values[rows[row] + element] * ParameterLayout.Numbers[rows[row + ParameterLayout.ToSi]];
        }

        /// <summary>A whole number as the file gives it, a choice's number, or 1 for a flag that is set.</summary>
        public int GetInt(Parameter parameter) => (int)Values[Offset(parameter)];

        /// <summary>A value in the unit of the spacecraft file.</summary>
        public double GetInFileUnit(Parameter parameter, int element) => Values[Offset(parameter) + element];

        public void Read(Parameter parameter, Vec3 result) => result.Set(Get(parameter, 0), Get(parameter, 1), Get(parameter, 2));

        /// <summary>Sets one value, given in the unit of the spacecraft file. Returns false, and changes nothing, if it is out of range.</summary>
        public bool TrySet(Parameter parameter, int element, double valueInFileUnit)
        {
            if (!Allows(parameter, element, valueInFileUnit))
            {
                return false;
            }

            int at = Offset(parameter) + element;
            if (Values[at] != valueInFileUnit)
            {
                Values[at] = valueInFileUnit;
                Touch(GroupOf(parameter));
            }

            return true;
        }

        public void CopyFrom(ParameterSet other)
        {
            Array.Copy(other.Values, Values, ParameterLayout.Values);
            Touch(ParameterRules.Everything);
        }

        /// <summary>The groups that changed after <see cref="Revision"/> had the given value. For 0 that is all of them.</summary>
        public ParameterGroups ChangedSince(int revision)
        {
            int groups = 0;
            for (int i = 0; i < Groups; i++)
            {
                if (revision < _groupRevisions[i])
                {
                    groups |= 1 << i;
                }
            }

            return (ParameterGroups)groups;
        }

        /// <summary>The first parameter that is within its range and yet impossible, or <see cref="Parameter.None"/>.</summary>
        public Parameter FindImpossible() => ParameterRules.FindImpossible(this, ParameterRules.Everything);

        internal static int Offset(Parameter parameter) => ParameterLayout.Rows[Row(parameter)];

        internal static ParameterGroups GroupOf(Parameter parameter) => (ParameterGroups)(1 << ((int)parameter >> 5));

        internal static bool Allows(Parameter parameter, int element, double value)
        {
            short[] rows = ParameterLayout.Rows;
            double[] numbers = ParameterLayout.Numbers;
            int row = Row(parameter);
            if (element < 0 || rows[row + ParameterLayout.Count] <= element || double.IsNaN(value))
            {
                return false;
            }

            if (value < numbers[rows[row + ParameterLayout.Min]] || numbers[rows[row + ParameterLayout.Max]] < value)
            {
                return false;
            }

            return rows[row + ParameterLayout.IsWhole] == 0 || (long)value == value;
        }

        internal void Touch(ParameterGroups groups)
        {
            Revision++;
            for (int i = 0; i < Groups; i++)
            {
                if (((int)groups >> i & 1) != 0)
                {
                    _groupRevisions[i] = Revision;
                }
            }
        }

        private static int Row(Parameter parameter)
        {
            int id = (int)parameter;
            return 0 <= id && id < ParameterLayout.Ids ? ParameterLayout.RowOfId[id] * ParameterLayout.Columns : 0;
        }
    }
}
