namespace Rams.Reliability.Track;

/// <summary>A piece of a run that an earlier run covers.</summary>
/// <param name="Km">Its middle, as stated.</param>
internal sealed record AlignedPiece(double Km, PieceMatch Match, bool IsSure);

/// <summary>Aligns a run to earlier ones, in pieces of 200 m that overlap by half. Each is sought near the shift of the one before, so a stretch can add up.</summary>
internal static class RunAligner
{
    public const double PieceKm = (double)PieceMatcher.PieceCells / TrackProfile.CellsPerKm;

    private const int Step = PieceMatcher.PieceCells / 2;
    private const double NearM = 25;
    private const double FarM = 100;

    // An odometer that is out by more than this much is broken.
    private const double LargestStretch = 0.01;

    // With no neighbour to bear it out, a piece needs a correlation that chance hardly gives.
    private const double LoneCorrelation = 0.8;

    /// <param name="earlier">Each is tried in turn, so that one bad run among them does no harm.</param>
    public static List<AlignedPiece> Align(TrackProfile run, IReadOnlyList<TrackProfile> earlier)
    {
        string[] channels = [.. run.Blocks.Keys.Select(block => block.Channel).Distinct().Order(StringComparer.Ordinal)];
        var matches = new List<(double Km, PieceMatch Match)>();
        var expected = 0.0;
        foreach (var first in PieceStarts(run))
        {
            var tried = new[] { (Around: expected, Reach: NearM), (Around: expected, Reach: FarM), (Around: 0, Reach: FarM) }.Distinct()
                .SelectMany(_ => earlier, (search, profile) => PieceMatcher.Match(run, profile, channels, first, search.Around, search.Reach));
            if (FirstClear(tried) is { } match)
            {
                matches.Add(((double)(first + Step) / TrackProfile.CellsPerKm, match));
                expected = match.IsClear && IsBorneOut(matches, matches.Count - 1) ? match.ShiftM : expected;
            }
        }

        var isShort = matches.Count < 4;
        return
        [
            .. matches.Select((piece, index) =>
                new AlignedPiece(piece.Km, piece.Match, piece.Match.IsClear && (IsBorneOut(matches, index) || (isShort && piece.Match.Correlation >= LoneCorrelation)))),
        ];
    }

    private static IEnumerable<long> PieceStarts(TrackProfile run) =>
        from km in run.Blocks.Keys.Select(block => block.Km).Distinct().Order()
        from piece in Enumerable.Range(0, TrackProfile.CellsPerKm / Step)
        select ((long)km * TrackProfile.CellsPerKm) + (piece * Step);

    /// <returns>Failing a clear one, the first; null where nothing could be compared.</returns>
    private static PieceMatch? FirstClear(IEnumerable<PieceMatch?> tried)
    {
        PieceMatch? first = null;
        foreach (var match in tried)
        {
            if (match is { IsClear: true })
            {
                return match;
            }

            first ??= match;
        }

        return first;
    }

    // By a piece nearby with the same shift. One that overlaps it shares its luck, and does not count.
    private static bool IsBorneOut(List<(double Km, PieceMatch Match)> matches, int index)
    {
        var (km, match) = matches[index];
        return matches.Skip(index - 3).Take(7).Any(other =>
            other.Match.IsClear
            && Math.Abs(other.Km - km) is > 0.75 * PieceKm and < 2 * PieceKm and var apart
            && Math.Abs(other.Match.ShiftM - match.ShiftM) <= 0.5 + (LargestStretch * 1000 * apart));
    }
}
