using CsCheck;

namespace Rams.Testing;

internal static class SeededCases
{
    /// <summary>The same cases in every run. The seed of CsCheck's own <c>Sample</c> fixes only the first.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> gen, int count, ulong seed = 1)
    {
        var random = new PCG(1, seed);
        for (var i = 0; i < count; i++)
        {
            yield return gen.Generate(random, null, out _);
        }
    }
}
