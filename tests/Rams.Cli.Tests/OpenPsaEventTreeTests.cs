using static Rams.Testing.OpenPsaSamples;

namespace Rams.Cli.Tests;

public sealed class OpenPsaEventTreeTests : IDisposable
{
    private const string Harm = "<sequence name='harm'/>";
    private const string Safe = "<sequence name='safe'/>";
    private const string Top = "<collect-formula><gate name='top'/></collect-formula>";
    private const string Half = "<collect-expression><float value='0.5'/></collect-expression>";
    private const string SwitchOn = "<set-house-event name='on'><constant value='true'/></set-house-event>";
    private const string IfFailed = $"<if><test-functional-event name='brake' state='fails'/>{Half}</if>";

    private readonly Cli cli = new();

    // The gate top is a (0.1), or bø (0.2) while the house event is on.
    [Theory]
    [InlineData(Top + Harm, Safe, 0.1)]
    [InlineData(SwitchOn + Top + Harm, Safe, 0.28)]
    [InlineData(Top + SwitchOn + Top + Harm, Safe, 0.1)]
    [InlineData(SwitchOn + Safe, Top + Harm, 0.1)]
    [InlineData(Top + Harm, $"<collect-formula>{B}</collect-formula>{Harm}", 0.28)]
    [InlineData(Half + Top + Harm, Half + SwitchOn + Top + Harm, 0.19)]
    [InlineData(IfFailed + Harm, IfFailed + Safe, 0.5)]
    [InlineData(IfFailed + Safe, IfFailed + Harm, 1)]
    [InlineData($"<collect-formula><constant value='false'/></collect-formula>{Harm}", Safe, 0)]
    public async Task A_sequence_gets_what_its_paths_collect(string fails, string holds, double expected)
    {
        var sequence = (await AnalyzeAsync(Fork(fails, holds))).Json["sequences"]![0]!;

        Assert.Equal(("overspeed", "harm"), ((string?)sequence["initiatingEvent"], (string?)sequence["name"]));
        Assert.Equal(expected, (double)sequence["probability"]!, 1e-15);
    }

    [Fact]
    public async Task A_collected_rate_gives_a_frequency()
    {
        var sequence = (await AnalyzeAsync($"<collect-expression><parameter name='rate'/></collect-expression>{Fork(Half + Top + Harm, Safe)}")).Json["sequences"]![0]!;

        Assert.Null(sequence["probability"]);
        Assert.Equal(8.76 * 0.5 * 0.1, (double)sequence["frequencyPerYear"]!, 1e-14);
    }

    [Theory]
    [InlineData("<branch name='again'/>", "in a loop")]
    [InlineData("<sequence name='restart'/>", "in a loop")]
    [InlineData("<sequence name='lost'/>", "'lost' is not defined")]
    [InlineData(Top, "must end in a <fork>")]
    [InlineData($"<collect-expression><float value='-1'/></collect-expression>{Harm}", "comes to -1")]
    public async Task A_faulty_path_is_refused(string fails, string message) => (await AnalyzeAsync(Fork(fails, Safe))).AssertFailedWith(message);

    public void Dispose() => cli.Dispose();

    private static string Fork(string fails, string holds) => $"<fork functional-event='brake'><path state='fails'>{fails}</path><path state='holds'>{holds}</path></fork>";

    private Task<Outcome> AnalyzeAsync(string initialState)
    {
        var model = Model($"<or>{A}<and>{B}<house-event name='on'/></and></or>", $"""
            <define-house-event name='on'/>
            <define-parameter name='rate' unit='hours-1'><float value='0.001'/></define-parameter>
            <define-initiating-event name='overspeed' event-tree='stop'/>
            <define-event-tree name='stop'>
              <define-functional-event name='brake'/>
              <define-sequence name='harm'/>
              <define-sequence name='safe'/>
              <define-sequence name='restart'><event-tree name='stop'/></define-sequence>
              <define-branch name='again'><branch name='again'/></define-branch>
              <initial-state>{initialState}</initial-state>
            </define-event-tree>
            """);
        return cli.RunAsync("analyze", cli.Write("model.xml", model), "--json");
    }
}
