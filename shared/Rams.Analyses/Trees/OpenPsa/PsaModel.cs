using Rams.Formats.Text;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>What the files of a model in the Open-PSA Model Exchange Format define, by name.</summary>
internal sealed class PsaModel
{
    private const string Definitions = "model-data, and define- with fault-tree, component, gate, basic-event, house-event, parameter, CCF-group, "
        + "substitution, alignment, initiating-event, event-tree or rule";

    // The definition or reference that gives a parameter its unit.
    private readonly Dictionary<string, PsaElement> units = [];

    public PsaModel(List<PsaElement> documents)
    {
        foreach (var root in documents)
        {
            Collect(root, isPrivate: false);
        }

        documents.ForEach(CollectUnits);
    }

    /// <summary>Gates, basic and house events, common cause groups and their members.</summary>
    public PsaNames Events { get; } = new();

    public PsaNames Parameters { get; } = new();

    public PsaNames InitiatingEvents { get; } = new();

    public PsaNames EventTrees { get; } = new();

    public PsaNames Sequences { get; } = new();

    public PsaNames Rules { get; } = new();

    public PsaNames Alignments { get; } = new();

    public List<PsaElement> Substitutions { get; } = [];

    /// <summary>The element whose <c>unit</c> holds for every use of a parameter, or null.</summary>
    public PsaElement? UnitOf(PsaDefinition parameter) => units.GetValueOrDefault(parameter.Id);

    private static bool IsPrivate(PsaElement element, bool inherited) => element.Attribute("role") switch
    {
        null => inherited,
        "private" => true,
        "public" => false,
        var other => throw element.Refuse($"{Wording.Quote(other)} is not a role. Write private or public."),
    };

    private void Collect(PsaElement container, bool isPrivate)
    {
        foreach (var element in container.Children)
        {
            Define(element, IsPrivate(element, isPrivate));
        }
    }

    private void Define(PsaElement element, bool isPrivate)
    {
        switch (element.Tag)
        {
            case "define-fault-tree" or "define-component" or "model-data":
                Collect(element, isPrivate);
                break;
            case "define-gate" or "define-basic-event" or "define-house-event":
                Events.Add(element, isPrivate);
                break;
            case "define-CCF-group":
                Events.Add(element, isPrivate);
                PsaCommonCause.MembersOf(element).ForEach(member => Events.Add(member, isPrivate));
                break;
            case "define-parameter":
                Parameters.Add(element, isPrivate);
                break;
            case "define-event-tree":
                EventTrees.Add(element);
                element.Children.FindAll(child => child.Tag == "define-sequence").ForEach(sequence => Sequences.Add(sequence));
                break;
            case "define-initiating-event":
                InitiatingEvents.Add(element);
                break;
            case "define-rule":
                Rules.Add(element);
                break;
            case "define-alignment":
                Alignments.Add(element);
                break;
            case "define-substitution":
                Substitutions.Add(element);
                break;
            case "include":
                throw element.Refuse("<include> is not supported. Remove it, and give rams analyze all the files of the model.");
            default:
                throw element.Unsupported(Definitions);
        }
    }

    private void CollectUnits(PsaElement element)
    {
        if (element.Tag != "system-mission-time" && element.Attribute("unit") is { } unit)
        {
            var parameter = element.Tag is "parameter" or "define-parameter"
                ? Parameters.Find(element)
                : throw element.Refuse($"<{element.Tag}> takes no unit. Put the number in a <define-parameter> with the unit {Wording.Quote(unit)}.");
            if (!units.TryAdd(parameter.Id, element) && units[parameter.Id] is var first && first.Required("unit") != unit.Trim())
            {
                throw element.Refuse(
                    $"Parameter {Wording.Quote(parameter.Id)} has the unit {Wording.Quote(unit)} here and {Wording.Quote(first.Required("unit"))} at {first.Place}. Give it one.");
            }
        }

        foreach (var child in element.Children)
        {
            CollectUnits(child);
        }
    }
}
