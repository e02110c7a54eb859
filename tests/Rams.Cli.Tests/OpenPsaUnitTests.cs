using static Rams.Testing.OpenPsaSamples;

namespace Rams.Cli.Tests;

public sealed class OpenPsaUnitTests : IDisposable
{
    private const string Time = "<system-mission-time/>";
    private const string Yearly = "<parameter name='yearly'/>";
    private const string Parameters = $"""
        <define-parameter name='bare'><float value='0.01'/></define-parameter>
        <define-parameter name='yearly' unit='years-1'><float value='0.01'/></define-parameter>
        <define-parameter name='hourly' unit='hours-1'>{Yearly}</define-parameter>
        <define-parameter name='fits' unit='fit'><float value='1000'/></define-parameter>
        <define-parameter name='life' unit='years'><float value='100'/></define-parameter>
        <define-parameter name='month' unit='hours'><float value='730'/></define-parameter>
        """;

    private readonly Cli cli = new();

    [Theory]
    [InlineData($"<exponential>{Yearly}{Time}</exponential>", 0.01)]
    [InlineData($"<exponential><parameter name='bare' unit='years-1'/>{Time}</exponential>", 0.01)]
    [InlineData($"<exponential><mean><parameter name='bare'/><parameter name='bare' unit='years-1'/></mean>{Time}</exponential>", 0.01)]
    [InlineData($"<exponential><parameter name='hourly'/>{Time}</exponential>", 0.01)]
    [InlineData($"<exponential><parameter name='fits'/>{Time}</exponential>", 0.00876)]
    [InlineData("<exponential><parameter name='fits'/><int value='2000'/></exponential>", 0.002)]
    [InlineData("<exponential><float value='0.01'/><system-mission-time unit='years'/></exponential>", 0.01)]
    [InlineData($"<exponential>{Yearly}<int value='2'/></exponential>", 0.02)]
    [InlineData($"<exponential><add>{Yearly}<parameter name='fits'/></add><mul><int value='2'/>{Time}</mul></exponential>", 0.03752)]
    [InlineData($"<exponential><div><int value='1'/><parameter name='life'/></div>{Time}</exponential>", 0.01)]
    [InlineData($"<Weibull><parameter name='life'/><int value='2'/><int value='0'/>{Time}</Weibull>", 0.0001)]
    [InlineData($"<periodic-test>{Yearly}<parameter name='month'/><int value='0'/>{Time}</periodic-test>", 0.01 / 12)]
    [InlineData($"<sub><int value='1'/><exp><neg><mul>{Yearly}{Time}</mul></neg></exp></sub>", 0.01)]
    public async Task A_stated_unit_is_used(string expression, double hazard) =>
        Assert.Equal(1 - Math.Exp(-hazard), (double)(await AnalyzeAsync(expression)).Json["probability"]!, 1e-14);

    [Theory]
    [InlineData($"<exponential><parameter name='yearly' unit='hours-1'/>{Time}</exponential>", "has the unit 'hours-1' here and 'years-1' at line")]
    [InlineData($"<exponential><parameter name='bare' unit='days-1'/>{Time}</exponential>", "'days-1' is not a unit of Open-PSA")]
    [InlineData($"<exponential><float value='0.01' unit='years-1'/>{Time}</exponential>", "<float> takes no unit")]
    [InlineData($"<exponential><parameter name='life'/>{Time}</exponential>", "this is a time, and a rate is needed")]
    [InlineData($"<exponential>{Yearly}<system-mission-time unit='fit'/></exponential>", "this is a time, and a rate is needed")]
    [InlineData(Yearly, "this is a rate, and a plain number is needed")]
    [InlineData($"<exponential>{Yearly}<int value='8760'/></exponential>", "The time 8760 has no unit")]
    [InlineData($"<periodic-test>{Yearly}<int value='1'/><int value='0'/>{Time}</periodic-test>", "mixes hours and years")]
    [InlineData($"<exponential><div>{Yearly}<int value='8760'/></div>{Time}</exponential>", "may do that already")]
    [InlineData($"<exponential><mul><parameter name='fits'/><float value='1e-9'/></mul>{Time}</exponential>", "may do that already")]
    [InlineData($"<add>{Yearly}<parameter name='life'/></add>", "joins a time with a rate")]
    public async Task A_unit_that_cannot_be_used_is_refused(string expression, string message) => (await AnalyzeAsync(expression)).AssertFailedWith(message);

    public void Dispose() => cli.Dispose();

    private Task<Outcome> AnalyzeAsync(string expression) => cli.RunAsync("analyze", cli.Write("model.xml", Model(A, Parameters, expression)), "--json");
}
