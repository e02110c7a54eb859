using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Definitions;
using Rams.Contracts.Track;
using Rams.Formats.Text;
using Rams.Ingestion.Lines;
using Rams.Reliability.Track;

namespace Rams.Ingestion.Runs;

/// <summary>Finds where a run's points truly lie, and whether it was made where and in the units that it says.</summary>
internal sealed class RunPlacement(IngestionDb db, Stretch track, IReadOnlyDictionary<string, string> units, CancellationToken cancellation)
{
    // Below this share of sure pieces a run matches nothing, and above the other it matches beyond doubt.
    private const double Unmatched = 0.2;
    private const double Matched = 0.6;

    // Track gets neither this much rougher nor smoother between runs, while the nearest wrong unit is a factor of ten.
    private const double UnitRatio = 6;

    private const double LeastShiftM = 0.03;
    private const int OtherTracksTried = 30;
    private const double SampleKm = 3;

    /// <summary>Why the run looks wrong; null where nothing does.</summary>
    public string? Doubt { get; private set; }

    /// <summary>The points where a part's record puts them.</summary>
    public static (PlacedPoints Points, ShiftCurve Shifts) Place(PlacedPoints stated, RunPart part)
    {
        var shifts = new ShiftCurve([.. (part.Pieces ?? []).Where(piece => piece.ShiftM is not null).Select(piece => (piece.Km, piece.ShiftM.GetValueOrDefault()))]);
        var facing = part.IsMirrored ? stated.Mirrored() : stated;

        // A run that lies where it says is not moved off a boundary by the noise in its shift.
        double Shifted(double km) => shifts.At(km) is { } metres && Math.Abs(metres) >= LeastShiftM ? km + (metres / 1000) : km;
        return (part.Pieces?.Any(piece => piece.ShiftM is not null) is true ? facing.Moved(Shifted) : facing, shifts);
    }

    public static RunAlignment Summary(IReadOnlyList<RunPart> parts)
    {
        var pieces = parts.SelectMany(part => part.Pieces ?? []).ToList();
        var sure = pieces.FindAll(piece => piece.ShiftM is not null);
        var shifts = new ShiftCurve([.. sure.OrderBy(piece => piece.Km).Select(piece => (piece.Km, piece.ShiftM.GetValueOrDefault()))]);
        return new RunAlignment
        {
            State = parts.All(part => part.Pieces is null) ? AlignmentState.NotTried
                : pieces.Count == 0 ? AlignmentState.First
                : sure.Count == 0 ? AlignmentState.Unsure
                : pieces.TrueForAll(piece => shifts.At(piece.Km) is not null) ? AlignmentState.Aligned
                : AlignmentState.Partly,
            SureShare = pieces.Count == 0 ? null : Math.Round((double)sure.Count / pieces.Count, 3),
            ShiftM = Median(sure.Select(piece => piece.ShiftM.GetValueOrDefault())),
            LeastShiftM = sure.Min(piece => piece.ShiftM),
            GreatestShiftM = sure.Max(piece => piece.ShiftM),
            Correlation = Median(sure.Select(piece => piece.Correlation)),
        };
    }

    /// <param name="run">The id of the run, whose own earlier parts are no reference.</param>
    public async Task<RunPart> AlignAsync(PlacedPoints stated, string run, string fingerprint)
    {
        if (!stated.AreDense || units.Count == 0)
        {
            return new RunPart(fingerprint, IsMirrored: false, Pieces: null);
        }

        var earlier = await ProfileRow.LayersAsync(ProfileRow.On(db, track with { Range = stated.Range }).Where(row => row.Run != run), units, cancellation);
        var profile = earlier.Count == 0 ? new TrackProfile() : stated.ToProfile(units.Keys);
        var (pieces, isMirrored) = (RunAligner.Align(profile, earlier), false);
        if (pieces.Count > 0 && SureShare(pieces) < Unmatched)
        {
            var mirrored = RunAligner.Align(stated.Mirrored().ToProfile(units.Keys), earlier);
            (pieces, isMirrored) = SureShare(mirrored) >= Matched ? (mirrored, true) : (pieces, false);
            Doubt = isMirrored ? null : await OtherTrackAsync(profile, stated.Range);
        }

        Doubt ??= UnitDoubt(pieces);
        var rounded = pieces.ConvertAll(piece => new RunPiece(piece.Km, piece.IsSure ? Math.Round(piece.Match.ShiftM, 2) + 0.0 : null, Math.Round(piece.Match.Correlation, 2)));
        return new RunPart(fingerprint, isMirrored, rounded);
    }

    private static double SureShare(List<AlignedPiece> pieces) => (double)pieces.Count(piece => piece.IsSure) / Math.Max(1, pieces.Count);

    private static double? Median(IEnumerable<double> values) => values.Order().ToList() is { Count: > 0 } sorted ? sorted[sorted.Count / 2] : null;

    private string? UnitDoubt(List<AlignedPiece> pieces) => (
        from channel in pieces.SelectMany(piece => piece.Match.SizeRatios).GroupBy(ratio => ratio.Key, ratio => ratio.Value)
        let ratio = Median(channel) ?? 1
        where channel.Count() >= 3 && ratio is > UnitRatio or < 1 / UnitRatio
        let size = ratio > 1 ? $"{Wording.Rounded(ratio)} times as large as" : $"1/{Wording.Rounded(1 / ratio)} of what it was"
        select $"units: {Wording.Quote(channel.Key)} is about {size} in earlier runs, so it is unlikely to be in {(units[channel.Key] is { Length: > 0 } unit ? unit : "their unit")}. "
            + "Give its unit, or void the earlier run if that was wrong.").FirstOrDefault();

    // Tries the middle of the run against the other tracks that have been measured at those kilometres.
    private async Task<string?> OtherTrackAsync(TrackProfile profile, KmRange range)
    {
        var middle = (range.From + range.To) / 2;
        var sample = range.Within(new KmRange(middle - (SampleKm / 2), middle + (SampleKm / 2)));
        var km = (int)Math.Floor(middle);
        var others = await db.Set<ProfileRow>().Where(row => row.Km == km).Select(row => new { row.Line, row.Track }).Distinct()
            .OrderBy(other => other.Line != track.Line).ThenBy(other => other.Line).Take(OtherTracksTried).ToListAsync(cancellation);
        var piece = new TrackProfile();
        foreach (var (block, cells) in profile.Blocks.Where(block => block.Key.Km >= Math.Floor(sample.From) && block.Key.Km <= sample.To))
        {
            piece.Fill(block.Channel, block.Km, cells);
        }

        foreach (var other in others.Where(other => (other.Line, other.Track) != (track.Line, track.Track ?? "")))
        {
            var layers = await ProfileRow.LayersAsync(ProfileRow.On(db, new Stretch(other.Line, other.Track, sample)), units, cancellation);
            if (SureShare(RunAligner.Align(piece, layers)) >= Matched)
            {
                var name = other.Track.Length == 0 ? Wording.Quote(other.Line) : $"track {Wording.Quote(other.Track)} of {Wording.Quote(other.Line)}";
                return $"line: The run matches no earlier one where it is said to be, but it matches those on {name}. Send it for that.";
            }
        }

        return null;
    }
}
