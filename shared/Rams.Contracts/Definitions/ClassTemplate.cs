namespace Rams.Contracts.Definitions;

/// <summary>Classes to start from. Their limits and costs are examples, to be replaced.</summary>
/// <param name="Yaml">The same classes as a file for <c>rams apply</c>, with comments.</param>
public sealed record ClassTemplate(string Name, string Summary, IReadOnlyList<AssetClass> Classes, string Yaml);
