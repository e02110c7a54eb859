using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Restorations;
using Rams.Hosting.Series;
using Rams.Reliability.Signals;

namespace Rams.Degradation.Conditions;

/// <summary>What is recorded of one series from some time on, in the order of its <see cref="Timeline"/>.</summary>
internal sealed record SeriesHistory(IReadOnlyList<Sample> Samples, IReadOnlyList<Work> Work)
{
    /// <summary>The time of the latest voided reading.</summary>
    public long? LastVoid { get; private init; }

    public SenderClock Sender { get; private init; }

    /// <summary>The times of the readings whose values retention has dropped.</summary>
    public IReadOnlyList<long> Expired { get; private init; } = [];

    /// <summary>For each sample, the values of the indicators that explain this one. Null where there are none.</summary>
    public IReadOnlyList<double[]>? Factors { get; init; }

    /// <inheritdoc cref="SeriesState.UsageOffset"/>
    public double? UsageOffset { get; init; }

    /// <summary>True where a reading or a restoration was dated after its arrival.</summary>
    public bool HasClockFault => Sender.AheadTime != 0 || Work.Any(work => work.AheadAt is not null);

    /// <summary>A sample without what other indicators explain of its value.</summary>
    public Sample Explained(int index, Factors? model) =>
        model is null || Factors is null ? Samples[index] : Samples[index] with { Value = Samples[index].Value - model.EffectOf(Factors[index]) };

    /// <param name="samples">Merged, with the marks of voided and expired readings, which are taken out.</param>
    /// <param name="records">Those that bear on the indicator.</param>
    /// <param name="valueBefore">That of the last reading before these.</param>
    public static SeriesHistory Of(List<Sample> samples, IEnumerable<Restoration> records, Indicator indicator, double? valueBefore = null)
    {
        var marks = samples.FindAll(sample => !sample.HasValue());
        var standing = marks.Count == 0 ? samples : samples.FindAll(sample => sample.HasValue());
        var readings = Timeline.Order(standing, indicator);
        var work = records
            .Select(record => Timeline.Place(record, readings, indicator, valueBefore))
            .OrderBy(done => (done.ReadingsBefore, done.Time, done.Closure is not null));
        return new SeriesHistory(readings, [.. work])
        {
            LastVoid = marks.Where(mark => mark.IsVoid()).Max(mark => (long?)mark.Time),
            Sender = default(SenderClock).After(standing),
            Expired = [.. marks.Where(mark => mark.IsExpired()).Select(mark => mark.Time)],
        };
    }
}
