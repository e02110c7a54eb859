using MathNet.Numerics.LinearAlgebra;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Tests.Numerics;

public class MatrixExponentialTests
{
    [Fact]
    public void Skew_matrix_gives_a_rotation()
    {
        var rotation = MatrixExponential.Of(Matrix<double>.Build.DenseOfArray(new double[,] { { 0, -20 }, { 20, 0 } }));

        Assert.Equal(Math.Cos(20), rotation[0, 0], 1e-12);
        Assert.Equal(Math.Sin(20), rotation[1, 0], 1e-12);
    }

    [Fact]
    public void Slow_rate_survives_beside_a_fast_one()
    {
        var result = MatrixExponential.Of(Matrix<double>.Build.DenseOfArray(new double[,] { { -1e15, 1e15 }, { 0, -1 } }));

        Assert.Equal(Math.Exp(-1), result[1, 1], 1e-12);
    }

    [Theory]
    [InlineData(1e-4, 0.5, 4_172_500)]
    [InlineData(1e-7, 100, 1e14)]
    [InlineData(1e-7, 100, 1e3)]
    public void Stiff_repairable_pair_fails_as_its_closed_form_says(double failure, double repair, double time)
    {
        double[] matrix = [0, 2 * failure, 0, repair, 0, failure, 0, 0, 0];
        var sum = (3 * failure) + repair;
        var fast = (sum + Math.Sqrt((sum * sum) - (8 * failure * failure))) / 2;
        var slow = 2 * failure * failure / fast;
        var expected = ((-fast * LogSpace.ExpM1(-slow * time)) - slow) / (fast - slow);

        MatrixExponential.ToTransitions(matrix, 3, time);

        Assert.Equal(1, matrix[2] / expected, 1e-10);
    }
}
