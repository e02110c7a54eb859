using System.Buffers;
using System.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>
/// The cycle from one restoration to the next, at one inspection interval. The level at inspections is a Markov chain over the cells,
/// solved for its expected visits. Failure between inspections comes from the exact law of first passage, so none is missed.
/// </summary>
internal sealed class WearCycle : IDisposable
{
    private const int Cells = WearGrid.Cells;
    private const int Points = WearGrid.Points;
    private const double Negligible = 1e-9;
    private const double FaintReturn = 1e-5;

    private readonly WearGrid grid;
    private readonly double time;
    private readonly double detection;
    private readonly Step[] steps;
    private readonly double[] system = ArrayPool<double>.Shared.Rent(Cells * Cells);

    public WearCycle(WearGrid grid, double interval, FastProgression? fast, double detection)
    {
        (this.grid, time, this.detection) = (grid, interval / grid.Life, detection);
        var (fastFailure, noOnset) = (fast?.FailureProbability(interval) ?? 0, Math.Exp(-(fast?.Rate ?? 0) * interval));
        steps = [.. grid.Paces.Select(pace => Prepare(pace, fast, fastFailure, noOnset))];
    }

    public EventRates Rates(double limit)
    {
        Span<double> passes = stackalloc double[Cells * Points];
        Span<double> stays = stackalloc double[Cells];
        var open = 0;
        for (var point = 0; point < passes.Length; point++)
        {
            var missed = 1 - detection;
            stays[point / Points] += passes[point] = (missed + (detection * grid.Passes(point, limit))) / Points;
            open = passes[point] > Negligible ? (point / Points) + 1 : open;
        }

        var (failures, length, inspections) = (0.0, 0.0, 0.0);
        Span<double> visits = stackalloc double[open];
        foreach (var step in steps)
        {
            Solve(step, stays, visits);
            var (failed, served, begun) = (step.FirstFailure, step.FirstService, 1.0);
            for (var point = 0; point < open * Points; point++)
            {
                var share = visits[point / Points] * passes[point] / stays[point / Points];
                (failed, served, begun) = (failed + (share * step.Failure[point]), served + (share * step.Service[point / Points]), begun + share);
            }

            // The chain redraws the drift within its class at each step. A drift that persists makes the mean cycle this much longer.
            var (pace, failure) = (step.Pace, Math.Clamp(failed, 0, 1));
            var stretch = 1 + (pace.DriftVariance / (pace.Drift * pace.Drift) * (1 - (1 / begun)));
            failures += pace.Weight * failure;
            length += pace.Weight * stretch * served * grid.Life;
            inspections += pace.Weight * ((stretch * begun) - failure);
        }

        return new EventRates(failures / length, Math.Max(0, 1 - failures) / length, inspections / length);
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(system);
        Array.ForEach(steps, step => ArrayPool<double>.Shared.Return(step.Moves));
    }

    private static void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(target[i..]) + (factor * new Vector<double>(source[i..]))).CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    // The visits that pass inspection satisfy visits = stays × (first + visits × moves).
    // Cells are eliminated from the lowest up; the matrix is diagonally dominant, so no pivoting is needed.
    private void Solve(Step step, ReadOnlySpan<double> stays, Span<double> visits)
    {
        var open = visits.Length;
        step.Moves.AsSpan(0, open * Cells).CopyTo(system);
        step.First.AsSpan(0, open).CopyTo(visits);
        for (var k = 0; k < open; k++)
        {
            var pivot = system[(k * Cells) + k] = Math.Max((1 / stays[k]) - system[(k * Cells) + k], double.Epsilon);
            var onward = system.AsSpan((k * Cells) + k + 1, open - k - 1);
            AddMultiple(visits[(k + 1)..], onward, visits[k] / pivot);
            for (var i = k + 1; i < open && system[(i * Cells) + k] > FaintReturn * pivot; i++)
            {
                AddMultiple(system.AsSpan((i * Cells) + k + 1), onward, system[(i * Cells) + k] / pivot);
            }
        }

        for (var k = open - 1; k >= 0; k--)
        {
            for (var i = k + 1; i < open; i++)
            {
                visits[k] += visits[i] * system[(i * Cells) + k];
            }

            visits[k] /= system[(k * Cells) + k];
        }
    }

    private Step Prepare(WearPace pace, FastProgression? fast, double fastFailure, double noOnset)
    {
        var (variance, home) = (grid.Variance(0), (int)Math.Round(-grid.Centre(0) / grid.Width));
        var jumps = Jumps(pace, variance);
        var (moves, failure, service) = (ArrayPool<double>.Shared.Rent(Cells * Cells), new double[Cells * Points], new double[Cells]);
        var survived = fast?.SurvivedShare(pace.TimeInService(1, time, variance) * grid.Life) ?? 1;
        for (var point = 0; point < failure.Length; point++)
        {
            failure[point] = pace.Crossing(1 - grid.Point(point), time, grid.PointVariances[point]);
        }

        for (var cell = 0; cell < Cells; cell++)
        {
            var middle = (cell * Points) + (Points / 2);
            service[cell] = survived * pace.TimeInService(1 - grid.Centre(cell), time, grid.PointVariances[middle]);
            FillRow(moves.AsSpan(cell * Cells, Cells), cell, jumps, pace.IsGamma ? 0 : grid.PointVariances[middle], noOnset * (1 - failure[middle]));
        }

        for (var point = 0; point < failure.Length; point++)
        {
            failure[point] += fastFailure * (1 - failure[point]);
        }

        return new Step(pace, moves, failure, service, moves[(home * Cells)..((home + 1) * Cells)], failure[(home * Points) + (Points / 2)], service[home]);
    }

    // The chance of moving on by each number of cells, from −Cells. A step is shared between the two nearest cells,
    // which keeps its mean and adds a sixth of a squared cell to its variance; that much is taken off first.
    private double[] Jumps(WearPace pace, double variance)
    {
        var whole = pace.StepVariance(time, variance);
        var reduced = Math.Max(whole - (grid.Width * grid.Width / 6), whole / (pace.IsGamma ? 2 : 100));
        var jumps = new double[2 * Cells];
        double Excess(int i) => pace.Excess((i - Cells) * grid.Width, time, reduced);
        var (before, here) = (Excess(-1), Excess(0));
        for (var i = 0; i < jumps.Length; i++)
        {
            var next = Excess(i + 1);
            var chance = (before - (2 * here) + next) / grid.Width;
            (jumps[i], before, here) = (chance > 1e-12 ? chance : 0, here, next);
        }

        return jumps;
    }

    // A path that ends short of the limit may have touched it on the way, by the law of the Brownian bridge.
    private void FillRow(Span<double> row, int from, double[] jumps, double bridgeVariance, double total)
    {
        jumps.AsSpan(Cells - from, Cells).CopyTo(row);
        for (var i = 0; i < Cells - from; i++)
        {
            row[0] += jumps[i];
        }

        var ratio = Math.Exp(-2 * (1 - grid.Centre(from)) * grid.Width / (bridgeVariance * time));
        var (touched, sum) = (Math.Sqrt(ratio), 0.0);
        for (var to = Cells - 1; to >= 0; to--)
        {
            sum += row[to] *= 1 - touched;
            touched = touched > Negligible ? touched * ratio : 0;
        }

        for (var to = 0; sum > 0 && to < Cells; to++)
        {
            row[to] *= total / sum;
        }
    }

    private sealed record Step(WearPace Pace, double[] Moves, double[] Failure, double[] Service, double[] First, double FirstFailure, double FirstService);
}
