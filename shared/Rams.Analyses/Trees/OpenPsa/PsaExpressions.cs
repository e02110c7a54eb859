using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>Works out the numbers of an Open-PSA model.</summary>
internal sealed class PsaExpressions(PsaModel model, double missionHours)
{
    private readonly Dictionary<string, PsaAmount> parameters = [];
    private PsaPath? path;
    private bool usedPath;

    public bool UsedMissionTime { get; private set; }

    /// <summary>What was assumed, in sentences.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The value of the one expression inside an element.</summary>
    public double Probability(PsaElement holder)
    {
        var expression = holder.Only("expression for its probability");
        var value = Value(expression, 0).Expect(0, expression).Number;
        return value is >= 0 and <= 1
            ? value
            : throw holder.Refuse(Invariant($"{Wording.Quote(holder.Attribute("name") ?? holder.Tag)} comes to {value}. Give a value from 0 to 1."));
    }

    /// <summary>The value of an expression in an event tree, which may ask about the path to it.</summary>
    public PsaAmount OnPath(PsaElement expression, PsaPath taken)
    {
        if (usedPath)
        {
            parameters.Clear();
        }

        path = taken;
        return Value(expression, 0);
    }

    private PsaAmount Value(PsaElement element, int depth) => element.Tag is "float" or "int" ? new(element.Number("value")) : Computed(element, depth);

    private PsaAmount Computed(PsaElement element, int depth)
    {
        if (depth > PsaElement.MaxDepth)
        {
            throw element.Refuse("Parameters refer to each other in a loop, or over 100 deep. Break the chain.");
        }

        PsaAmount[] Values(IEnumerable<PsaElement> arguments) => [.. arguments.Select(argument => Value(argument, depth + 1))];
        var children = element.Children;
        return element.Tag switch
        {
            "bool" => PsaAmount.Of(element.Truth()),
            "parameter" => Parameter(element, depth),
            "system-mission-time" => MissionTime(element),
            "test-initiating-event" => PsaAmount.Of(PathAt(element).InitiatingEvent == model.InitiatingEvents.Find(element).Id),
            "test-functional-event" => PsaAmount.Of(PathAt(element).States.GetValueOrDefault(element.Name) == element.Required("state")),
            "ite" => children.Count == 3 ? Value(children[Holds(children[0], depth) ? 1 : 2], depth + 1) : throw element.Miscounted("3 arguments"),
            "switch" => Value(ChosenCase(element, depth), depth + 1),
            "exponential" or "GLM" or "Weibull" or "periodic-test" => new(PsaFailureLaws.Probability(element, Values(children), Notes)),
            "histogram" => Random(PsaDeviates.HistogramMean(element, Values(PsaDeviates.HistogramArguments(element)))),
            _ when element.Tag.EndsWith("-deviate", StringComparison.Ordinal) => Random(PsaDeviates.Mean(element, Values(children))),
            _ => PsaOperations.Apply(element, Values(children)),
        };
    }

    private bool Holds(PsaElement condition, int depth) => Value(condition, depth + 1).Number != 0;

    private PsaElement ChosenCase(PsaElement choice, int depth)
    {
        if (choice.Children is not [.. var cases, { Tag: not "case" } otherwise] || !cases.TrueForAll(each => each is { Tag: "case", Children.Count: 2 }))
        {
            throw choice.Refuse("<switch> needs each <case> with a condition and a value, and then a value for when none holds.");
        }

        return cases.Find(each => Holds(each.Children[0], depth))?.Children[1] ?? otherwise;
    }

    private PsaAmount Random(PsaAmount mean)
    {
        const string Note = "Each random deviate is taken at its mean.";
        if (!Notes.Contains(Note))
        {
            Notes.Add(Note);
        }

        return mean;
    }

    private PsaPath PathAt(PsaElement test)
    {
        usedPath = true;
        return path ?? throw test.Refuse($"<{test.Tag}> has a value only on a path of an event tree. Move it to an <if> or a <collect-expression>.");
    }

    private PsaAmount MissionTime(PsaElement element)
    {
        UsedMissionTime = true;
        var time = new PsaAmount(missionHours, 1);
        return element.Attribute("unit") is null ? time : time.Stated(element);
    }

    private PsaAmount Parameter(PsaElement reference, int depth)
    {
        var definition = model.Parameters.Find(reference);
        if (!parameters.TryGetValue(definition.Id, out var value))
        {
            value = Value(definition.Element.Only("expression"), depth + 1);
            parameters[definition.Id] = value = model.UnitOf(definition) is { } unit ? value.Stated(unit) : value;
        }

        return value;
    }
}
