using Rams.Contracts.Api;
using Rams.Formats.Text;
using Rams.Reliability.BlockDiagrams;
using static System.FormattableString;

namespace Rams.Analyses.Systems;

/// <summary>A diagram's blocks and components, checked. A standby block becomes one component, in place of its units.</summary>
internal sealed class DiagramParts
{
    private const int MaxBlocks = 200;
    private const int MaxComponents = 1000;
    private const int MostStandbyUnits = 40;

    private readonly IReadOnlyList<BlockField> blocks;
    private readonly Dictionary<string, IReadOnlyList<string>> parts = [];
    private readonly Dictionary<string, Component> components = [];

    public DiagramParts(IReadOnlyList<BlockField> blocks, IReadOnlyList<ComponentField> items, HourClock clock)
    {
        this.blocks = blocks;
        CheckCount("blocks", blocks.Count, MaxBlocks);
        CheckCount("components", items.Count, MaxComponents);
        ModelFields.DistinctNames(blocks.Select(block => block.Name), "blocks");
        ModelFields.DistinctNames(items.Select(item => item.Name), "components");
        foreach (var (i, item) in items.Index())
        {
            components[item.Name] = ModelFields.Under(Invariant($"components[{i}]"), () => item.ToComponent(clock));
        }

        HashSet<string> known = [.. components.Keys, .. blocks.Select(block => block.Name)];
        foreach (var (i, block) in blocks.Index())
        {
            parts[block.Name] = ModelFields.Under(Invariant($"blocks[{i}]"), () => CheckedParts(block, known));
        }

        var reached = new HashSet<string>();
        Walk([Top], reached);
        Unused = [.. known.Except(reached)];
        if (blocks.Sum(block => block.Standby?.Count) is > MostStandbyUnits and var units)
        {
            throw new InvalidInputException("blocks", Invariant($"The standby blocks have {units} units together, and the limit is {MostStandbyUnits}. Analyse the system in parts."));
        }

        foreach (var (i, block) in blocks.Index().Where(entry => entry.Item.Standby is not null))
        {
            components[block.Name] = ModelFields.Under(Invariant($"blocks[{i}]"), () => Standby(block, items, clock));
        }

        Blocks = [.. blocks.Where(block => block.Standby is null).Select(block => block.ToBlock())];
    }

    public string Top => blocks[0].Name;

    public IReadOnlyList<Block> Blocks { get; }

    public IReadOnlyDictionary<string, Component> Components => components;

    /// <summary>What the first block does not reach.</summary>
    public IReadOnlyList<string> Unused { get; }

    /// <summary>What appears in more than one place.</summary>
    public IEnumerable<string> Repeated => parts.Values.SelectMany(names => names).CountBy(name => name).Where(entry => entry.Value > 1).Select(entry => entry.Key);

    private static void CheckCount(string field, int count, int most)
    {
        if (count < 1 || count > most)
        {
            throw new InvalidInputException(field, Invariant($"There are {count}. Give from 1 to {most}."));
        }
    }

    private IReadOnlyList<string> CheckedParts(BlockField block, HashSet<string> known)
    {
        var (field, names) = block.Parts();
        if (components.ContainsKey(block.Name))
        {
            throw new InvalidInputException("name", $"{Wording.Quote(block.Name)} names a component too. Give each its own name.");
        }

        var seen = new HashSet<string>();
        return names.FirstOrDefault(name => !known.Contains(name) || !seen.Add(name)) switch
        {
            null => names,
            var name when known.Contains(name) => throw new InvalidInputException(field, $"{Wording.Quote(name)} is listed twice, but one name is one item. Give each alike item its own name."),
            var name => throw new InvalidInputException(field, $"There is no block or component {Wording.Quote(name)}. {(Wording.Nearest(name, known) is { } near ? $"Did you mean {Wording.Quote(near)}?" : "Add it to 'components'.")}"),
        };
    }

    private void Walk(List<string> path, HashSet<string> reached)
    {
        if (path.IndexOf(path[^1]) < path.Count - 1)
        {
            throw new InvalidInputException("blocks", $"{Wording.Quote(path[^1])} is a part of itself, through {Wording.Quote(path[^2])}. Break the loop.");
        }

        foreach (var part in reached.Add(path[^1]) ? parts.GetValueOrDefault(path[^1], []) : [])
        {
            Walk([.. path, part], reached);
        }
    }

    private Component Standby(BlockField block, IReadOnlyList<ComponentField> items, HourClock clock)
    {
        var units = parts[block.Name];
        if (units.Intersect(Repeated).FirstOrDefault() is { } shared)
        {
            throw new InvalidInputException("standby", $"{Wording.Quote(shared)} appears elsewhere too, but a standby unit works only here. Use a Markov model for a shared reserve.");
        }

        var lives = units.Select(name => items.FirstOrDefault(item => item.Name == name)?.ToLifetime(clock)
            ?? throw new InvalidInputException("standby", $"{Wording.Quote(name)} is not a component with a life and without repair. Give it one, or use a Markov model."));
        return ModelFields.At(block.Switching is < 0 or > 1 ? "switching" : "standby", () => Component.Standby([.. lives], block.Switching ?? 1));
    }
}
