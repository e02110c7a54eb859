using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>The value of an expression, with the unit of time that follows from its parameters.</summary>
/// <param name="Power">Of time: 1 for a duration, −1 for a rate, and 0 for a number without a unit.</param>
/// <param name="UnitHours">The length of the unit. One FIT is one failure in 10⁹ hours.</param>
internal sealed record PsaAmount(double Number, int Power = 0, double UnitHours = 1)
{
    public const double Year = 8760;

    /// <summary>A factor without a unit went into it. That may have been a time or a rate, so the power is not certain.</summary>
    public bool HasBareFactor { get; init; }

    /// <summary>Such a factor was large or small enough to be the author's own conversion, like 8760 or 1e-9.</summary>
    public bool MayBeConverted { get; init; }

    public bool HasUnit => Power != 0;

    public bool IsInYears => HasUnit && UnitHours == Year;

    public static PsaAmount Of(bool truth) => new(truth ? 1 : 0);

    /// <summary>Leaves amounts in years where all with a unit are, and otherwise turns them into hours.</summary>
    public static PsaAmount[] InOneUnit(PsaAmount[] amounts, PsaElement at)
    {
        var hours = Array.TrueForAll(amounts, each => !each.HasUnit || each.IsInYears) ? Year : 1;
        if (Array.TrueForAll(amounts, each => !each.HasUnit || each.UnitHours == hours))
        {
            return amounts;
        }

        return Array.Exists(amounts, each => each.MayBeConverted) ? throw ConvertedTwice(at) : Array.ConvertAll(amounts, each => each.In(hours));
    }

    /// <summary>Amounts that are added or compared. A number without a unit takes that of the others.</summary>
    public static PsaAmount[] Alike(PsaAmount[] amounts, PsaElement at)
    {
        if (Array.Find(amounts, each => each.HasUnit) is not { } first)
        {
            return amounts;
        }

        if (!first.HasBareFactor && Array.Exists(amounts, each => each.HasUnit && !each.HasBareFactor && each.Power != first.Power))
        {
            throw at.Refuse($"<{at.Tag}> joins a time with a rate. Check the units of its parameters.");
        }

        if (Array.Exists(amounts, each => !each.HasUnit && each.Number != 0))
        {
            RequireOneUnit(amounts, at);
        }

        var same = InOneUnit(amounts, at);
        var unit = Array.Find(same, each => each.HasUnit)! with
        {
            HasBareFactor = Array.Exists(same, each => each.HasBareFactor),
            MayBeConverted = Array.Exists(same, each => each.MayBeConverted),
        };
        return Array.ConvertAll(same, each => unit with { Number = each.Number });
    }

    /// <summary>Refuses amounts that leave the unit of a bare number among them open.</summary>
    public static void RequireOneUnit(PsaAmount[] amounts, PsaElement at)
    {
        if (Array.Exists(amounts, each => each.IsInYears) && Array.Exists(amounts, each => each.HasUnit && !each.IsInYears))
        {
            throw at.Refuse($"<{at.Tag}> mixes hours and years, and has a time or rate without a unit. Put that in a <define-parameter> with its unit.");
        }
    }

    /// <param name="exponent">1 to multiply, or −1 to divide.</param>
    public PsaAmount Times(PsaAmount other, int exponent, PsaElement at)
    {
        var pair = InOneUnit([AsFactorOf(other), other.AsFactorOf(this)], at);
        var (left, right) = (pair[0], pair[1]);
        var number = exponent > 0 ? left.Number * right.Number : left.Number / right.Number;
        var power = left.Power + (exponent * right.Power);
        return power == 0 ? new(number) : new(number, power, left.HasUnit ? left.UnitHours : right.UnitHours)
        {
            HasBareFactor = left.HasBareFactor || right.HasBareFactor,
            MayBeConverted = left.MayBeConverted || right.MayBeConverted,
        };
    }

    /// <summary>Refuses an amount that certainly has another power of time.</summary>
    public PsaAmount Expect(int power, PsaElement at) => HasUnit && !HasBareFactor && Power != power
        ? throw at.Refuse($"By its unit this is {Describe(Power)}, and {Describe(power)} is needed. Check the unit, and the order of the arguments.")
        : this;

    /// <summary>The value of a parameter whose unit an element states.</summary>
    public PsaAmount Stated(PsaElement at)
    {
        var unit = at.Required("unit") switch
        {
            "hours" => new PsaAmount(Number, 1),
            "hours-1" => new(Number, -1),
            "years" => new(Number, 1, Year),
            "years-1" => new(Number, -1, Year),
            "fit" => new(Number, -1, 1e9),
            "bool" or "int" or "float" or "demands" => new(Number),
            var other => throw at.Refuse($"{Wording.Quote(other)} is not a unit of Open-PSA. Use hours, hours-1, years, years-1, fit, demands, bool, int or float."),
        };
        if (!HasUnit || Expect(unit.Power, at).Power != unit.Power || UnitHours == unit.UnitHours)
        {
            return unit;
        }

        return MayBeConverted ? throw ConvertedTwice(at) : unit with { Number = In(unit.UnitHours).Number };
    }

    public PsaAmount In(double unitHours) => HasUnit ? this with { Number = Number * Math.Pow(UnitHours / unitHours, Power), UnitHours = unitHours } : this;

    private static InvalidInputException ConvertedTwice(PsaElement at) => at.Refuse(
        $"The units in <{at.Tag}> need converting, and a factor without a unit may do that already. Remove the factor, or put it in a parameter with its unit.");

    private static string Describe(int power) => power switch
    {
        1 => "a time",
        -1 => "a rate",
        0 => "a plain number",
        _ => "a power of time",
    };

    private PsaAmount AsFactorOf(PsaAmount other) =>
        HasUnit || !other.HasUnit ? this : this with { HasBareFactor = true, MayBeConverted = Math.Abs(Number) is >= 365 or (> 0 and <= 1.0 / 365) };
}
