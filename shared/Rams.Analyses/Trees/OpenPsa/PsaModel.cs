using System.Globalization;
using Rams.Contracts.Api;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>The fault trees of a file in the Open-PSA Model Exchange Format.</summary>
internal sealed class PsaModel
{
    private const string Definitions = "define-fault-tree, model-data, define-gate, define-basic-event, define-house-event, define-parameter, define-CCF-group";
    private const string Formulas = "and, or, atleast, cardinality, not, xor, nand, nor, iff, imply, constant, gate, basic-event, house-event, event";

    private readonly PsaExpressions expressions;

    // Gates, events and groups by name. A group's member stands for the group's distribution.
    private readonly Dictionary<string, PsaElement> defined = [];
    private readonly List<PsaElement> definitions = [];
    private readonly HashSet<string> used = [];
    private readonly List<Gate> gates = [];
    private readonly List<CommonCause> causes = [];
    private readonly Dictionary<string, InputEvent> inputs = [];
    private int unnamed;

    /// <exception cref="InvalidInputException">The file is faulty, or has a construct that is not supported.</exception>
    public PsaModel(Stream xml, double missionHours)
    {
        expressions = new PsaExpressions(missionHours);
        var root = PsaElement.Read(xml);
        Collect(root.Tag == "opsa-mef" ? root : throw root.Refuse($"The root element is <{root.Tag}>. An Open-PSA model has <opsa-mef>."));
        foreach (var definition in definitions)
        {
            Translate(definition);
        }
    }

    public bool UsedMissionTime => expressions.UsedMissionTime;

    public InputEvent Input(string name) => inputs[name];

    /// <param name="top">Null for the one gate that no other uses.</param>
    public FaultTree Tree(string? top)
    {
        if (top is not null && KindOf(top) != "gate")
        {
            throw new InvalidInputException("top", $"There is no gate {Wording.Quote(top)}. The top gates are: {Shortened(Tops())}");
        }

        return ModelFields.At("", () => new FaultTree(top ?? OnlyTop(), gates, causes));
    }

    private static string Shortened(List<string> names) => string.Join(", ", names.Take(20)) + (names.Count > 20 ? ", ..." : ".");

    private static bool Truth(PsaElement constant) => constant.Tag != "constant" ? throw constant.Unsupported("constant") : constant.Required("value") switch
    {
        "true" or "1" => true,
        "false" or "0" => false,
        var other => throw constant.Refuse($"{Wording.Quote(other)} is not a truth value. Write true or false."),
    };

    private static int Whole(PsaElement formula, string attribute, int least)
    {
        var text = formula.Required(attribute);
        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least && number <= formula.Children.Count
            ? number
            : throw formula.Refuse(Invariant($"'{attribute}' of <{formula.Tag}> is {Wording.Quote(text)}. Give a whole number from {least} to {formula.Children.Count}."));
    }

    private List<string> Tops()
    {
        var tops = new List<string>();
        foreach (var definition in definitions)
        {
            if (definition.Tag == "define-gate" && !used.Contains(definition.Required("name")))
            {
                tops.Add(definition.Required("name"));
            }
        }

        return tops;
    }

    // Where every gate is used by another they form a loop, which the tree then reports.
    private string OnlyTop() => Tops() switch
    {
        [var only] => only,
        [] => definitions.Find(each => each.Tag == "define-gate")?.Required("name") ?? throw new InvalidInputException("", "The model has no gate. Add a <define-fault-tree> with a <define-gate>."),
        var several => throw new InvalidInputException("top", $"The model has several top gates: {Shortened(several)} Choose one with --top, or with 'top' in the query."),
    };

    private void Collect(PsaElement container)
    {
        foreach (var element in container.Children)
        {
            if (element.Attribute("role") == "private")
            {
                throw element.Refuse("role=\"private\" is not supported. Make the name unique in the model, and remove the role.");
            }

            switch (element.Tag)
            {
                case "define-fault-tree" or "model-data":
                    Collect(element);
                    break;
                case "define-parameter":
                    expressions.Define(element);
                    break;
                case "define-gate" or "define-basic-event" or "define-house-event" or "define-CCF-group":
                    Define(element);
                    definitions.Add(element);
                    if (element.Tag == "define-CCF-group")
                    {
                        Members(element).ForEach(Define);
                    }

                    break;
                default:
                    throw element.Unsupported(Definitions);
            }
        }
    }

    private void Define(PsaElement element)
    {
        if (!defined.TryAdd(element.Required("name"), element))
        {
            throw element.Refuse($"{Wording.Quote(element.Required("name"))} is defined twice. Keep one.");
        }
    }

    private static List<PsaElement> Members(PsaElement group) => group.Children.Find(child => child.Tag == "members")?.Children is { } members
        ? members.Find(member => member.Tag != "basic-event") is { } other ? throw other.Unsupported("basic-event") : members
        : throw group.Refuse("<define-CCF-group> has no <members>. List them.");

