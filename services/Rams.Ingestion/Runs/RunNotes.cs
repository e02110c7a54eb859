using Rams.Contracts.Definitions;
using Rams.Contracts.Track;
using Rams.Formats.Runs;
using Rams.Reliability.Track;

namespace Rams.Ingestion.Runs;

/// <summary>Says what was assumed of a run, or left out of it.</summary>
internal static class RunNotes
{
    private const int StretchesNamed = 5;

    /// <param name="doubt">What looked wrong in a run that was stored all the same.</param>
    public static IEnumerable<string> On(RunPart part, ShiftCurve shifts, int barelyCovered, long rejected, long unusable, string? doubt) => new[]
    {
        part.IsMirrored ? "Its positions counted from the wrong end, and were turned round. Check whether left and right are swapped too." : null,
        OnUnsure(part.Pieces ?? [], shifts),
        barelyCovered > 0 ? $"Segments that got no reading, since it covers less than half of them: {barelyCovered:N0}." : null,
        Math.Max(rejected, unusable) > RunPoints.MaxRejected ? $"{rejected + unusable:N0} values or rows could not be used; only the first are listed." : null,
        doubt?.Split(": ", 2)[^1],
    }.OfType<string>();

    private static string? OnUnsure(IReadOnlyList<RunPiece> pieces, ShiftCurve shifts)
    {
        if (pieces.Count > 0 && pieces.All(piece => piece.ShiftM is null))
        {
            return "It matches no earlier run, so its stated positions are used. Unless the track has been tamped or renewed, check that it was made on this line and track.";
        }

        var stretches = new List<KmRange>();
        foreach (var km in pieces.Select(piece => piece.Km).Where(km => shifts.At(km) is null))
        {
            var joins = stretches is [.., var last] && km - last.To < RunAligner.PieceKm;
            var from = joins ? stretches[^1].From : km - (RunAligner.PieceKm / 4);
            stretches.RemoveRange(stretches.Count - (joins ? 1 : 0), joins ? 1 : 0);
            stretches.Add(new KmRange(from, km + (RunAligner.PieceKm / 4)));
        }

        var named = string.Join(", ", stretches.Take(StretchesNamed).Select(stretch => $"{stretch.From:0.##} to {stretch.To:0.##}"));
        var more = stretches.Count > StretchesNamed ? $" and {stretches.Count - StretchesNamed} more stretches" : "";
        return stretches.Count == 0 ? null : $"Its position is unsure at km {named}{more}, so the stated one is used there.";
    }
}
