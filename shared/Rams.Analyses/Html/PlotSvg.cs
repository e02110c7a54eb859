using System.Text;

namespace Rams.Analyses.Html;

/// <summary>Draws a plot as a figure of inline SVG with its legend.</summary>
internal static class PlotSvg
{
    private const int Width = 860;
    private const int Height = 400;
    private const int Top = 12;
    private const int Right = Width - 44;
    private const int Bottom = Height - 52;
    private const double LetterWidth = 7.5;

    // The palette of Okabe and Ito, which colour-blind readers can tell apart, without its yellow.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    // Drawn from the marker's centre.
    private static readonly string[] Markers = ["m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", "m-3-3h6v6h-6z", "m0-4l4 7h-8z", "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z"];

    public static string Of(Plot plot)
    {
        var lines = plot.Lines.Select(line => line with { Points = [.. line.Points.Where(point => PlotScale.CanShow(plot.X, point.X) && PlotScale.CanShow(plot.Y, point.Y))] }).ToList();
        var points = lines.SelectMany(line => line.Points).ToList();
        var leftOut = plot.Lines.Sum(line => line.Points.Count) - points.Count;
        var remark = leftOut == 0 ? "" : $"<p class=\"remark\">Points that these axes cannot show, such as zero on a logarithmic scale, are left out: {Markup.Number(leftOut)}.</p>";
        var drawing = points.Count == 0 ? "<p class=\"remark\">There is nothing to draw.</p>" : Draw(plot, lines.FindAll(line => line.Points.Count > 0), points);
        return $"<figure><h2>{Markup.Text(plot.Title)}</h2>\n{drawing}{remark}</figure>\n";
    }

    private static string Draw(Plot plot, List<PlotLine> lines, List<PlotPoint> points)
    {
        var (across, up) = (new PlotScale(plot.X, points.ConvertAll(point => point.X)), new PlotScale(plot.Y, points.ConvertAll(point => point.Y)));
        var left = 36 + (LetterWidth * up.Ticks.Max(tick => tick.Label.Length));
        List<string> parts =
        [
            $"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{Markup.Text(plot.Title)}\">",
            .. across.Ticks.Select(tick => $"<path class=\"grid\" d=\"M{X(tick.Value)} {Top}V{Bottom}\"/><text x=\"{X(tick.Value)}\" y=\"{Bottom + 18}\" text-anchor=\"middle\">{tick.Label}</text>"),
            .. up.Ticks.Select(tick => $"<path class=\"grid\" d=\"M{Pixel(left)} {Y(tick.Value)}H{Right}\"/><text x=\"{Pixel(left - 8)}\" y=\"{Y(tick.Value)}\" dy=\"4\" text-anchor=\"end\">{tick.Label}</text>"),
            $"<path class=\"frame\" d=\"M{Pixel(left)} {Top}V{Bottom}H{Right}\"/>",
            $"<text x=\"{Pixel((left + Right) / 2)}\" y=\"{Height - 10}\" text-anchor=\"middle\">{Label(plot.X)}</text>",
            $"<text transform=\"translate(14 {(Top + Bottom) / 2}) rotate(-90)\" text-anchor=\"middle\">{Label(plot.Y)}</text>",
        ];

        // Lines of one name, such as a pair of bounds, share a colour and an entry in the legend.
        var legend = new StringBuilder();
        foreach (var (index, named) in lines.GroupBy(line => line.Name).Index())
        {
            parts.AddRange(named.Select(line => Trace(StyleOf(line), index, [.. line.Points.Select(point => (X(point.X), Y(point.Y)))])));
            var style = StyleOf(named.First());
            var sample = Trace(style, index, style == PlotStyle.Points ? [("14", "6")] : [("0", "6"), ("28", "6")]);
            legend.Append("<li><svg viewBox=\"0 0 28 12\" aria-hidden=\"true\">").Append(sample).Append("</svg>").Append(Markup.Text(named.Key)).Append("</li>");
        }

        return $"{string.Join('\n', parts)}</svg>\n<ul class=\"legend\">{legend}</ul>";

        string X(double value) => Pixel(left + (across.Share(value) * (Right - left)));

        string Y(double value) => Pixel(Bottom - (up.Share(value) * (Bottom - Top)));
    }

    private static PlotStyle StyleOf(PlotLine line) => line.Points.Count == 1 ? PlotStyle.Points : line.Style;

    private static string Trace(PlotStyle style, int index, List<(string X, string Y)> points)
    {
        var moves = points.Where((point, i) => i > 0 && point != points[i - 1]);
        var path = style == PlotStyle.Points
            ? string.Concat(points.Distinct().Select(point => $"M{point.X} {point.Y}{Markers[index % Markers.Length]}"))
            : $"M{points[0].X} {points[0].Y}{string.Concat(moves.Select(point => style == PlotStyle.Steps ? $"H{point.X}V{point.Y}" : $"L{point.X} {point.Y}"))}";

        // Once the colours are used up, dots tell a line from the earlier one of its colour.
        var kind = style switch { PlotStyle.Points => "points", PlotStyle.Dashed => "line dashed", _ => index < Colours.Length ? "line" : "line dotted" };
        return $"<path class=\"{kind}\" stroke=\"{Colours[index % Colours.Length]}\" d=\"{path}\"/>";
    }

    private static string Label(Axis axis) => Markup.Text($"{axis.Name}{(axis.Unit is null ? "" : $" ({axis.Unit})")}{(axis.IsLogarithmic ? ", log scale" : "")}");

    private static string Pixel(double position) => Markup.Write(position, "0.#");
}