    private string? KindOf(string name) => defined.GetValueOrDefault(name)?.Tag switch
    {
        "define-gate" => "gate",
        "define-house-event" => "house-event",
        "define-basic-event" or "basic-event" => "basic-event",
        _ => null,
    };

    private void Translate(PsaElement definition)
    {
        var name = definition.Required("name");
        switch (definition.Tag)
        {
            case "define-gate":
                gates.Add(Formula(name, definition.Only("formula")));
                break;
            case "define-basic-event":
                inputs[name] = InputEvent.OnDemand(expressions.Probability(definition));
                break;
            case "define-house-event":
                gates.Add(Gate.House(name, definition.Children.Count > 0 && Truth(definition.Only("constant"))));
                break;
            default:
                causes.Add(Group(name, definition));
                break;
        }
    }

    private CommonCause Group(string name, PsaElement group)
    {
        if (group.Required("model") != "beta-factor")
        {
            throw group.Refuse($"The common cause model {Wording.Quote(group.Required("model"))} is not supported. Supported: beta-factor.");
        }

        if (group.Children is not [{ Tag: "members" }, { Tag: "distribution" } distribution, { Tag: "factor" or "factors" } factor])
        {
            throw group.Refuse("<define-CCF-group> needs <members>, <distribution> and <factor>, in that order.");
        }

        var members = Members(group).ConvertAll(member => member.Required("name"));
        var input = InputEvent.OnDemand(expressions.Probability(distribution));
        members.ForEach(member => inputs[member] = input);
        return new CommonCause(name, members, expressions.Probability(factor.Tag == "factors" ? factor.Only("factor") : factor));
    }

    private Gate Formula(string name, PsaElement formula) => formula.Tag switch
    {
        "and" => Gate.And(name, Inputs(name, formula)),
        "or" => Gate.Or(name, Inputs(name, formula)),
        "atleast" => Gate.AtLeast(name, Whole(formula, "min", 1), Inputs(name, formula)),
        "not" => Gate.Not(name, Input(name, formula.Only("input"))),
        "xor" => Gate.Xor(name, Inputs(name, formula)),
        _ => DerivedFormula(name, formula),
    };

    private Gate DerivedFormula(string name, PsaElement formula) => formula.Tag switch
    {
        "gate" or "basic-event" or "house-event" or "event" => Gate.Or(name, Input(name, formula)),
        "constant" => Gate.House(name, Truth(formula)),
        "nand" => Gate.Not(name, Add(Gate.And(Inner(name), Inputs(name, formula)))),
        "nor" => Gate.Not(name, Add(Gate.Or(Inner(name), Inputs(name, formula)))),
        "iff" or "imply" when formula.Children.Count != 2 => throw formula.Miscounted("two inputs"),
        "iff" => Gate.Not(name, Add(Gate.Xor(Inner(name), Inputs(name, formula)))),
        "imply" => Gate.Or(name, Add(Gate.Not(Inner(name), Input(name, formula.Children[0]))), Input(name, formula.Children[1])),
        "cardinality" => Cardinality(name, formula),
        _ => throw formula.Unsupported(Formulas),
    };

    private Gate Cardinality(string name, PsaElement formula)
    {
        var (counted, least, bounds) = (Inputs(name, formula), Whole(formula, "min", 0), new List<string>());
        var most = Whole(formula, "max", least);
        if (least > 0)
        {
            bounds.Add(Add(Gate.AtLeast(Inner(name), least, counted)));
        }

        if (most < counted.Count)
        {
            bounds.Add(Add(Gate.Not(Inner(name), Add(Gate.AtLeast(Inner(name), most + 1, counted)))));
        }

        return Gate.And(name, bounds);
    }

    private List<string> Inputs(string owner, PsaElement formula)
    {
        var names = new List<string>(formula.Children.Count);
        foreach (var child in formula.Children)
        {
            names.Add(Input(owner, child));
        }

        return names.Count > 0 ? names : throw formula.Miscounted("inputs");
    }

    private string Input(string owner, PsaElement element)
    {
        if (element.Tag is not ("gate" or "basic-event" or "house-event" or "event"))
        {
            return Add(Formula(Inner(owner), element));
        }

        var name = element.Required("name");
        var (kind, wanted) = (KindOf(name), element.Tag == "event" ? element.Attribute("type") : element.Tag);
        if (kind is null || (wanted is not null && wanted != kind))
        {
            throw element.Refuse(kind is null ? $"{Wording.Quote(name)} is not defined. Define it in this file." : $"{Wording.Quote(name)} is a {kind}, not a {wanted}. Refer to it as one.");
        }

        used.Add(name);
        return name;
    }

    /// <summary>A name for a nested formula. No defined name ends in a space.</summary>
    private string Inner(string owner) => Invariant($"{owner.Split('#')[0]}#{++unnamed} ");

    private string Add(Gate gate)
    {
        gates.Add(gate);
        return gate.Name;
    }
}
