using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>Open-PSA's built-in probabilities that a component is down at a time.</summary>
internal static class PsaFailureLaws
{
    private const int Rate = -1;
    private const int Plain = 0;
    private const int Time = 1;

    // A bare time that would be more years than this was surely meant in hours.
    private const double MostBareYears = 100;

    /// <param name="notes">Gains what had to be assumed.</param>
    public static double Probability(PsaElement law, PsaAmount[] arguments, List<string> notes)
    {
        double[] Numbers(params int[] powers) => InOneUnit(law, arguments, powers, notes);
        return (law.Tag, arguments.Length) switch
        {
            ("exponential", 2) when Numbers(Rate, Time) is [var rate, var time] => Failed(rate * time),
            ("GLM", 4) when Numbers(Plain, Rate, Rate, Time) is [var onDemand, var rate, var repairRate, var time] => Glm(onDemand, rate, repairRate, time),
            ("Weibull", 4) when Numbers(Time, Plain, Time, Time) is [var scale, var shape, var shift, var time] =>
                Failed(Math.Pow(Math.Max(0, time - shift) / scale, shape)),
            ("periodic-test", 4) => Tested(law, Numbers(Rate, Time, Time, Time)),
            ("periodic-test", 5) => Tested(law, Numbers(Rate, Rate, Time, Time, Time)),
            ("periodic-test", 11) => Tested(law, Numbers(Rate, Rate, Rate, Time, Time, Plain, Time, Plain, Plain, Plain, Time)),
            ("periodic-test", _) => throw law.Miscounted("4, 5 or 11 arguments"),
            ("exponential", _) => throw law.Miscounted("2 arguments"),
            _ => throw law.Miscounted("4 arguments"),
        };
    }

    /// <summary>1 − exp(−hazard), exact also where that is tiny.</summary>
    public static double Failed(double hazard) => double.IsFinite(hazard) ? InputEvent.NonRepairable(hazard).At(1).Probability : double.NaN;

    private static double Glm(double onDemand, double failureRate, double repairRate, double time)
    {
        var both = failureRate + repairRate;
        return both == 0 ? onDemand : (onDemand * Math.Exp(-both * time)) + (failureRate / both * Failed(both * time));
    }

    private static double Tested(PsaElement law, double[] numbers)
    {
        var test = numbers switch
        {
            [var rate, var interval, var first, _] => new PeriodicTest(rate, null, interval, first),
            [var rate, var repairRate, var interval, var first, _] => new PeriodicTest(rate, repairRate, interval, first),
            _ => new PeriodicTest(numbers[0], numbers[2], numbers[3], numbers[4])
            {
                FailureRateInTest = numbers[1],
                FailureAtStart = numbers[5],
                Duration = numbers[6],
                IsAvailableInTest = numbers[7] != 0,
                Detection = numbers[8],
                FailureAtRestart = numbers[9],
            },
        };
        return test.IsValid && numbers.All(double.IsFinite)
            ? test.Unavailability(numbers[^1])
            : throw law.Refuse("<periodic-test> needs an interval above 0 and no shorter than the test, and probabilities from 0 to 1. Check the order of its arguments.");
    }

    private static double[] InOneUnit(PsaElement law, PsaAmount[] arguments, int[] powers, List<string> notes)
    {
        for (var i = 0; i < arguments.Length; i++)
        {
            if (arguments[i].Expect(powers[i], law.Children[i]).Number < 0)
            {
                throw law.Children[i].Refuse($"An argument of <{law.Tag}> is negative. Give 0 or more.");
            }

            if (powers[i] != Plain && arguments[i] is { HasUnit: false, Number: > 0 } bare && Array.Exists(arguments, each => each.IsInYears))
            {
                PsaAmount.RequireOneUnit(arguments, law);
                TakeAsYears(law.Children[i], bare.Number, powers[i], notes);
            }
        }

        return Array.ConvertAll(PsaAmount.InOneUnit(arguments, law), each => each.Number);
    }

    private static void TakeAsYears(PsaElement argument, double number, int power, List<string> notes)
    {
        const string Note = "Where a failure law has arguments in years, its times and rates without a unit are in years too.";
        if (power == Time && number > MostBareYears)
        {
            throw argument.Refuse(Invariant($"The time {number} has no unit, and the other arguments are in years. Put it in a <define-parameter> with its unit."));
        }

        if (!notes.Contains(Note))
        {
            notes.Add(Note);
        }
    }
}
