using System.Globalization;
using Rams.Contracts.Api;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>Turns the formulas of a model into gates.</summary>
internal sealed class PsaGates(PsaNames events)
{
    private const int MostGates = 2_000_000;
    private const string Formulas = "and, or, atleast, cardinality, not, xor, nand, nor, iff, imply, constant, gate, basic-event, house-event, event";

    private readonly Dictionary<string, Gate> gates = [];
    private readonly HashSet<string> used = [];
    private int unnamed;

    /// <summary>Whether a formula that was read so far refers to an event.</summary>
    public bool IsUsed(string id) => used.Contains(id);

    public void Define(string id, PsaElement formula) => Add(Formula(id, formula));

    public string Add(Gate gate)
    {
        gates.Add(gate.Name, gate);
        return gate.Name;
    }

    /// <summary>Reads a formula.</summary>
    /// <returns>The gate or event that stands for it.</returns>
    public string Input(string owner, PsaElement element)
    {
        if (element.Tag is not ("gate" or "basic-event" or "house-event" or "event"))
        {
            return Add(Formula(Inner(owner), element));
        }

        var id = events.Find(element, element.Tag == "event" ? element.Attribute("type") : element.Tag).Id;
        used.Add(id);
        return id;
    }

    /// <summary>A name for a nested formula. No defined name ends in a space.</summary>
    public string Inner(string owner) => Invariant($"{owner.Split('#')[0]}#{++unnamed} ");

    /// <summary>The gates that a top reaches.</summary>
    public List<Gate> Under(string top)
    {
        var (found, seen, waiting) = (new List<Gate>(), new HashSet<string> { top }, new Stack<string>());
        waiting.Push(top);
        while (waiting.TryPop(out var name))
        {
            if (gates.TryGetValue(name, out var gate))
            {
                found.Add(gate);
                foreach (var input in gate.Inputs)
                {
                    if (seen.Add(input))
                    {
                        waiting.Push(input);
                    }
                }
            }
        }

        return found;
    }

    /// <summary>Copies the gates between a top and the house events that are set otherwise.</summary>
    /// <returns>The top's copy, or the top itself where it reaches none of them.</returns>
    public string WithHouses(string top, IReadOnlyDictionary<string, bool> houses)
    {
        if (houses.Count == 0)
        {
            return top;
        }

        var copies = new Dictionary<string, string>();
        foreach (var gate in ModelFields.At("", () => new FaultTree(top, Under(top))).Gates)
        {
            if (houses.TryGetValue(gate.Name, out var occurs))
            {
                copies[gate.Name] = Add(Gate.House(Inner(gate.Name), occurs));
            }
            else if (gate.Inputs.Any(copies.ContainsKey))
            {
                var inputs = gate.Inputs.Select(input => copies.GetValueOrDefault(input, input));
                copies[gate.Name] = Add(gate with { Name = Inner(gate.Name), Inputs = [.. inputs] });
            }
        }

        return gates.Count <= MostGates
            ? copies.GetValueOrDefault(top, top)
            : throw new InvalidInputException("", "Setting the house events takes over 2 million gates. Analyse the event trees in parts.");
    }

    private static int Whole(PsaElement formula, string attribute, int least)
    {
        var text = formula.Required(attribute);
        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least && number <= formula.Children.Count
            ? number
            : throw formula.Refuse(Invariant($"'{attribute}' of <{formula.Tag}> is {Wording.Quote(text)}. Give a whole number from {least} to {formula.Children.Count}."));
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
        "constant" => Gate.House(name, formula.Truth()),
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
}
