using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Reliability.Markov;
using static System.FormattableString;

namespace Rams.Analyses.Systems;

/// <param name="CostRate">While the system is in this state.</param>
/// <param name="VisitCost">Each time it enters.</param>
internal sealed record StateField(string Name, bool Failed = false, Quantity? CostRate = null, double VisitCost = 0);

internal sealed record TransitionField(string From, string To, Quantity? Rate = null, Quantity? MeanTime = null);

/// <param name="Probability">In the long run.</param>
/// <param name="MeanTimeToReach">From the start. Null unless the state is certain to be reached.</param>
internal sealed record StateOutcome(string Name, bool Failed, double Probability, double VisitFrequency, double? MeanStay, double ReachProbability, double? MeanTimeToReach);

internal sealed record FailureOutcome(double Availability, double Unavailability, double Frequency, double? MeanUpTime, double? MeanDownTime, double Probability, double? MeanTimeToFailure);

/// <param name="Probabilities">In the order of the states.</param>
/// <param name="Unreliability">The probability of having entered a failed state by now.</param>
internal sealed record MarkovPoint(double Time, IReadOnlyList<double> Probabilities, double? Unavailability, double? Unreliability);

/// <param name="Failure">Null where no state is marked as failed.</param>
internal sealed record MarkovResult(string Unit, IReadOnlyList<StateOutcome> States, FailureOutcome? Failure, double CostRate, IReadOnlyList<MarkovPoint> Curve);

/// <summary>A system that moves between states at constant rates.</summary>
internal sealed record MarkovModel : IAnalysisModel<MarkovResult>
{
    private const int LinesPlotted = 6;

    public required IReadOnlyList<StateField> States { get; init; }

    public required IReadOnlyList<TransitionField> Transitions { get; init; }

    /// <summary>The first state unless given.</summary>
    public string? Start { get; init; }

    public Quantity? Horizon { get; init; }

    public MarkovResult Run()
    {
        var clock = Transitions is [var first, ..] && (first.Rate ?? first.MeanTime) is { } quantity ? HourClock.Of(quantity) : HourClock.Hours;
        var process = Build(clock);
        var start = Start is null ? 0 : IndexOf(Start, "start");
        var shares = process.SteadyState(start);
        List<StateOutcome> states = [];
        var costRate = 0.0;
        foreach (var (i, state) in States.Index())
        {
            var (passage, exit) = (process.FirstPassage(start, [i]), process.ExitRate(i));
            states.Add(new(state.Name, state.Failed, shares[i], shares[i] * exit, (1 / exit).OrNull(), passage.Probability, passage.MeanTime.OrNull()));
            costRate += shares[i] * (state.CostRate is { } cost ? clock.Rate(cost, Invariant($"states[{i}].costRate"), mayBeZero: true) : 0);
            costRate += shares[i] * exit * ModelFields.Amount(state.VisitCost, Invariant($"states[{i}].visitCost"));
        }

        List<int> failed = [.. States.Index().Where(entry => entry.Item.Failed).Select(entry => entry.Index)];
        double? Down(double[] probabilities) => failed.Count == 0 ? null : Math.Min(1, failed.Sum(state => probabilities[state]));

        // Unless given, long enough for the states after the start to settle; a model without repairs needs the start's own stay too.
        var stays = states.Where((state, i) => state.ReachProbability > 0 && (i != start || state.VisitFrequency == 0)).Select(state => state.MeanStay ?? 0);
        var horizon = clock.OptionalLength(Horizon, "horizon") ?? 5 * stays.DefaultIfEmpty().Max();
        var course = ModelFields.At("horizon", () => process.Course(start, horizon, Curves.Steps));
        var stopped = process.WithAbsorbing(failed).Course(start, horizon, Curves.Steps);
        return new(
            clock.Unit,
            states,
            failed.Count == 0 ? null : Failure(process, start, shares, failed),
            costRate,
            horizon == 0 ? [] : [.. Curves.UpTo(horizon).Select((time, step) => new MarkovPoint(time, course[step], Down(course[step]), Down(stopped[step])))]);
    }

