using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>A part of the mission with its own house events. A model without an alignment has one, without a name.</summary>
internal sealed record PsaPhase(string? Alignment, string? Name, double TimeFraction, Dictionary<string, bool> Houses)
{
    private const double SumTolerance = 1e-4;

    public static List<PsaPhase> Of(PsaModel model) =>
        model.Alignments.All.Count == 0 ? [new(null, null, 1, [])] : [.. model.Alignments.All.SelectMany(alignment => Of(alignment, model.Events))];

    /// <summary>Reads a <c>set-house-event</c>.</summary>
    public static (string House, bool Occurs) Setting(PsaElement instruction, PsaNames events) => instruction.Attribute("direction") is null or "forward"
        ? (events.Find(instruction, "house-event").Id, instruction.Only("constant").Truth())
        : throw instruction.Refuse("Only direction=\"forward\" is supported. Set the house event before the formulas that it should change.");

    private static List<PsaPhase> Of(PsaDefinition alignment, PsaNames events)
    {
        var phases = alignment.Element.Children.ConvertAll(phase => phase.Tag == "define-phase" ? Read(alignment.Id, phase, events) : throw phase.Unsupported("define-phase"));
        var total = phases.Sum(phase => phase.TimeFraction);
        return Math.Abs(total - 1) <= SumTolerance && phases.TrueForAll(phase => phase.TimeFraction > 0)
            ? phases
            : throw alignment.Element.Refuse(Invariant($"The time fractions of {Wording.Quote(alignment.Id)} add up to {total:G6}. Give fractions above 0 that add up to 1."));
    }

    private static PsaPhase Read(string alignment, PsaElement phase, PsaNames events)
    {
        var houses = new Dictionary<string, bool>();
        foreach (var instruction in phase.Children)
        {
            var (house, occurs) = instruction.Tag == "set-house-event" ? Setting(instruction, events) : throw instruction.Unsupported("set-house-event");
            houses[house] = occurs;
        }

        return new(alignment, phase.Name, phase.Number("time-fraction"), houses);
    }
}
