using Rams.Reliability.Numerics;

namespace Rams.Reliability.Tests.Numerics;

public class TailTests
{
    [Theory]
    [InlineData(1e-17, 1e-17, 1e-17)]
    [InlineData(-1e-9, -1.0000000005e-9, -9.999999995e-10)]
    [InlineData(1, 0.6931471805599453, 1.718281828459045)]
    public void LogP1_and_ExpM1_keep_their_digits_near_zero(double x, double logP1, double expM1)
    {
        Assert.Equal(1, LogSpace.LogP1(x) / logP1, 1e-14);
        Assert.Equal(1, LogSpace.ExpM1(x) / expM1, 1e-14);
    }

    [Theory]
    [InlineData(-1000, -500007.8266948122)]
    [InlineData(-37, -689.0305855768908)]
    [InlineData(-30, -454.32124395634327)]
    [InlineData(-5, -15.064998393988727)]
    [InlineData(0, -0.6931471805599453)]
    [InlineData(9, -1.1285884059538324e-19)]
    public void Log_of_the_normal_cdf_matches_SciPy(double z, double expected) =>
        Assert.Equal(1, StandardNormal.LogCdf(z) / expected, 1e-12);
}
