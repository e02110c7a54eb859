using System.Globalization;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>Works out the numbers of an Open-PSA model.</summary>
internal sealed class PsaExpressions(double missionHours)
{
    private const string Supported = "float, int, parameter, system-mission-time, exponential, GLM, Weibull, neg, add, sub, mul, div";

    private readonly Dictionary<string, PsaElement> parameters = [];
    private Dictionary<string, double>? values;
    private string? clock;

    public bool UsedMissionTime { get; private set; }

    public void Define(PsaElement parameter)
    {
        if (!parameters.TryAdd(parameter.Required("name"), parameter))
        {
            throw parameter.Refuse($"Parameter {Wording.Quote(parameter.Required("name"))} is defined twice. Keep one.");
        }
    }

    /// <summary>The value of the one expression inside an element.</summary>
    public double Probability(PsaElement holder)
    {
        var value = Value(holder.Only("expression for its probability"), 0);
        return value is >= 0 and <= 1 ? value : throw holder.Refuse(Invariant($"{Wording.Quote(holder.Attribute("name") ?? holder.Tag)} comes to {value}. Give a value from 0 to 1."));
    }

    private static double Number(PsaElement element) => double.TryParse(element.Required("value"), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
        ? number
        : throw element.Refuse($"{Wording.Quote(element.Required("value"))} is not a number. Write it like 0.01 or 1e-5.");

    private static double Glm(double onDemand, double failureRate, double repairRate, double time)
    {
        var both = failureRate + repairRate;
        return both == 0 ? onDemand : (onDemand * Math.Exp(-both * time)) + (failureRate / both * Failed(both * time));
    }

    private static double Failed(double hazard) => double.IsFinite(hazard) ? InputEvent.NonRepairable(hazard).At(1).Probability : double.NaN;

    private double Value(PsaElement element, int depth) => element.Tag is "float" or "int" ? Number(element) : Computed(element, depth);

    private double Computed(PsaElement element, int depth)
    {
        if (depth > PsaElement.MaxDepth)
        {
            throw element.Refuse("Parameters refer to each other in a loop, or over 100 deep. Break the chain.");
        }

        double[] Arguments(int count) => element.Children.Count != count
            ? throw element.Miscounted(Invariant($"{count} arguments"))
            : [.. element.Children.Select(child => Value(child, depth + 1) is >= 0 and var value ? value : throw child.Refuse($"An argument of <{element.Tag}> is negative. Give 0 or more."))];
        double Fold(Func<double, double, double> step) => element.Children.Count < 2
            ? throw element.Miscounted("two or more arguments")
            : element.Children.Select(child => Value(child, depth + 1)).Aggregate(step);

        switch (element.Tag)
        {
            case "parameter":
                return Parameter(element, depth);
            case "system-mission-time":
                UsedMissionTime = true;
                KeepClock(element, "hours");
                return element.Attribute("unit") is null or "hours" ? missionHours : throw element.Refuse("<system-mission-time> is supported in hours only. Convert the rates.");
            case "exponential":
                var exponential = Arguments(2);
                return Failed(exponential[0] * exponential[1]);
            case "GLM":
                var glm = Arguments(4);
                return Glm(glm[0], glm[1], glm[2], glm[3]);
            case "Weibull":
                // Scale, shape, time shift and time.
                var weibull = Arguments(4);
                return Failed(Math.Pow(Math.Max(0, weibull[3] - weibull[2]) / weibull[0], weibull[1]));
            default:
                return element.Tag switch
                {
                    "neg" => -Value(element.Only("argument"), depth + 1),
                    "add" => Fold((a, b) => a + b),
                    "sub" => Fold((a, b) => a - b),
                    "mul" => Fold((a, b) => a * b),
                    "div" => Fold((a, b) => a / b),
                    _ => throw element.Unsupported(Supported),
                };
        }
    }

    private double Parameter(PsaElement reference, int depth)
    {
        var name = reference.Required("name");
        values ??= [];
        if (!values.TryGetValue(name, out var value))
        {
            var definition = parameters.GetValueOrDefault(name) ?? throw reference.Refuse($"Parameter {Wording.Quote(name)} is not defined. Add a <define-parameter> for it.");
            KeepClock(definition, definition.Attribute("unit"));
            values[name] = value = Value(definition.Only("expression"), depth + 1);
        }

        return value;
    }

    // The format's units only describe, so a rate per year times hours would pass unnoticed.
    private void KeepClock(PsaElement element, string? unit)
    {
        if (unit == "fit")
        {
            throw element.Refuse("unit=\"fit\" is not supported. Give the rate per hour.");
        }

        if (unit is "hours" or "hours-1" or "years" or "years-1" && (clock ??= unit[..5]) != unit[..5])
        {
            throw element.Refuse("The model mixes hours and years, and units are not converted. Give all times and rates in hours, as the mission time is.");
        }
    }
}
