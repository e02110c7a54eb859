using System.Globalization;
using System.Text.RegularExpressions;
using Rams.Analyses;
using Rams.Testing;

namespace Rams.Cli.Tests;

public sealed partial class ReportTests : IDisposable
{
    private readonly Cli cli = new();

    [Fact]
    public async Task The_report_is_written_beside_the_json_and_never_over_its_input()
    {
        var (model, page) = (cli.Write("pf.yaml", await File.ReadAllTextAsync(Repository.PathOf("examples/analyses/pf.yaml"))), Path.Combine(cli.Folder, "pf.html"));

        Assert.NotEmpty((await cli.RunAsync("analyze", model, "--json", "--report", page)).Json.AsObject());

        Assert.Contains("<dd>1.141 <small>y</small></dd>", await File.ReadAllTextAsync(page));
        (await cli.RunAsync("analyze", model, "--report", model)).AssertFailedWith("the input itself");
        (await cli.RunAsync("analyze", model, "--report", Path.Combine(cli.Folder, "none", "pf.html"))).AssertFailedWith("does not exist");
    }

    [Fact]
    public void Users_text_stays_text()
    {
        const string Text = "\"><script>ø";
        var html = new Report(Text)
        {
            Figures = [new(Text, Text, Text)],
            Tables = [new(Text, [Text], [[Text]])],
            Plots = [new(Text, new(Text, Text), new(Text), [new(Text, [new(1, 2)])])],
            Notes = [Text],
        }.ToHtml();

        Assert.DoesNotContain("<script", html);
        Assert.Equal(15, html.Split("&quot;&gt;&lt;script&gt;ø").Length - 1);
    }

    [Fact]
    public void A_logarithmic_axis_spaces_decades_evenly_and_says_what_it_leaves_out()
    {
        var html = Draw(isLogarithmic: true, PlotStyle.Line, new(0, 1), new(1, 1), new(1e3, 10), new(1e6, 100));

        var points = PointsOf(html);
        Assert.Equal(points[1].X - points[0].X, points[2].X - points[1].X, 0.2);
        Assert.Equal(points[1].Y - points[0].Y, points[2].Y - points[1].Y, 0.2);
        Assert.Contains("left out: 1.", html);
    }

    [Fact]
    public void A_step_holds_its_height_until_the_next_point() => Assert.Matches(@"d=""M[\d.]+ 12H816V348""", Draw(isLogarithmic: false, PlotStyle.Steps, new(0, 1), new(1, 0)));

    [Fact]
    public void Points_of_any_size_land_inside_the_frame()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 2000; trial++)
        {
            var (isLogarithmic, start) = (trial % 2 == 0, Math.Pow(10, random.Next(-200, 200)) * random.Next(1, 20));
            var end = start * (trial % 7 == 0 ? 1 : 1 + Math.Pow(10, random.Next(-15, 60) * random.NextDouble()));
            var sign = isLogarithmic || trial % 3 == 0 ? 1 : -1;

            var points = PointsOf(Draw(isLogarithmic, PlotStyle.Line, new(start, sign * end), new(end, sign * start)));

            Assert.NotEmpty(points);
            Assert.All(points, point => Assert.True(point is { X: >= 36 and <= 817, Y: >= 11 and <= 349 }, $"{start} to {end}: {point}"));
        }
    }

    public void Dispose() => cli.Dispose();

    private static string Draw(bool isLogarithmic, PlotStyle style, params PlotPoint[] points) =>
        new Report("") { Plots = [new("", new("x", null, isLogarithmic), new("y", null, isLogarithmic), [new("", points) { Style = style }])] }.ToHtml();

    private static List<PlotPoint> PointsOf(string html) =>
        [.. Trace().Match(html).Groups[1].Value.Split('L').Select(pair => pair.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToList()).Select(pair => new PlotPoint(pair[0], pair[1]))];

    [GeneratedRegex("""class="line" stroke="[^"]+" d="M([^"]+)""")]
    private static partial Regex Trace();
}
