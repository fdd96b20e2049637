using Mono.Cecil;

namespace Adcs.Tests;

/// <summary>Holds the one-way dependencies of docs/architecture.md, read from the compiled code.</summary>
[TestClass]
public class DependencyTests
{
    private static readonly Lazy<HashSet<(string User, string Used)>> Uses = new(() =>
        [.. new[] { "Adcs.Flight", "Adcs.Tables", "Adcs.Ground", "Adcs.Simulation", "Adcs.Firmware" }.SelectMany(ReadUses)]);

    [TestMethod]
    [DataRow("FlightAdcs.Algorithms", "FlightAdcs.Algorithms FlightAdcs.Math")]
    [DataRow("FlightAdcs.Drivers", "FlightAdcs.Drivers")]
    [DataRow("Adcs.Tables", "Adcs.Tables")]
    [DataRow("Adcs.Ground", "Adcs.Ground Adcs.Tables Adcs.Flight FlightAdcs")]
    [DataRow("Adcs.Firmware", "Adcs.Firmware Adcs.Ground Adcs.Tables FlightAdcs")]
    [DataRow("Adcs.Simulation", "Adcs.Simulation Adcs.Ground Adcs.Tables Adcs.Flight FlightAdcs")]
    public void ALayerUsesOnlyTheLayersBelowIt(string layer, string allowed) =>
        Assert.AreEqual("", Find(layer, used => Within(used, "FlightAdcs Adcs") && !Within(used, allowed)));

    [TestMethod]
    public void FlightCodeSeesNothingOfTheDesktop() =>
        Assert.AreEqual("", Find("FlightAdcs", used => Within(used, "Adcs") && used != "Adcs.Flight.MathPrecision"));

    [TestMethod]
    public void AlgorithmsHaveNoInputOutputClockOrThreads() =>
        Assert.AreEqual("", Find("FlightAdcs.Algorithms", used => Within(used, "System.IO System.Threading System.DateTime System.Environment System.Console System.Diagnostics.Stopwatch")));

    [TestMethod]
    [DataRow("Adcs.Simulation.Physics")]
    [DataRow("Adcs.Simulation.Devices")]
    [DataRow("Adcs.Simulation.Space")]
    public void TruthIsWrittenApartFromTheFiltersAndDrivers(string truth) =>
        Assert.AreEqual("", Find(truth, used => Within(used, "FlightAdcs.Algorithms.Estimation FlightAdcs.Algorithms.Control FlightAdcs.Drivers.Mmc5983ma FlightAdcs.Drivers.Hmc5883l")));

    [TestMethod]
    public void TheScanSeesAUseThatIsOnlyInsideAMethod() =>
        Assert.Contains("Drivers.Mmc5983ma", Find("FlightAdcs.Cycle", used => Within(used, "FlightAdcs.Drivers")));

    private static string Find(string layer, Func<string, bool> forbidden)
    {
        var uses = Uses.Value.Where(use => Within(use.User, layer)).ToList();
        Assert.IsNotEmpty(uses, $"There is no code in {layer}.");
        return string.Join("\n", uses.Where(use => forbidden(use.Used)).Select(use => $"{use.User} uses {use.Used}"));
    }

    private static bool Within(string type, string prefixes) =>
        prefixes.Split(' ').Any(prefix => type == prefix || type.StartsWith(prefix + ".", StringComparison.Ordinal));

    private static List<(string, string)> ReadUses(string assembly)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, assembly + ".dll"));
        return [.. module.GetTypes().SelectMany(type => Mentions(type).OfType<TypeReference>().Select(used => (type.FullName, used.GetElementType().FullName)))];
    }

    private static IEnumerable<TypeReference> Mentions(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(item => item.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(method => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)),
        .. type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand as TypeReference ?? (instruction.Operand as MemberReference)?.DeclaringType),
    ];
}
