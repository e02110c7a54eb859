using System.Buffers;
using MathNet.Numerics.LinearAlgebra;

namespace Rams.Reliability.Numerics;

/// <summary>The matrix exponential by scaling and squaring (Moler and Van Loan 2003), arranged so that slow rates survive beside fast ones.</summary>
internal static class MatrixExponential
{
    // Enough for a norm of one half.
    private const int Terms = 16;

    /// <summary>exp(A) of any square matrix.</summary>
    public static Matrix<double> Of(Matrix<double> matrix)
    {
        var squarings = Squarings(Guard.Finite(matrix.InfinityNorm(), nameof(matrix)));
        var scaled = matrix * Math.ScaleB(1, -squarings);

        // The identity is added last: it would round the small entries away.
        var (excess, term) = (scaled, scaled);
        for (var k = 2; k <= Terms; k++)
        {
            term = term * scaled / k;
            excess += term;
        }

        for (var i = 0; i < squarings; i++)
        {
            excess = (2 * excess) + (excess * excess);
        }

        return excess + Matrix<double>.Build.DenseIdentity(matrix.RowCount);
    }

    /// <summary>
    /// Replaces the rates of a Markov process, row by row, with its transition probabilities over a time. The diagonal given is ignored.
    /// Only numbers of one sign are added, so even the smallest probabilities keep their digits.
    /// </summary>
    public static void ToTransitions(Span<double> rates, int states, double time)
    {
        var size = states * states;
        var rented = ArrayPool<double>.Shared.Rent(2 * size);
        var step = rented.AsSpan(0, size);
        var product = rented.AsSpan(size, size);

        var fastest = 0.0;
        for (var i = 0; i < states; i++)
        {
            rates[(i * states) + i] = 0;
            rates[(i * states) + i] = -Sum(rates.Slice(i * states, states));
            fastest = Math.Max(fastest, -rates[(i * states) + i]);
        }

        var squarings = Squarings(Math.Min(fastest * Guard.NonNegative(time), double.MaxValue));
        for (var i = 0; i < size; i++)
        {
            var diagonal = i % (states + 1) == 0;
            step[i] = (rates[i] + (diagonal ? fastest : 0)) * Math.ScaleB(time, -squarings);
            rates[i] = diagonal ? 1 : 0;
        }

        // Horner's rule. A state is first reached by the term whose order is its distance.
        for (var k = Terms + states; k >= 1; k--)
        {
            Multiply(step, rates, product, states);
            for (var i = 0; i < size; i++)
            {
                rates[i] = (product[i] / k) + (i % (states + 1) == 0 ? 1 : 0);
            }
        }

        NormaliseRows(rates, rates, states);
        for (var i = 0; i < squarings; i++)
        {
            Multiply(rates, rates, product, states);
            NormaliseRows(product, rates, states);
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    private static int Squarings(double norm) => norm <= 0.5 ? 0 : Math.ILogB(norm) + 2;

    private static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product, int states)
    {
        product.Clear();
        for (var row = 0; row < product.Length; row += states)
        {
            for (var k = 0; k < states; k++)
            {
                var factor = left[row + k];
                for (var j = 0; factor != 0 && j < states; j++)
                {
                    product[row + j] += factor * right[(k * states) + j];
                }
            }
        }
    }

    // Squaring doubles any error in a row's sum, so none is carried on.
    private static void NormaliseRows(ReadOnlySpan<double> from, Span<double> to, int states)
    {
        for (var row = 0; row < from.Length; row += states)
        {
            var sum = Sum(from.Slice(row, states));
            for (var j = row; j < row + states; j++)
            {
                to[j] = from[j] / sum;
            }
        }
    }

    private static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }
}
