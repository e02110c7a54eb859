using MathNet.Numerics.Statistics;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Redundancy;

/// <summary>
/// Regenerative simulation. A cycle runs from all units working until they all work again or the group fails, and the mean time to failure
/// is a cycle's mean length over its chance of ending in failure. That chance comes from cycles steered to failure and weighted back.
/// </summary>
internal sealed class RepairCycles
{
    private const double Unsteered = 0.2;

    private readonly RepairableRedundancy guide;
    private readonly MaintenanceTime repair;
    private readonly Random random;
    private readonly RepairShop shop;

    // In proportion to the chance of failing before full repair, from each number failed, were the repairs exponential. In logarithms.
    private readonly double[] outlook;
    private long events;

    public RepairCycles(RepairableRedundancy guide, MaintenanceTime repair, Random random)
    {
        (this.guide, this.repair, this.random, shop) = (guide, repair, random, new RepairShop(repair, guide.Crews, random));
        outlook = new double[Spares + 2];
        outlook[0] = double.NegativeInfinity;
        var gain = 0.0;
        for (var failed = 1; failed <= Spares; failed++)
        {
            gain += Math.Log(guide.Repairs(failed) / guide.Failures(failed));
            outlook[failed + 1] = Math.Max(outlook[failed], gain) + LogSpace.LogP1(Math.Exp(-Math.Abs(outlook[failed] - gain)));
        }
    }

    private int Spares => guide.Group.Spares;

    public MeanTimeEstimate Estimate(int runs)
    {
        var (lengths, chances) = (new RunningStatistics(), new RunningStatistics());
        while (lengths.Count < runs && events < OperationalRedundancy.MaxEvents)
        {
            lengths.Push(Length());
            chances.Push(RelativeChance());
        }

        static double Spread(RunningStatistics sample) => Math.Pow(sample.StandardDeviation / sample.Mean, 2);
        var mean = Math.Exp(Math.Log(lengths.Mean / chances.Mean) + outlook[^1]);
        return lengths.Count >= OperationalRedundancy.FewestRuns && chances.Mean > 0
            ? new(mean, mean * Math.Sqrt((Spread(lengths) + Spread(chances)) / lengths.Count), (int)lengths.Count, lengths.Count / (1 + Spread(chances)))
            : throw TooBusy();
    }

    private static ArgumentException TooBusy() =>
        new("So many units are under repair at once that the simulation does not finish within its limit. Use exponential repair times or one crew, which are solved exactly.");

    // Each step counts with its expected length, which has less variance than its drawn one.
    private double Length()
    {
        var length = 1 / guide.Failures(0);
        for (Begin(); IsBusy();)
        {
            var (rate, risk) = Risk();
            length += risk / rate;
            var draw = random.NextDouble();
            if (draw < risk)
            {
                shop.FailAfter(-LogSpace.LogP1(-draw) / rate);
            }
            else
            {
                shop.FinishRepair();
            }
        }

        return length;
    }

    // The weight of a steered cycle, over the chance that exponential repairs would give.
    private double RelativeChance()
    {
        var weight = 1.0;
        for (Begin(); IsBusy();)
        {
            var (failed, (rate, risk)) = (shop.Failed, Risk());
            var up = risk * Math.Exp(outlook[failed + 1] - outlook[failed]);
            var down = (1 - risk) * Math.Exp(outlook[failed - 1] - outlook[failed]);
            weight *= up + down;
            if (!(weight > 0))
            {
                return 0;
            }

            if (random.NextDouble() * (up + down) >= up)
            {
                shop.FinishRepair();
                continue;
            }

            // The failures still needed must all beat the same fixed repair, so early ones count for most.
            var more = repair.IsFixed && risk < 0.2 ? Spares - failed : 0;
            var left = 1 - random.NextDouble();
            if (more > 0)
            {
                left = random.NextDouble() < Unsteered ? left : Math.Pow(left, 1.0 / (more + 1));
                weight /= Unsteered + ((1 - Unsteered) * (more + 1) * Math.Pow(left, more));
            }

            shop.FailAfter(-LogSpace.LogP1(-risk * (1 - left)) / rate);
        }

        return shop.Failed > Spares ? weight : 0;
    }

    private void Begin()
    {
        shop.Empty();
        shop.FailAfter(0);
    }

    private bool IsBusy() => ++events < 2L * OperationalRedundancy.MaxEvents ? shop.Failed > 0 && shop.Failed <= Spares : throw TooBusy();

    // The chance that a unit fails before the next repair ends.
    private (double Rate, double Risk) Risk() => (guide.Failures(shop.Failed), -LogSpace.ExpM1(-guide.Failures(shop.Failed) * shop.UntilRepair));
}
