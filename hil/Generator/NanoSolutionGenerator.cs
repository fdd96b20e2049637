using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Adcs.Tables.Nano;

namespace Adcs.Generator;

/// <summary>Writes FlightAdcs.sln and, for each project in it, the files that Visual Studio's nanoFramework extension expects.</summary>
internal sealed class NanoSolutionGenerator : IGenerator
{
    private const string Notice = "Generated from hil/Tables/Nano by: dotnet run --project hil/Generator";
    private const string NanoProjectType = "{11A8DD76-328B-46DF-9F39-F559912D0360}";
    private const string CSharpProjectType = "{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}";
    private static readonly string[] Configurations = ["Debug", "Release"];

    public IEnumerable<(string Path, string Text)> Files()
    {
        yield return ("FlightAdcs.sln", Solution());
        foreach (var project in NanoProject.All)
        {
            yield return (FileOf(project), Xml(Project(project)));
            yield return ($"{project.Folder}/packages.config", Xml(Packages(project)));
            yield return ($"{project.Folder}/Properties/AssemblyInfo.g.cs", AssemblyInfo(project));
        }
    }

    private static string FileOf(NanoProject project) => $"{project.Folder}/{project.Name}.nfproj";

    /// <summary>A path from the root of the checkout, as the project's own folder sees it.</summary>
    private static string From(NanoProject project, string path) => Path.GetRelativePath(project.Folder, path).Replace('/', '\\');

    private static string GuidOf(NanoProject project) =>
        new Guid(SHA256.HashData(Encoding.UTF8.GetBytes(project.Name)).AsSpan(0, 16)).ToString("B").ToUpperInvariant();

    private static string Solution()
    {
        var lines = new List<string> { "", "Microsoft Visual Studio Solution File, Format Version 12.00", "# Visual Studio Version 17" };
        foreach (var project in NanoProject.All)
        {
            lines.Add($"Project(\"{NanoProjectType}\") = \"{project.Name}\", \"{FileOf(project).Replace('/', '\\')}\", \"{GuidOf(project)}\"");
            lines.Add("EndProject");
        }

        lines.AddRange(["Global", "\tGlobalSection(SolutionConfigurationPlatforms) = preSolution"]);
        lines.AddRange(Configurations.Select(name => $"\t\t{name}|Any CPU = {name}|Any CPU"));
        lines.AddRange(["\tEndGlobalSection", "\tGlobalSection(ProjectConfigurationPlatforms) = postSolution"]);
        foreach (var project in NanoProject.All)
        {
            string[] actions = project.Kind == NanoProjectKind.Application ? ["ActiveCfg", "Build.0", "Deploy.0"] : ["ActiveCfg", "Build.0"];
            lines.AddRange(Configurations.SelectMany(name => actions.Select(action => $"\t\t{GuidOf(project)}.{name}|Any CPU.{action} = {name}|Any CPU")));
        }

        return string.Join('\n', [.. lines, "\tEndGlobalSection", "EndGlobal", ""]);
    }

