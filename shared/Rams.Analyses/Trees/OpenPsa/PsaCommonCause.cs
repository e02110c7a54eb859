using System.Globalization;
using MathNet.Numerics;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>A group of events that may fail together.</summary>
internal sealed class PsaCommonCause
{
    private const int MostCombinations = 10_000;
    private const double SumTolerance = 1e-4;

    private readonly PsaElement group;
    private readonly string model;
    private readonly double[] factors;

    public PsaCommonCause(PsaElement group, PsaNames events, PsaExpressions expressions)
    {
        (this.group, model) = (group, group.Required("model"));
        if (model is not ("beta-factor" or "MGL" or "alpha-factor" or "phi-factor"))
        {
            throw group.Refuse($"The common cause model {Wording.Quote(model)} is not supported. Supported: beta-factor, MGL, alpha-factor, phi-factor.");
        }

        if (group.Children is not [{ Tag: "members" }, { Tag: "distribution" } distribution, { Tag: "factor" or "factors" } listed])
        {
            throw group.Refuse("<define-CCF-group> needs <members>, <distribution> and <factor>, in that order.");
        }

        Members = MembersOf(group).ConvertAll(member => events.Find(member).Id);
        Probability = expressions.Probability(distribution);
        factors = model == "beta-factor"
            ? [expressions.Probability(listed.Tag == "factors" ? listed.Only("factor") : listed)]
            : Array.ConvertAll(ByLevel(listed.Tag == "factors" ? listed.Children : [listed]), expressions.Probability);
    }

    public List<string> Members { get; }

    /// <summary>That one member fails, from any cause.</summary>
    public double Probability { get; }

    /// <summary>Null for the other models.</summary>
    public double? Beta => model == "beta-factor" ? factors[0] : null;

    private int LowestLevel => model == "MGL" ? 2 : 1;

    public static List<PsaElement> MembersOf(PsaElement group) => group.Children.Find(child => child.Tag == "members")?.Children is { } members
        ? members.Find(member => member.Tag != "basic-event") is { } other ? throw other.Unsupported("basic-event") : members
        : throw group.Refuse("<define-CCF-group> has no <members>. List them.");

    /// <summary>An independent event for each set of members that can fail together.</summary>
    public IEnumerable<(string[] Members, double Probability)> Combinations()
    {
        var sizes = Enumerable.Range(1, factors.Length + LowestLevel - 1).ToList();
        if (sizes.Sum(size => SpecialFunctions.Binomial(Members.Count, size)) > MostCombinations)
        {
            throw group.Refuse(Invariant($"The members of {Wording.Quote(group.Name)} combine in over {MostCombinations:N0} ways. Give fewer levels, or use beta-factor."));
        }

        if (model != "MGL" && (factors.Sum() == 0 || (model == "phi-factor" && Math.Abs(factors.Sum() - 1) > SumTolerance)))
        {
            throw group.Refuse(Invariant($"The factors of {Wording.Quote(group.Name)} add up to {factors.Sum():G6}. Make that 1."));
        }

        return sizes.SelectMany(size => Subsets(0, size).Select(members => (members, Share(size) * Probability)));
    }

    /// <summary>Of one member's probability, the share that goes to one given set of this size.</summary>
    private double Share(int size)
    {
        var setsWithMember = SpecialFunctions.Binomial(Members.Count - 1, size - 1);
        return model switch
        {
            "MGL" => factors.Take(size - 1).Aggregate(1.0, (product, factor) => product * factor) * (1 - factors.ElementAtOrDefault(size - 1)) / setsWithMember,

            // For tests that are not staggered.
            "alpha-factor" => size * factors[size - 1] / factors.Select((alpha, i) => (i + 1) * alpha).Sum() / setsWithMember,
            _ => factors[size - 1],
        };
    }

    private IEnumerable<string[]> Subsets(int start, int size) => size == 0
        ? [[]]
        : Enumerable.Range(start, Members.Count - start - size + 1).SelectMany(i => Subsets(i + 1, size - 1).Select(rest => (string[])[Members[i], .. rest]));

    /// <summary>Sorts factors by level. One that states none follows the one before it.</summary>
    private PsaElement[] ByLevel(List<PsaElement> listed)
    {
        if (Members.Count < 2 || listed.Count == 0 || listed.Count + LowestLevel - 1 > Members.Count)
        {
            throw group.Refuse(Invariant($"{Wording.Quote(group.Name)} needs two or more members, and factors from level {LowestLevel} up to their number at most."));
        }

        var (sorted, level) = (new PsaElement[listed.Count], LowestLevel - 1);
        foreach (var factor in listed)
        {
            var text = factor.Attribute("level") ?? Invariant($"{level + 1}");
            var isInRange = int.TryParse(text, CultureInfo.InvariantCulture, out level) && level >= LowestLevel && level - LowestLevel < sorted.Length;
            if (!isInRange || sorted[level - LowestLevel] is not null)
            {
                throw factor.Refuse(Invariant($"The level {Wording.Quote(text)} does not fit. Give one factor for each level from {LowestLevel}, without gaps."));
            }

            sorted[level - LowestLevel] = factor.Tag == "factor" ? factor : throw factor.Unsupported("factor");
        }

        return sorted;
    }
}
