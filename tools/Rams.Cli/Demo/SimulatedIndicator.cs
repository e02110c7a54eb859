using MathNet.Numerics.Distributions;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Cli.Demo;

/// <summary>
/// One asset's indicator: a Wiener process with its own drift, measured with noise and restored near its maintenance limit.
/// As on a railway that is looked after, only a sudden fault takes it past the failure limit.
/// </summary>
internal sealed class SimulatedIndicator
{
    private const int HistoryDays = 730;
    private const double DriftSpread = 0.25;
    private const double FastWear = 2;

    private readonly Asset asset;
    private readonly Indicator indicator;
    private readonly WearProfile wear;
    private readonly Random random;
    private readonly DateTimeOffset origin;
    private readonly double drift;
    private readonly double maintenanceLimit;
    private readonly double levelAtOrigin;
    private readonly double? levelBeforeFault;

    /// <param name="zone">The zone that the indicator is in at <paramref name="origin"/>, where its history ends.</param>
    public SimulatedIndicator(Asset asset, Indicator indicator, WearProfile wear, Zone zone, DateTimeOffset origin, Random random)
    {
        (this.asset, this.indicator, this.wear, this.origin, this.random) = (asset, indicator, wear, origin, random);
        if ((indicator.Upper ?? indicator.Lower) is not { Alert: { } alert, Maintenance: { } maintenance, Failure: var failure })
        {
            throw new ArgumentException($"'{indicator.Name}' needs all three limits to be simulated.", nameof(indicator));
        }

        drift = wear.DriftPerDay * (zone == Zone.Maintenance ? FastWear : LogNormal.Sample(random, 0, DriftSpread));
        maintenanceLimit = maintenance;
        levelAtOrigin = zone switch
        {
            Zone.Normal => Between(wear.Fresh, alert, 0.1, 0.85),
            Zone.Alert => Between(alert, maintenance, 0.2, 0.45),
            Zone.Maintenance => Between(maintenance, failure, 0.2, 0.3),
            _ => Between(maintenance, failure, 1.25, 1.3),
        };
        levelBeforeFault = zone == Zone.Failure ? Between(wear.Fresh, alert, 0.7, 0.85) : null;
    }

    /// <summary>Adds two years of history. It is drawn backwards from the origin, so that it ends in the chosen zone.</summary>
    public void AddHistory(List<Reading> readings, List<MaintenanceRecord> maintenance)
    {
        var step = wear.DaysBetweenReadings;
        var level = levelBeforeFault ?? levelAtOrigin;
        if (levelBeforeFault is not null)
        {
            // The fault was found the day before, and measured again.
            readings.Add(Measure(levelAtOrigin, origin.AddDays(-1)));
        }

        for (var daysAgo = 0; daysAgo <= HistoryDays; daysAgo += step)
        {
            var time = origin.AddDays(-daysAgo);
            readings.Add(Measure(daysAgo == 0 ? levelAtOrigin : level, time));
            level -= Normal.Sample(random, drift * step, wear.Diffusion * Math.Sqrt(step));
            if (Math.Sign(level - wear.Fresh) != Math.Sign(drift))
            {
                maintenance.Add(new MaintenanceRecord { Asset = asset.Tag, Time = time.AddDays(-step / 2.0), Activity = wear.Activity, Restores = [indicator.Name] });
                level = Between(wear.Fresh, maintenanceLimit, 0.9, 1.05);
            }
        }
    }

    /// <summary>A reading after the origin. Wear goes on at its true pace, so within a session it is mostly the noise that moves.</summary>
    public Reading MeasureAt(DateTimeOffset time) => Measure(levelAtOrigin + (drift * (time - origin).TotalDays), time);

    private Reading Measure(double level, DateTimeOffset time)
    {
        var usage = (time - asset.Installed)?.TotalDays * asset.UsageRate?.InDays();
        var value = Math.Round(Normal.Sample(random, level, wear.Noise), 2);
        return new Reading(asset.Tag, indicator.Name, time, value, usage is { } odometer ? Math.Round(odometer, 1) : null, wear.Source);
    }

    private double Between(double from, double to, double leastShare, double mostShare) =>
        double.Lerp(from, to, ContinuousUniform.Sample(random, leastShare, mostShare));
}
