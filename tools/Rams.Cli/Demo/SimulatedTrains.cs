using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Cli.Demo;

/// <summary>Trains with wheelsets fitted to them. Two wheelsets changed places a year before the origin.</summary>
internal sealed class SimulatedTrains
{
    private const int Trains = 4;
    private const int AxlesPerTrain = 4;

    private readonly List<Asset> trains = [];
    private readonly List<Asset> wheelsets = [];

    /// <param name="yearsAgo">Draws a date between two numbers of years before the origin.</param>
    public SimulatedTrains(Random random, DateTimeOffset origin, Func<int, int, DateTimeOffset> yearsAgo)
    {
        for (var number = 1; number <= Trains; number++)
        {
            var installed = yearsAgo(3, 6);
            var train = new Asset { Tag = $"Train-{number}", Class = "train", Installed = installed, UsageRate = new Quantity(random.Next(350, 550), "d", IsRate: true) };
            trains.Add(train);
            foreach (var axle in Enumerable.Range(1, AxlesPerTrain))
            {
                var wheelset = new Asset { Tag = $"WS-{4000 + (10 * number) + axle}", Class = "wheelset", Installed = installed };
                wheelsets.Add(wheelset);
                Fitments.Add(new Fitment { Asset = wheelset.Tag, Parent = train.Tag, Position = $"{axle}", Time = installed, ParentUsage = 0 });
                Wheels.AddRange("LR".Select(side =>
                    new Asset { Tag = $"{wheelset.Tag}/{side}", Class = "wheel", Parent = wheelset.Tag, Position = $"{side}", Installed = installed, UsageRate = train.UsageRate }));
            }
        }

        var (first, second, time) = (Fitments[1], Fitments[AxlesPerTrain + 2], origin.AddDays(-365.5));
        Fitments.Add(second with { Asset = first.Asset, Time = time, ParentUsage = Odometer(second.Parent, time), PreviousParentUsage = Odometer(first.Parent, time) });
        Fitments.Add(first with { Asset = second.Asset, Time = time, ParentUsage = Odometer(first.Parent, time), PreviousParentUsage = Odometer(second.Parent, time) });
    }

    /// <summary>The trains and the wheelsets.</summary>
    public IEnumerable<Asset> Carriers => trains.Concat(wheelsets);

    public List<Asset> Wheels { get; } = [];

    /// <summary>Each wheelset's in order of time.</summary>
    public List<Fitment> Fitments { get; } = [];

    /// <summary>A wheel's reading as a wayside scanner reports it: by train and position, with the train's odometer. Any other is left as it is.</summary>
    public Reading AsScanned(Reading reading)
    {
        var wheel = Wheels.Find(each => each.Tag == reading.Asset);
        return Fitments.FindLast(fitment => fitment.Asset == wheel?.Parent && fitment.Time <= reading.Time) is { Parent: { } train } fitted
            ? reading with { Asset = train, Position = $"{fitted.Position}/{wheel?.Position}", Usage = Odometer(train, reading.Time) }
            : reading;
    }

    private double? Odometer(string? tag, DateTimeOffset time) =>
        trains.Find(train => train.Tag == tag) is { Installed: { } installed, UsageRate: { } rate } ? Math.Round((time - installed).TotalDays * rate.InDays(), 1) : null;
}
