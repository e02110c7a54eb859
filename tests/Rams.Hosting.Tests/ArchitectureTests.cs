using System.Xml.Linq;
using Rams.Hosting.Messaging;
using Rams.Testing;

namespace Rams.Hosting.Tests;

/// <summary>Holds the rules on who may reference whom, by reading the project files.</summary>
public sealed class ArchitectureTests
{
    private static readonly Project[] Shared = ProjectsIn("shared");
    private static readonly Project[] Services = ProjectsIn("services");
    private static readonly Project[] Product = [.. Shared, .. Services, .. ProjectsIn("tools")];

    [Fact]
    public void Services_and_libraries_reference_only_shared_libraries_and_the_dashboard()
    {
        Assert.Contains(Services, service => service.References.Contains("Rams.Hosting"));
        var others = Services.Concat(Shared).SelectMany(
            project => project.References.Except(Shared.Select(library => library.Name)),
            (project, reference) => $"{project.Name} hosts {reference}");
        Assert.Equal(["Rams.Gateway hosts Rams.Dashboard"], others);
    }

    [Theory]
    [InlineData("Rams.Reliability", "MathNet.Numerics")]
    [InlineData("Rams.Contracts", "")]
    [InlineData("Rams.Analyses", "Rams.Formats, Rams.Reliability")]
    [InlineData("Rams.Formats", "Rams.Contracts, CsvHelper, ExcelDataReader, YamlDotNet")]
    public void Library_depends_on_nothing_else(string name, string expected)
    {
        var library = Shared.Single(project => project.Name == name);

        Assert.Equal(expected, string.Join(", ", library.References.Concat(library.Packages)));
    }

    [Fact]
    public void Only_hosting_knows_the_broker()
    {
        // A package reference flows on to every service, so the sources are read too.
        var knowing = Product.Where(project => project.Packages.Any(package => package.StartsWith("RabbitMQ", StringComparison.Ordinal))
            || project.Sources().Any(source => source.Contains("using RabbitMQ", StringComparison.Ordinal)));

        Assert.Equal(["Rams.Hosting"], knowing.Select(project => project.Name));
    }

    [Fact]
    public void Events_flow_only_downstream() => Assert.All(
        Topics.All,
        topic => Assert.Empty(topic.Subscribers.Except(ServiceNames.Pipeline.SkipWhile(service => service != topic.Publisher).Skip(1))));

    private static Project[] ProjectsIn(string folder) =>
        [.. Directory.GetDirectories(Repository.PathOf(folder)).SelectMany(project => Directory.GetFiles(project, "*.csproj")).Select(file => new Project(file))];

    private sealed class Project(string file)
    {
        private readonly XDocument xml = XDocument.Load(file);

        public string Name => Path.GetFileNameWithoutExtension(file);

        public IEnumerable<string> References => Included("ProjectReference").Select(path => Path.GetFileNameWithoutExtension(path.Replace('\\', '/')));

        public IEnumerable<string> Packages => Included("PackageReference").Concat(Included("FrameworkReference"));

        public IEnumerable<string> Sources() => Directory.EnumerateFiles(Path.GetDirectoryName(file)!, "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText);

        private IEnumerable<string> Included(string item) => xml.Descendants(item).Attributes("Include").Select(include => include.Value);
    }
}
