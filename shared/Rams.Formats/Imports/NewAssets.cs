using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;

namespace Rams.Formats.Imports;

/// <summary>The assets that an import registers for its tags.</summary>
/// <param name="parentClasses">From the top. With any, the end of a tag names the parts: <c>968/axl1/l</c> lies under <c>968/axl1</c> and <c>968</c>.</param>
internal sealed class NewAssets(string className, IReadOnlyList<string> parentClasses)
{
    private readonly HashSet<string> offered = [];

    public IEnumerable<string> Classes => parentClasses.Prepend(className);

    public bool IsOffered(string tag) => offered.Contains(tag);

    /// <summary>Those that the tags need and that were not offered before, each after its parent.</summary>
    /// <param name="repeatsParents">True where the parents that were offered before were not stored, as in a dry run.</param>
    /// <exception cref="InvalidInputException">A tag has too few levels.</exception>
    public (List<Asset> Assets, int Repeated) For(IEnumerable<string> tags, bool repeatsParents)
    {
        var needed = tags.Distinct().Where(tag => !offered.Contains(tag)).SelectMany(Levels).DistinctBy(asset => asset.Tag).ToList();
        var repeated = needed.Count(asset => offered.Contains(asset.Tag));
        needed.RemoveAll(asset => !offered.Add(asset.Tag) && !repeatsParents);
        return (needed, repeatsParents ? repeated : 0);
    }

    private IEnumerable<Asset> Levels(string tag)
    {
        var names = tag.Split('/');
        var top = names.Length - parentClasses.Count;
        if (top < 1)
        {
            throw new InvalidInputException("--parent-classes", $"{Wording.Quote(tag)} has too few levels for {parentClasses.Count} classes above it. Give one for each {{part}} in --wide.");
        }

        return parentClasses.Append(className).Select((name, level) => new Asset
        {
            Tag = string.Join('/', names[..(top + level)]),
            Class = name,
            Parent = level == 0 ? null : string.Join('/', names[..(top + level - 1)]),
            Position = level == 0 ? null : names[top + level - 1],
        });
    }
}
