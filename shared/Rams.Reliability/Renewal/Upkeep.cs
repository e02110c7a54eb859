namespace Rams.Reliability.Renewal;

/// <summary>Running costs that are forecast event by event, such as restorations.</summary>
/// <param name="Outlays">The earliest first, in years from now.</param>
/// <param name="PerYear">A steady cost on top of them.</param>
internal sealed record Upkeep(IReadOnlyList<(double Years, double Amount)> Outlays, double PerYear = 0)
{
    public static Upkeep None { get; } = new([]);

    public Upkeep Times(double factor) => this == None ? this : new([.. Outlays.Select(outlay => (outlay.Years, factor * outlay.Amount))], factor * PerYear);

    /// <summary>The present value of all that falls before a time.</summary>
    public Func<double, double> PresentValue(Discounting discounting)
    {
        var (times, sums, steady) = (new double[Outlays.Count], new double[Outlays.Count + 1], new YearlyCost(PerYear));
        for (var i = 0; i < times.Length; i++)
        {
            (times[i], sums[i + 1]) = (Outlays[i].Years, sums[i] + (Outlays[i].Amount * discounting.Factor(Outlays[i].Years)));
        }

        return years =>
        {
            var count = 0;
            while (count < times.Length && times[count] < years)
            {
                count++;
            }

            return sums[count] + (PerYear > 0 ? discounting.PresentValue(steady, years) : 0);
        };
    }

    /// <summary>The least yearly cost at which a new asset with this upkeep can be owned: its price and upkeep as an annuity, over the best life.</summary>
    public double EquivalentYearlyCost(double price, double serviceLifeYears, Discounting discounting)
    {
        var (spent, force, least) = (price, Math.Log(1 + discounting.Rate), double.PositiveInfinity);
        foreach (var (years, amount) in Outlays.TakeWhile(outlay => outlay.Years < serviceLifeYears).Append((serviceLifeYears, 0)))
        {
            var factor = discounting.Factor(years);
            least = Math.Min(least, spent / (force > 0 ? (1 - factor) / force : years));
            spent += amount * factor;
        }

        return least + PerYear;
    }
}