    private static XElement Project(NanoProject project) => Element(
        "Project",
        new XAttribute("ToolsVersion", "Current"),
        new XAttribute("DefaultTargets", "Build"),
        Element("PropertyGroup", new XAttribute("Label", "Globals"), Element("NanoFrameworkProjectSystemPath", @"$(MSBuildExtensionsPath)\nanoFramework\v1.0\")),
        Import("NFProjectSystem.Default.props"),
        Properties(project),
        Import("NFProjectSystem.props"),
        project.Kind == NanoProjectKind.Tests ? TestSettings() : null,
        Element(
            "ItemGroup",
            Item("Compile", @"**\*.cs", new XAttribute("Exclude", string.Join(';', project.Skipped.Select(folder => $@"{folder}\**")))),
            project.Shared.Select(folder => Item("Compile", $@"{From(project, folder)}\*.cs")),
            Item("None", "packages.config")),
        Element("ItemGroup", project.AllPackages().SelectMany(package => package.Files.Select(file => Reference(project, package, file)))),
        project.Needs.Length > 0 ? Element("ItemGroup", project.AllNeeds().Select(need => Item("ProjectReference", From(project, FileOf(need))))) : null,
        project.IsBoard ? BoardSettings(project) : null,
        Import("NFProjectSystem.CSharp.targets"),
        Element("ProjectExtensions", Element("ProjectCapabilities", Element("ProjectConfigurationsDeclaredAsItems"))));

    private static XElement Properties(NanoProject project) => Element(
        "PropertyGroup",
        Element("Configuration", When(" '$(Configuration)' == '' "), "Debug"),
        Element("Platform", When(" '$(Platform)' == '' "), "AnyCPU"),
        Element("ProjectTypeGuids", $"{NanoProjectType};{CSharpProjectType}"),
        Element("ProjectGuid", GuidOf(project)),
        Element("OutputType", project.Kind == NanoProjectKind.Application ? "Exe" : "Library"),
        Element("AppDesignerFolder", "Properties"),
        Element("FileAlignment", "512"),
        Element("RootNamespace", project.Name),
        Element("AssemblyName", project.Assembly),
        Element("TargetFrameworkVersion", "v1.0"),
        new XComment(" The cycle keeps its time only when optimised, in Debug too. "),
        Element("Optimize", "true"),
        new XComment(" The desktop build checks nullability. Here its attributes would only enlarge the image. "),
        Element("NoWarn", "CS8632"));

    private static XElement[] TestSettings() =>
    [
        Element("ItemGroup", Item("ProjectCapability", "TestContainer")),
        Element(
            "PropertyGroup",
            Element("IsCodedUITest", "False"),
            Element("IsTestProject", "true"),
            Element("TestProjectType", "UnitTest"),
            Element("RunSettingsFilePath", @"$(MSBuildProjectDirectory)\nano.runsettings")),
    ];

    private static XNode[] BoardSettings(NanoProject project)
    {
        const string IsDebug = " '$(Configuration)' == 'Debug' ";
        string spacecraft = From(project, $"FlightAdcs/Boards/{NanoProject.SpacecraftSource}");
        return
        [
            new XComment(" Debug is the bench image, with sensor injection. Release is the flight image. "),
            Element(
                "PropertyGroup",
                Element("DefineConstants", When(IsDebug), "$(DefineConstants);BENCH"),
                Element("DefineConstants", When($"Exists('{spacecraft}')"), "$(DefineConstants);SPACECRAFT")),
            Element(
                "ItemGroup",
                Item("ProjectReference", From(project, FileOf(NanoProject.Bench)), When(IsDebug)),
                Item("Compile", spacecraft, When($"Exists('{spacecraft}')"))),
        ];
    }

    private static XElement Reference(NanoProject project, NanoPackage package, string file) => Item(
        "Reference",
        $"{Path.GetFileNameWithoutExtension(file)}, Version={package.Version}.0, Culture=neutral, PublicKeyToken=c07d481e9758c731",
        Element("HintPath", From(project, $"packages/{package.Folder}/lib/{file}")),
        Element("SpecificVersion", "False"));

    private static XElement Packages(NanoProject project) => new(
        "packages",
        project.AllPackages().OrderBy(package => package.Id, StringComparer.Ordinal).Select(package => new XElement(
            "package",
            new XAttribute("id", package.Id),
            new XAttribute("version", package.Version),
            new XAttribute("targetFramework", "netnano1.0"),
            package == NanoPackage.TestFramework ? new XAttribute("developmentDependency", "true") : null)));

    private static string AssemblyInfo(NanoProject project)
    {
        string friend = project.Kind == NanoProjectKind.Library ? $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"{NanoProject.TestAssembly}\")]\n" : "";
        return $"// {Notice}\n#if NANOFRAMEWORK_1_0\n[assembly: System.Reflection.AssemblyVersion(\"{typeof(NanoProject).Assembly.GetName().Version}\")]\n{friend}#endif\n";
    }

    private static XElement Import(string file) =>
        Element("Import", new XAttribute("Project", $"$(NanoFrameworkProjectSystemPath){file}"), When($"Exists('$(NanoFrameworkProjectSystemPath){file}')"));

    private static XAttribute When(string condition) => new("Condition", condition);

    private static XElement Item(string kind, string include, params object?[] content) => Element(kind, new XAttribute("Include", include), content);

    private static XElement Element(string name, params object?[] content) => new(XName.Get(name, "http://schemas.microsoft.com/developer/msbuild/2003"), content);

    private static string Xml(XElement root) => $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!-- {Notice} -->\n{root}\n".ReplaceLineEndings("\n");
}
