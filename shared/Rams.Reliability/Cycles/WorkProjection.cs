namespace Rams.Reliability.Cycles;

/// <summary>The restorations and renewals of one asset over a period, in each of some simulated futures. Days count from the period's start.</summary>
internal sealed record WorkProjection(IReadOnlyList<LifeIndicator> Indicators, double HorizonDays)
{
    /// <summary>Stands for a renewal, in place of the index of a restored indicator.</summary>
    public const int Renewal = -1;

    /// <summary>For each indicator, the day for which its next restoration is already planned.</summary>
    public IReadOnlyList<double?> PlannedDays { get; init; } = new double?[Indicators.Count];

    /// <summary>When the asset is renewed, unless its wear calls for that sooner.</summary>
    public double RenewalDay { get; init; } = double.PositiveInfinity;

    /// <summary>The same for the age of its successors.</summary>
    public double SuccessorLifeDays { get; init; } = double.PositiveInfinity;

    /// <summary>Before this day, cycles that get too short are put up with.</summary>
    public double EarliestEarlyRenewal { get; init; }

    /// <param name="doubts">For each indicator, those of every future.</param>
    /// <param name="done">Is given the future, the day, and the indicator or <see cref="Renewal"/>.</param>
    public void Run(int futures, IReadOnlyList<SharedDoubt[]> doubts, Random random, Action<int, double, int> done)
    {
        double[][] ranks = [.. Indicators.Select(_ => SharedDoubt.Shares(futures, random))];
        (double Least, double Last, double Shortest)[] cycles = [.. Indicators.Select(CyclesOf)];
        var (shares, doubt, leastCycles) = (new double[Indicators.Count], new SharedDoubt[Indicators.Count], new double[Indicators.Count]);
        for (var future = 0; future < futures; future++)
        {
            for (var i = 0; i < shares.Length; i++)
            {
                (shares[i], doubt[i]) = (ranks[i][future], doubts[i][future]);
                leastCycles[i] = Math.Max(cycles[i].Least, Math.Min(cycles[i].Shortest, cycles[i].Last * Math.Pow(2, -doubt[i].HarmScore)));
            }

            Follow(new AssetFuture(Indicators, shares, doubt, random), leastCycles, future, done);
        }
    }

    // No history shows how an asset fares after its life should have ended. While it waits for its renewal, its cycles are taken
    // to stay as long as the last that is forecast, give or take a factor of two.
    private static (double Least, double Last, double Shortest) CyclesOf(LifeIndicator indicator)
    {
        var shortest = indicator.ShortestCycle / indicator.PerDay;
        return (indicator.LeastCycleDays(), indicator.RestoreAt is { } limit ? Math.Min(shortest, indicator.DaysFromRestorations(limit).First()) : 0, shortest);
    }

    private void Follow(AssetFuture asset, double[] leastCycles, int future, Action<int, double, int> done)
    {
        var (renewalDay, renewedOn) = (RenewalDay, double.NegativeInfinity);
        while (true)
        {
            var (due, day, isHeldBack) = (Renewal, renewalDay, false);
            for (var i = 0; i < leastCycles.Length; i++)
            {
                var lastWork = Math.Max(asset.RestoredOn(i), renewedOn);
                var wanted = double.IsInfinity(lastWork) && PlannedDays[i] is { } planned ? planned : asset.DueDay(i);
                var own = Math.Max(wanted, lastWork + leastCycles[i]);
                if (own < day)
                {
                    (due, day, isHeldBack) = (i, own, own > wanted && Indicators[i].ShortestCycle > 0 && lastWork > renewedOn);
                }
            }

            if (!(day < HorizonDays))
            {
                return;
            }

            asset.AdvanceTo(Math.Max(day, asset.Now));
            var isSpent = due != Renewal && (Indicators[due].RestoreAt is null || ((isHeldBack || asset.IsTooSoon(due)) && day >= EarliestEarlyRenewal));
            if (due == Renewal || isSpent)
            {
                asset.Renew();
                (due, renewedOn, renewalDay) = (Renewal, asset.Now, asset.Now + Math.Max(1, SuccessorLifeDays));
            }
            else
            {
                asset.Restore(due);
            }

            done(future, asset.Now, due);
        }
    }
}
