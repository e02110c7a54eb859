using MathNet.Numerics.Distributions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Definitions;

namespace Rams.Cli.Demo;

/// <summary>A line that a car measures every quarter, each time a few metres out of place. It has dips that grow, one of which came back after tamping.</summary>
internal sealed class SimulatedLine
{
    public const string Name = "Harbour";

    private const string Class = "track-geometry";
    private const double LengthKm = 3;
    private const int Runs = 8;
    private const int DaysBetweenRuns = 91;
    private const int TampedBeforeRun = 4;

    private static readonly KmRange Tamped = new(1, 1.6);

    // Where each lies, its depth in mm at the first run, what each quarter adds, and what the last one adds besides.
    private static readonly (double Km, double Depth, double Growth, double Slip)[] Dips = [(0.402, 4.5, 0.7, 0), (1.31, 10, 1.6, 0), (1.87, 2, 1.2, 0), (2.55, 5, 0.5, 12)];

    private readonly Random random;
    private readonly DateTimeOffset origin;
    private readonly (double PerKm, double Phase)[][] waves;
    private readonly double[] roughening;

    public SimulatedLine(int seed, DateTimeOffset origin)
    {
        (random, this.origin) = (new Random(seed), origin);
        waves = [.. Enumerable.Range(0, 4).Select(_ => Enumerable.Range(0, 40).Select(_ => (Math.Tau * random.Next(40_000, 330_000) / 1000, Math.Tau * random.NextDouble())).ToArray())];
        roughening = [.. Enumerable.Range(0, (int)(5 * LengthKm) + 1).Select(_ => ContinuousUniform.Sample(random, 0.02, 0.11))];
    }

    public static AssetClass Definition => Templates.All.SelectMany(template => template.Classes).Single(definition => definition.Name == Class) with
    {
        Description = "200 m of ballasted track, measured every 0.25 m (simulated)",
    };

    public LineCut Cut => new()
    {
        Line = Name,
        FromKm = 0,
        ToKm = LengthKm,
        Class = Class,
        Installed = origin.AddYears(-9),
        Attributes = new Dictionary<string, string> { ["speed"] = "160", ["trainsPerDay"] = "60", ["passengersPerTrain"] = "120" },
    };

    public RangeWork Tamping => new()
    {
        Line = Name,
        FromKm = Tamped.From,
        ToKm = Tamped.To,
        Time = TimeOf(TampedBeforeRun).AddDays(-20),
        Activity = "tamping",
        Restores = ["level-sd", "level-peak"],
        Cost = 7500,
    };

    public RestrictionRequest Restriction => new() { Line = Name, FromKm = 2.5, ToKm = 2.6, SpeedKmh = 80, Since = TimeOf(Runs - 1).AddHours(3), Reason = "Dip at km 2.55, until it is lifted" };

    /// <summary>Oldest first.</summary>
    public IEnumerable<MeasurementRun> MeasureRuns() => Enumerable.Range(0, Runs).Select(run =>
    {
        var (shiftKm, stretch) = run == 0 ? (0, 0) : (ContinuousUniform.Sample(random, -0.012, 0.012), ContinuousUniform.Sample(random, -0.001, 0.001));
        var points = Enumerable.Range(0, (int)(4000 * LengthKm)).Select(point => point / 4000.0)
            .Select(km => new RunPoint { Km = Math.Round((km * (1 + stretch)) + shiftKm, 6), Values = ValuesAt(km, run) });
        return new MeasurementRun { Line = Name, Time = TimeOf(run), Source = "measurement car", Points = [.. points] };
    });

    private DateTimeOffset TimeOf(int run) => origin.AddDays(-2 - (DaysBetweenRuns * (Runs - 1 - run)));

    private Dictionary<string, double?> ValuesAt(double km, int run)
    {
        var isTamped = run >= TampedBeforeRun && Tamped.Holds(km);
        var quarters = isTamped ? run - TampedBeforeRun : run;
        var roughness = (isTamped ? 0.6 : 0.8) + (roughening[(int)(5 * km)] * quarters);
        var slipped = run == Runs - 1 ? 1 : 0;
        var dips = Dips.Sum(dip => (isTamped ? 4 + (2.5 * quarters) : dip.Depth + (dip.Growth * run) + (dip.Slip * slipped)) * Math.Exp(-Math.Pow(1000 * (km - dip.Km) / 1.2, 2)));
        return new()
        {
            ["level"] = Measured((roughness * Wave(0, km)) - dips),
            ["alignment"] = Measured((0.9 + (0.02 * run)) * Wave(1, km)),
            ["twist"] = Measured((0.45 + (0.015 * run)) * Wave(2, km)),
            ["gauge"] = Measured(1437 + (0.12 * run) + (0.8 * Wave(3, km))),
        };
    }

    // With a standard deviation of 1.
    private double Wave(int channel, double km) => waves[channel].Sum(wave => Math.Sin((wave.PerKm * km) + wave.Phase)) / Math.Sqrt(waves[channel].Length / 2.0);

    private double Measured(double value) => Math.Round(Normal.Sample(random, value, 0.08), 2);
}
