using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Reliability.Fluctuations;

namespace Rams.Degradation.PeerGroups;

/// <summary>The comparison of some assets up to and including one round.</summary>
/// <param name="Basis">Names all that it rests on apart from the readings: the assets, the definition and the factors.</param>
/// <param name="Length">Of a round, in hours.</param>
/// <param name="Rounds">How many it has followed.</param>
/// <param name="Learned">How many its model was learned from.</param>
/// <param name="Since">For each asset that departs, the round in which it began to.</param>
internal sealed record PeerProgress(string Basis, long Length, long Through, int Rounds, int Learned, Fluctuation Model, FluctuationState?[] States, long?[] Since)
{
    // Progress is kept this far back, so that late uploads need no new start.
    private const long LagHours = 72;
    private const long LagRounds = 16;

    /// <summary>The time from which it knows nothing, in Unix microseconds.</summary>
    public long End() => (Through + 1) * Length * TimeSpan.MicrosecondsPerHour;

    /// <param name="rounds">All there are.</param>
    /// <returns>Null where they are too few to learn from.</returns>
    public static PeerProgress? Begin(string basis, long length, List<PeerRound> rounds, double falseAlarms)
    {
        var learned = PeerComparison.RoundsLearned(rounds.Count);
        if (learned == 0 || PeerComparison.Learn(rounds[..learned], length / 24.0, falseAlarms) is not { } model)
        {
            return null;
        }

        var assets = rounds[0].Values.Length;
        return new PeerProgress(basis, length, rounds[0].Index - 1, Rounds: 0, learned, model, new FluctuationState?[assets], new long?[assets]);
    }

    /// <param name="rounds">All that follow it.</param>
    /// <returns>What to keep, and each asset's verdict after the last round. One that is still new to the group has none.</returns>
    public (PeerProgress Kept, PeerVerdict?[] Verdicts) Follow(List<PeerRound> rounds)
    {
        var settled = rounds.Count == 0 ? Through : rounds[^1].Index - Math.Max(LagRounds, LagHours / Length);
        var kept = After(rounds.TakeWhile(round => round.Index <= settled));
        var latest = kept.After(rounds.SkipWhile(round => round.Index <= settled));
        return (kept, [.. latest.States.Zip(latest.Since, VerdictOf)]);
    }

    private PeerProgress After(IEnumerable<PeerRound> rounds)
    {
        var (states, since, count, through) = (States.ToArray(), Since.ToArray(), Rounds, Through);
        foreach (var round in rounds)
        {
            PeerComparison.Follow(Model, states, round);
            for (var asset = 0; asset < states.Length; asset++)
            {
                since[asset] = states[asset] is { Departure: not 0 } ? since[asset] ?? round.Index : null;
            }

            (count, through) = (count + 1, round.Index);
        }

        return this with { States = states, Since = since, Rounds = count, Through = through };
    }

    private PeerVerdict? VerdictOf(FluctuationState? state, long? since)
    {
        if (state is not { Count: >= Fluctuation.WarmUp })
        {
            return null;
        }

        var start = since * Length * TimeSpan.MicrosecondsPerHour;
        return new PeerVerdict(start is { } time ? new Anomaly(AnomalyBasis.Peers, UnixMicroseconds.ToTime(time), state.Departure) : null);
    }
}
