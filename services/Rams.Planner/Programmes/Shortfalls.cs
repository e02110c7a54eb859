using Rams.Contracts.Work;
using Rams.Planner.Assets;
using Rams.Reliability.Programmes;

namespace Rams.Planner.Programmes;

/// <summary>Finds how much of a capacity or a budget it would take to meet every deadline.</summary>
internal sealed class Shortfalls(ProgrammeProblem problem, CancellationToken cancellation)
{
    private const int MaxDoublings = 50;
    private const double Accuracy = 0.01;
    private const double Thoroughness = 0.02;

    private readonly List<TaskSeries> demanded = problem.Series.FindAll(series => series.HasDeadline || series.Ordered is not null);

    /// <summary>The deadlines that are missed however much there is of everything, because no window is open in time.</summary>
    public int Unavoidable() => Missed(limit: null, amount: 0);

    /// <summary>Each limit is tried with the others lifted.</summary>
    public IEnumerable<Shortfall> Find()
    {
        var unavoidable = Unavoidable();
        foreach (var (index, limit) in problem.Limits.Index().Where(each => Missed(each.Index, each.Item.Amount) > unavoidable))
        {
            var (tooLittle, enough) = (limit.Amount, Math.Max(1, 2 * limit.Amount));
            for (var step = 0; step < MaxDoublings && Missed(index, enough) > unavoidable; step++)
            {
                (tooLittle, enough) = (enough, 2 * enough);
            }

            var isCount = limit.Resource.Measure != Measure.Money && demanded.SelectMany(series => series.Uses).All(use => use.Resource != index || double.IsInteger(use.Amount));
            while (enough - tooLittle > (isCount ? 1 : Accuracy * enough))
            {
                var middle = isCount ? Math.Ceiling((tooLittle + enough) / 2) : (tooLittle + enough) / 2;
                (tooLittle, enough) = middle >= enough ? (enough, enough) : Missed(index, middle) > unavoidable ? (middle, enough) : (tooLittle, middle);
            }

            yield return new Shortfall(limit.Field, limit.Amount, isCount ? enough : Digits.Up(enough, 3));
        }
    }

    private int Missed(int? limit, double amount)
    {
        var series = demanded.ConvertAll(each => each with { Uses = [.. each.Uses.Where(use => use.Resource == limit).Select(use => use with { Resource = 0 })] });
        var resource = limit is { } index ? problem.Limits[index].Resource : null;
        Resource[] resources = resource is null ? [] : [resource with { Room = Array.ConvertAll(resource.Room, room => double.IsFinite(room) ? amount : room) }];
        var search = new ProgrammeSearch(series, resources, problem.LastDay);
        search.Run(_ => cancellation.ThrowIfCancellationRequested(), Thoroughness);
        return search.MissedDeadlines();
    }
}
