using System.Globalization;
using Adcs.Firmware.Building;
using Adcs.Firmware.Tools;
using Adcs.Tables.Nano;
using Mono.Cecil;

namespace Adcs.Nano.Timing;

/// <summary>
/// Times a piece of flight code in loop units. The user's file holds a class named <c>Probe</c>: its constructor sets
/// up, and each of its public methods without arguments is timed.
/// </summary>
internal static class Probe
{
    /// <summary>Batches are short and many, so that some of them run without an interruption even on a busy machine.</summary>
    private const string Timer = """
        using System;

        internal abstract class Timed
        {
            protected readonly Probe Subject = new Probe();

            protected abstract void Repeat(int times);

            private static long Turns(int times)
            {
                long start = DateTime.UtcNow.Ticks;
                for (int i = 0; i < times; i++)
                {
                }

                return DateTime.UtcNow.Ticks - start;
            }

            private long Calls(int times)
            {
                long start = DateTime.UtcNow.Ticks;
                Repeat(times);
                return DateTime.UtcNow.Ticks - start;
            }

            public void Print(string name)
            {
                const int Loop = 10000;
                Repeat(3);
                int times = 1 + (int)(Turns(Loop) / (1 + Calls(1)));
                long loop = long.MaxValue;
                long calls = long.MaxValue;
                for (int repeat = 0; repeat < 200; repeat++)
                {
                    long ticks = Turns(Loop);
                    loop = ticks < loop ? ticks : loop;
                    ticks = Calls(times);
                    calls = ticks < calls ? ticks : calls;
                }

                // One loop unit of each call is the loop around it.
                Console.WriteLine("cost " + name + " " + (10 * Loop * calls / (loop * times) - 10).ToString());
            }
        }
        """;

    public static List<(string Name, double LoopUnits)> Measure(NanoBuilder builder, string file)
    {
        var library = NanoProject.Tests with { Packages = [] };
        string[] sources = [Path.GetFullPath(file)];
        var names = MethodsOf(builder.Build(library, sources, Additions.None).File);
        string program = builder.Write("Timed.cs", $$"""
            {{Timer}}
            {{string.Concat(names.Select(name => $"class Timed{name} : Timed {{ protected override void Repeat(int times) {{ var subject = Subject; for (int i = 0; i < times; i++) subject.{name}(); }} }}"))}}
            static class Start
            {
                static void Main()
                {
                    {{string.Concat(names.Select(name => $"new Timed{name}().Print(\"{name}\");"))}}
                    Console.WriteLine("{{Emulator.EndMarker}}");
                }
            }
            """);
        var application = library with { Name = NanoProject.TestAssembly, Kind = NanoProjectKind.Application };
        return [.. Emulator.RunToEnd(builder.Emulator(Precision.Board), builder.Build(application, sources, new Additions([program])))
            .Select(line => line.Split(' '))
            .Where(words => words is ["cost", _, _])
            .Select(words => (words[1], int.Parse(words[2], CultureInfo.InvariantCulture) / 10.0))];
    }

    private static List<string> MethodsOf(string assembly)
    {
        using var module = ModuleDefinition.ReadModule(assembly);
        var probe = module.GetType("Probe") ?? throw new Firmware.FirmwareException("The file must hold a class named Probe, outside any namespace.");
        return [.. probe.Methods.Where(method => method.IsPublic && !method.IsStatic && !method.IsSpecialName && !method.HasParameters).Select(method => method.Name)];
    }
}