    public Report Describe(MarkovResult result)
    {
        var (unit, per, failure) = (result.Unit, $"/{result.Unit}", result.Failure);
        Figure[] figures =
        [
            new("Unavailability", failure?.Unavailability),
            new("Failure frequency", failure?.Frequency, per),
            new("Mean time to the first failure", failure?.MeanTimeToFailure, unit),
            new("Probability of ever failing", failure?.Probability < 1 ? failure.Probability : (double?)null),
            new("Mean up time", failure?.MeanUpTime, unit),
            new("Mean down time", failure?.MeanDownTime, unit),
            unit == HourClock.Hours.Unit
                ? new("Cost", result.CostRate > 0 ? result.CostRate * 24 * Quantity.DaysPerYear : (double?)null, "/y")
                : new("Cost", result.CostRate > 0 ? result.CostRate : (double?)null, per),
        ];
        var later = result.Curve.Skip(1).ToList();
        var likeliest = result.States.Index().Where(entry => entry.Item.ReachProbability > 0).OrderByDescending(entry => later.Sum(point => point.Probabilities[entry.Index])).Take(LinesPlotted);
        Plot[] plots =
        [
            new(
                result.States.Count > LinesPlotted ? "The likeliest states" : "States",
                new("Time", unit),
                new("Probability", IsLogarithmic: true),
                [.. likeliest.Select(entry => PlotLine.Of(entry.Item.Name, later, point => point.Time, point => point.Probabilities[entry.Index]))]),
            new(
                "Failure",
                new("Time", unit),
                new("Probability"),
                [
                    PlotLine.Of("Failed now", result.Curve, point => point.Time, point => point.Unavailability ?? 0),
                    PlotLine.Of("Failed at least once", result.Curve, point => point.Time, point => point.Unreliability ?? 0),
                ]),
        ];
        var ends = result.States.Where(state => state.MeanStay is null && state.ReachProbability > 0).Select(state => $"{Wording.Quote(state.Name)} is never left, so the long-run figures describe a system that may have stopped there.");
        var unreached = result.States.Where(state => state.ReachProbability == 0).Select(state => $"{Wording.Quote(state.Name)} is never reached from the start. Check the transitions.");
        return new("Markov model")
        {
            Figures = [.. figures.Where(figure => figure.Value.Number is not null)],
            Tables =
            [
                ReportTable.Of(
                    "States",
                    result.States,
                    ("State", state => state.Name),
                    ("Long-run probability", state => state.Probability),
                    ($"Visits ({per})", state => state.VisitFrequency),
                    ($"Mean stay ({unit})", state => state.MeanStay),
                    ("Ever reached", state => state.ReachProbability),
                    ($"Mean time to reach ({unit})", state => state.MeanTimeToReach)),
            ],
            Plots = [.. plots.Take(later.Count == 0 ? 0 : failure is null ? 1 : 2)],
            Notes = [.. ends, .. unreached],
        };
    }

    private static FailureOutcome Failure(MarkovProcess process, int start, double[] shares, List<int> failed)
    {
        List<int> working = [.. Enumerable.Range(0, process.States).Except(failed)];
        var (up, down) = (Math.Min(1, working.Sum(state => shares[state])), Math.Min(1, failed.Sum(state => shares[state])));
        var frequency = working.Sum(from => shares[from] * failed.Sum(to => process.Rate(from, to)));
        var passage = process.FirstPassage(start, failed);
        return new(up, down, frequency, (up / frequency).OrNull(), (down / frequency).OrNull(), passage.Probability, passage.MeanTime.OrNull());
    }

    private MarkovProcess Build(HourClock clock)
    {
        if (States.Count is < 2 or > MarkovProcess.MostStates)
        {
            throw new InvalidInputException("states", Invariant($"There are {States.Count} states. Give from 2 to {MarkovProcess.MostStates}, merging alike states if need be."));
        }

        if (Transitions.Count == 0 || Transitions.Count > MarkovProcess.MostStates * MarkovProcess.MostStates)
        {
            throw new InvalidInputException("transitions", Invariant($"There are {Transitions.Count} transitions. Give from 1 to {MarkovProcess.MostStates * MarkovProcess.MostStates:N0}."));
        }

        ModelFields.DistinctNames(States.Select(state => state.Name), "states");
        return new(States.Count, Transitions.Select((move, i) => ModelFields.Under(Invariant($"transitions[{i}]"), () => move.From == move.To
            ? throw new InvalidInputException("to", $"{Wording.Quote(move.To)} is also the state left. Name another, or remove the transition.")
            : (IndexOf(move.From, "from"), IndexOf(move.To, "to"), move is { Rate: { } rate, MeanTime: null } ? clock.Rate(rate, "rate", mayBeZero: true) : clock.RateOrMean(move.Rate, "rate", move.MeanTime, "meanTime")))));
    }

    private int IndexOf(string name, string field) => States.Index().FirstOrDefault(entry => entry.Item.Name == name) is { Item: not null } found
        ? found.Index
        : throw new InvalidInputException(field, $"There is no state {Wording.Quote(name)}. {Wording.Choices(name, [.. States.Select(state => state.Name)])}");
}
