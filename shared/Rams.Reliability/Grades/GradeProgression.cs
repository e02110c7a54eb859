using System.Buffers;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Grades;

/// <summary>Solves Vatn 2007, eq. 47, exactly.</summary>
internal static class GradeProgression
{
    // The series needs about one term for each expected jump; beyond this, squaring a matrix is cheaper.
    private const double MaxJumps = 200;
    private const double Negligible = 1e-14;

    /// <summary>Moves the probabilities of consecutive grades on in place. The last grade is never left, so there is one rate fewer.</summary>
    public static void Advance(Span<double> state, ReadOnlySpan<double> rates, double elapsed)
    {
        while (rates.Length > 0 && state[0] == 0)
        {
            state = state[1..];
            rates = rates[1..];
        }

        var fastest = 0.0;
        foreach (var rate in rates)
        {
            fastest = rate > fastest ? rate : fastest;
        }

        if (fastest * elapsed > MaxJumps)
        {
            BySquaring(state, rates, elapsed);
        }
        else if (fastest * elapsed > 0)
        {
            ByUniformisation(state, rates, fastest, fastest * elapsed);
        }
    }

    // Jensen 1953: a Poisson number of chances to jump.
    private static void ByUniformisation(Span<double> state, ReadOnlySpan<double> rates, double fastest, double jumps)
    {
        Span<double> term = stackalloc double[state.Length];
        Span<double> chances = stackalloc double[state.Length];
        var weight = Math.Exp(-jumps);
        for (var i = 0; i < state.Length; i++)
        {
            (term[i], state[i], chances[i]) = (state[i], state[i] * weight, i < rates.Length ? rates[i] / fastest : 0);
        }

        for (var k = 1; k < jumps || k <= state.Length + 2 || weight > Negligible; k++)
        {
            weight *= jumps / k;
            var arriving = 0.0;
            for (var i = 0; i < state.Length; i++)
            {
                var leaving = term[i] * chances[i];
                var now = term[i] - leaving + arriving;
                term[i] = now;
                state[i] += weight * now;
                arriving = leaving;
            }
        }
    }

    private static void BySquaring(Span<double> state, ReadOnlySpan<double> rates, double elapsed)
    {
        var states = state.Length;
        var rented = ArrayPool<double>.Shared.Rent(states * states);
        var matrix = rented.AsSpan(0, states * states);
        matrix.Clear();
        for (var i = 0; i < rates.Length; i++)
        {
            matrix[(i * states) + i + 1] = rates[i];
        }

        MatrixExponential.ToTransitions(matrix, states, elapsed);
        for (var to = states - 1; to >= 0; to--)
        {
            var sum = 0.0;
            for (var from = 0; from <= to; from++)
            {
                sum += state[from] * matrix[(from * states) + to];
            }

            state[to] = sum;
        }

        ArrayPool<double>.Shared.Return(rented);
    }
}
