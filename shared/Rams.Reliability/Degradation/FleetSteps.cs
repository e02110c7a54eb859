namespace Rams.Reliability.Degradation;

/// <summary>The changes between successive readings of a fleet, in units of a typical step, so that no fit depends on the user's units.</summary>
internal sealed class FleetSteps
{
    private readonly Step[][] paths;

    /// <param name="scale">Places a reading on the scale of the fit. By default readings stand as they are.</param>
    public FleetSteps(IEnumerable<DegradationPath> fleet, KnownParameters known, Func<double, bool, Reading>? scale = null)
    {
        paths = [.. fleet.Select(path => StepsOf(path, scale ?? ((value, _) => new Reading(value, 1, 1)))).Where(steps => steps.Length > 0)];
        Count = paths.Sum(steps => steps.Length);
        MovingPaths = paths.Count(steps => steps.Any(step => step.Elapsed > 0));
        ClockUnit = MovingPaths > 0 ? paths.SelectMany(steps => steps).Average(step => step.Elapsed) : 1;

        var observed = Count > 0 ? Math.Sqrt(paths.SelectMany(steps => steps).Average(step => step.Change * step.Change)) : 0;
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
        foreach (var steps in paths)
        {
            // Given a drift m, the next reading is expected to differ from the last by lag·m − surprise.
            var (surprise, lag, levelVariance, drift, precision) = (0.0, 0.0, noiseVariance * steps[0].NoiseBefore, 0.0, 0.0);
            foreach (var (elapsed, change, _, noiseWeight, diffusionWeight) in steps)
            {
                surprise += change * perValue;
                lag += elapsed * perClock;
                levelVariance += diffusionVariance * diffusionWeight * elapsed * perClock;
                var variance = levelVariance + (noiseVariance * noiseWeight);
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

                var kept = noiseVariance * noiseWeight / variance;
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
    private static Step[] StepsOf(DegradationPath path, Func<double, bool, Reading> scale)
    {
        var steps = new List<Step>(path.Count - 1);
        var before = scale(path.Values[0], path.Inspected[0]);
        for (var i = 1; i < path.Count; i++)
        {
            var (elapsed, after) = (path.Clock[i] - path.Clock[i - 1], scale(path.Values[i], path.Inspected[i]));
            if (elapsed > 0 || after.Position != before.Position)
            {
                steps.Add(new Step(elapsed, after.Position - before.Position, before.NoiseWeight, after.NoiseWeight, (before.DiffusionWeight + after.DiffusionWeight) / 2));
                before = after;
            }
        }

        return [.. steps];
    }

    /// <summary>A reading's place, and the factors on the variances of noise and diffusion there.</summary>
    public readonly record struct Reading(double Position, double NoiseWeight, double DiffusionWeight);

    private readonly record struct Step(double Elapsed, double Change, double NoiseBefore, double NoiseAfter, double DiffusionWeight);
}
