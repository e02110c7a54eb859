using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Definitions;
using Rams.Formats.Documents;

namespace Rams.Cli.Demo;

/// <summary>Four lines and a few trains with two years of history. The same seed and origin give the same railway.</summary>
internal sealed class SimulatedRailway
{
    private const int SectionsPerLine = 12;
    private const int PointsPerLine = 4;
    private const int RailsPerLine = 2;

    private static readonly string[] Lines = ["Coast", "Valley", "Summit"];

    private readonly Random random;
    private readonly DateTimeOffset origin;
    private readonly DefinitionFile template = ReadTemplate();
    private readonly List<SimulatedIndicator> indicators = [];
    private readonly List<Reading> readings = [];
    private readonly List<MaintenanceRecord> maintenance = [];

    /// <param name="origin">When the history ends.</param>
    public SimulatedRailway(int seed, DateTimeOffset origin)
    {
        random = new Random(seed);
        this.origin = origin;
        List<Asset> track = [.. Lines.SelectMany(TrackSections)];
        List<Asset> points = [.. Lines.SelectMany(PointMachines)];
        Trains = new SimulatedTrains(random, origin, YearsAgo);
        List<Asset> rails = [.. Lines.SelectMany(Rails)];
        Simulate(track, WearProfile.Track);
        Simulate(points, WearProfile.PointMachine);
        Simulate(Trains.Wheels, WearProfile.Wheel);
        maintenance.AddRange(rails.Select(LastCrackTest));
        Failures = [.. points.Where((_, index) => index % 3 == 0).Select(PastFailure)];
        MeasuredLine = new SimulatedLine(seed, origin);
        Definitions = template with
        {
            Classes = template.Classes.Append(new(MeasuredLine.Cut.Class, SimulatedLine.Definition)).ToDictionary(),
            Assets = [.. track, .. points, .. Trains.Carriers, .. Trains.Wheels, .. rails],
        };
    }

    public SimulatedTrains Trains { get; }

    public SimulatedLine MeasuredLine { get; }

    /// <summary>A crack that two ultrasonic tests have found.</summary>
    public IReadOnlyList<DefectFinding> Findings =>
        [.. new[] { (Days: -200, Size: 4.0), (Days: -20, Size: 5.5) }.Select(test =>
            new DefectFinding { Line = Lines[0], Km = 1.734, Kind = "rail crack", Time = origin.AddDays(test.Days), Size = test.Size, Unit = "mm" })];

    /// <summary>Point machines that were blocked, and soon cleared.</summary>
    public IReadOnlyList<FailureRecord> Failures { get; }

    public DefinitionFile Definitions { get; }

    /// <summary>The history, oldest first.</summary>
    public IEnumerable<Reading> Readings => readings.OrderBy(reading => reading.Time);

    public IReadOnlyList<MaintenanceRecord> Maintenance => maintenance;

    /// <summary>New readings of a few indicators picked at random.</summary>
    public List<Reading> MeasureSome(int count, DateTimeOffset time) => [.. indicators.OrderBy(_ => random.Next()).Take(count).Select(each => each.MeasureAt(time))];

    private static DefinitionFile ReadTemplate()
    {
        var resource = typeof(SimulatedRailway).Assembly.GetManifestResourceStream(typeof(SimulatedRailway), "railway.yaml");
        using var reader = new StreamReader(resource ?? throw new InvalidOperationException("railway.yaml is not embedded."));
        return Document.ReadYaml<DefinitionFile>(reader.ReadToEnd());
    }

    /// <summary>Leaves one asset of a class past each of the worst two limits, a sixth in the alert zone and the rest normal.</summary>
    private void Simulate(List<Asset> assets, WearProfile wear)
    {
        var zones = new Zone[assets.Count];
        Zone[] worn = [Zone.Failure, Zone.Maintenance, .. Enumerable.Repeat(Zone.Alert, assets.Count / 6)];
        worn.CopyTo(zones, 0);
        random.Shuffle(zones);
        foreach (var (asset, zone) in assets.Zip(zones))
        {
            var indicator = new SimulatedIndicator(asset, template.Classes[asset.Class].Indicators.Single(), wear, zone, origin, random);
            indicator.AddHistory(readings, maintenance);
            indicators.Add(indicator);
        }
    }

    private IEnumerable<Asset> TrackSections(string line) => Enumerable.Range(0, SectionsPerLine).Select(section => new Asset
    {
        Tag = $"{line}/track-{section + 1:00}",
        Class = "track-section",
        Location = new Location { Line = line, FromKm = section / 5.0, ToKm = (section + 1) / 5.0 },
        Installed = YearsAgo(4, 22),
    });

    private IEnumerable<Asset> PointMachines(string line) => Enumerable.Range(1, PointsPerLine).Select(number => new Asset
    {
        Tag = $"{line}/points-{number}",
        Class = "point-machine",
        Location = new Location { Line = line, Site = $"{line} Junction" },
        Installed = YearsAgo(3, 14),
    });

    private IEnumerable<Asset> Rails(string line) => Enumerable.Range(0, RailsPerLine).Select(stretch => new Asset
    {
        Tag = $"{line}/rail-{stretch + 1}",
        Class = "rail",
        Location = new Location { Line = line, FromKm = stretch * 1.2, ToKm = (stretch + 1) * 1.2 },
        Installed = YearsAgo(8, 30),
    });

    private MaintenanceRecord LastCrackTest(Asset rail) =>
        new() { Asset = rail.Tag, Time = origin.AddDays(-random.Next(30, 400)), Activity = "ultrasonic test", Restores = ["rail-break"] };

    private FailureRecord PastFailure(Asset points) => new()
    {
        Asset = points.Tag,
        Time = origin.AddDays(-random.Next(200, 700)),
        FailureMode = "fails-to-lock",
        Note = "Ice between blade and stock rail (simulated)",
        Severity = "critical",
        Cause = "weather",
        Detection = "operation",
        Cost = 100 * random.Next(10, 50),
        DownTimeHours = random.Next(1, 4),
        DelayMinutes = random.Next(20, 180),
    };

    private DateTimeOffset YearsAgo(int least, int most) => origin.AddDays(-random.Next(least * 365, most * 365));
}
