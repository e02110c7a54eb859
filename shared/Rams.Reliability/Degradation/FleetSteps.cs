namespace Rams.Reliability.Degradation;

/// <summary>The changes between successive readings of a fleet, in units of a typical step, so that no fit depends on the user's units.</summary>
internal sealed class FleetSteps
{
    private readonly (double Elapsed, double Change)[][] _paths;

    public FleetSteps(IEnumerable<DegradationPath> fleet, KnownParameters known)
    {
        _paths = [.. fleet.Select(StepsOf).Where(steps => steps.Length > 0)];
        Count = _paths.Sum(steps => steps.Length);
        MovingPaths = _paths.Count(steps => steps.Any(step => step.Elapsed > 0));
        ClockUnit = MovingPaths > 0 ? _paths.SelectMany(steps => steps).Average(step => step.Elapsed) : 1;

        var observed = Count > 0 ? Math.Sqrt(_paths.SelectMany(steps => steps).Average(step => step.Change * step.Change)) : 0;
        var knownDrift = Math.Abs(known.DriftMean ?? 0) + (known.DriftSd ?? 0);
        ValueUnit = observed + (knownDrift * ClockUnit) + ((known.Diffusion ?? 0) * Math.Sqrt(ClockUnit)) + (known.Noise ?? 0);
    }

    public int Count { get; }

    /// <summary>The paths over which the clock moved, and which therefore show a drift.</summary>
    public int MovingPaths { get; }

    public double ClockUnit { get; }

    /// <summary>0 where nothing changes and nothing is known to.</summary>
    public double ValueUnit { get; }

    /// <summary>Filters every path with its drift left open. This is the only pass over the readings that a likelihood needs.</summary>
    public FleetEvidence Weigh(double diffusionVariance, double noiseVariance)
    {
        var drifts = new List<(double Drift, double Precision)>(MovingPaths);
        var (perClock, perValue) = (1 / ClockUnit, 1 / ValueUnit);
        var (logVariances, residual, count) = (0.0, 0.0, 0);
        foreach (var steps in _paths)
        {
            // Given a drift m, the next reading is expected to differ from the last by lag·m − surprise.
            var (surprise, lag, levelVariance, drift, precision) = (0.0, 0.0, noiseVariance, 0.0, 0.0);
            foreach (var (elapsed, change) in steps)
            {
                surprise += change * perValue;
                lag += elapsed * perClock;
                levelVariance += diffusionVariance * elapsed * perClock;
                var variance = levelVariance + noiseVariance;
                if (variance == 0)
                {
                    surprise = 0;
                    continue;
                }

                // Recursive least squares, which unlike sums of squares stays exact on a nearly straight path.
                var misfit = surprise - (lag * drift);
                var gained = precision + (lag * lag / variance);
                residual += misfit * misfit / variance * (gained > 0 ? precision / gained : 1);
                drift += gained > 0 ? lag * misfit / (variance * gained) : 0;
                precision = gained;
                logVariances += Math.Log(variance);
                count++;

                var kept = noiseVariance / variance;
                (surprise, lag, levelVariance) = (surprise * kept, lag * kept, levelVariance * kept);
            }

            if (precision > 0)
            {
                drifts.Add((drift, precision));
            }
        }

        return new FleetEvidence(drifts, logVariances, residual, count);
    }

    // The same value again on a clock that stood still is a copy, not a measurement: it would prove that there is no noise.
    private static (double Elapsed, double Change)[] StepsOf(DegradationPath path) =>
    [
        .. Enumerable.Range(1, path.Count - 1)
            .Select(i => (path.Clock[i] - path.Clock[i - 1], path.Values[i] - path.Values[i - 1]))
            .Where(step => step != (0, 0)),
    ];
}
