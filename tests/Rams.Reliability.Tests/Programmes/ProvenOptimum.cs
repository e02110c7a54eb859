using Google.OrTools.LinearSolver;
using Rams.Reliability.Programmes;

namespace Rams.Reliability.Tests.Programmes;

/// <summary>The same problem as an integer programme, solved to optimality by SCIP through OR-Tools. Each series is a path through the days.</summary>
internal static class ProvenOptimum
{
    /// <summary>For problems in which the series of one place have one set-up.</summary>
    public static double CostOf(RandomProgramme problem)
    {
        using var solver = Solver.CreateSolver("SCIP");
        var (objective, days) = (solver.Objective(), Enumerable.Range(0, problem.LastDay + 1).ToArray());
        var done = problem.Series.ConvertAll(series => AddPath(solver, series, problem.LastDay));

        // A visit pays the set-up that each of its tasks saves.
        var places = problem.Series.Index().GroupBy(each => each.Item.Place).ToList();
        var visits = places.ConvertAll(_ => Array.ConvertAll(days, _ => solver.MakeBoolVar("")));
        foreach (var (number, place) in places.Index())
        {
            foreach (var day in days)
            {
                objective.SetCoefficient(visits[number][day], place.First().Item.Setup);
                place.ToList().ForEach(each => solver.Add(done[each.Index][day] <= visits[number][day]));
            }
        }

        foreach (var resource in problem.Resources)
        {
            var limits = Array.ConvertAll(resource.Room, room => solver.MakeConstraint(0, room));
            foreach (var (day, (number, place)) in days.SelectMany(_ => places.Index(), (day, place) => (day, place)))
            {
                var limit = limits[resource.PeriodOfDay[day]];
                limit.SetCoefficient(visits[number][day], resource.Measure switch { Measure.Visits => 1, Measure.Money => place.First().Item.Setup, _ => 0 });
                foreach (var (index, series) in place)
                {
                    limit.SetCoefficient(done[index][day], resource.Measure switch { Measure.Tasks => 1, Measure.Money => series.Cost - series.Setup, _ => 0 });
                }
            }
        }

        objective.SetMinimization();
        return solver.Solve() == Solver.ResultStatus.OPTIMAL ? objective.Value() : throw new InvalidOperationException("No optimum was proven.");
    }

    private static Variable[] AddPath(Solver solver, TaskSeries series, int lastDay)
    {
        Variable[] done = [.. Enumerable.Range(0, lastDay + 1).Select(day => solver.MakeIntVar(0, series.Open?[day] is false ? 0 : 1, ""))];
        var arrivals = Array.ConvertAll(done, Balance);
        Array.ForEach(done, task => solver.Objective().SetCoefficient(task, series.UsualSaving - series.Setup));
        AddSteps(solver.MakeConstraint(1, 1), series.First, origin: 0, from: 0);
        for (var day = 0; day <= lastDay; day++)
        {
            AddSteps(Balance(done[day]), series.Repeat, day, from: series.Interval <= lastDay - day ? day + 1 : lastDay + 1);
        }

        return done;

        Constraint Balance(Variable task)
        {
            var balance = solver.MakeConstraint(0, 0);
            balance.SetCoefficient(task, -1);
            return balance;
        }

        // To each later day, or out of the programme.
        void AddSteps(Constraint leaving, Timing[] timings, int origin, int from)
        {
            for (var day = from; day <= lastDay + 1; day++)
            {
                var step = solver.MakeNumVar(0, 1, "");
                leaving.SetCoefficient(step, 1);
                arrivals.ElementAtOrDefault(day)?.SetCoefficient(step, 1);
                solver.Objective().SetCoefficient(step, day > lastDay ? TaskSeries.CostIfDeferred(timings, lastDay - origin) : TaskSeries.CostOn(timings, day - origin));
            }
        }
    }
}
