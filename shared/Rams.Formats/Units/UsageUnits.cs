namespace Rams.Formats.Units;

/// <summary>Compares units of usage, which are free text: km, operations, MGT. Usage is never converted.</summary>
public static class UsageUnits
{
    private static readonly HashSet<string> Counts = new(
        ["count", "counts", "cycle", "cycles", "operation", "operations", "ops", "throws", "n", "no"], StringComparer.OrdinalIgnoreCase);

    public static bool AreSame(string stated, string unit) =>
        stated.Equals(unit, StringComparison.OrdinalIgnoreCase)
        || UnitConversion.AreSame(Noun(stated), Noun(unit))
        || (Counts.Contains(Noun(stated)) && Counts.Contains(Noun(unit)));

    // Running hours are hours, but 1000 km are not kilometres.
    private static string Noun(string unit) =>
        unit.Split([' ', '-', '_'], 2) is [var first, var rest] && first.EndsWith("ing", StringComparison.OrdinalIgnoreCase) ? rest : unit;
}
