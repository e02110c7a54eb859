namespace Rams.Planner.Workloads;

internal static class Seeds
{
    /// <summary>Random numbers that follow from names alone, so that neither the order of assets nor the process changes an answer.</summary>
    public static Random For(params ReadOnlySpan<string?> names)
    {
        // FNV-1a, since the hash of a string differs from one process to the next.
        var hash = 2166136261;
        foreach (var name in names)
        {
            foreach (var unit in $"{name}\0")
            {
                hash = (hash ^ unit) * 16777619;
            }
        }

        return new Random((int)(hash >> 1));
    }
}
