using System.Globalization;

namespace Rams.Formats.Units;

/// <summary>Converts between units of one kind. The arithmetic is decimal, so 0.0032 m is the very number that 3.2 mm is.</summary>
public static class UnitConversion
{
    // Factors are the defined ones (NIST Special Publication 811, 2008). A year is 8,760 hours, as everywhere here. Letter case counts: mPa is not MPa.
    private static readonly ILookup<string, Unit> Units = new Unit[][]
    {
        Kind("length", new("nm", 1e-9m), new("µm μm um", 1e-6m), new("mm", 1e-3m), new("cm", 1e-2m), new("m", 1), new("km", 1e3m), new("in inch", 0.0254m), new("mil thou", 0.0000254m), new("ft", 0.3048m), new("yd", 0.9144m), new("mi", 1609.344m)),
        Kind("temperature", new("°C ℃ degC C", 1, Offset: 273.15m), new("K", 1), new("°F ℉ degF F", 5, 9, 459.67m)),
        Kind("pressure", new("Pa", 1), new("hPa mbar", 100), new("kPa", 1e3m), new("bar", 1e5m), new("MPa N/mm2 N/mm²", 1e6m), new("psi", 4.4482216152605m, 0.00064516m), new("atm", 101325)),
        Kind("time", new("µs μs us", 1e-6m), new("ms", 1e-3m), new("s", 1), new("min", 60), new("h", 3600), new("d", 86400), new("wk", 604800), new("mo", 2628000), new("y", 31536000)),
        Kind("speed", new("µm/s um/s", 1e-6m), new("mm/s", 1e-3m), new("m/s", 1), new("km/h", 10, 36), new("in/s ips", 0.0254m), new("mph", 0.44704m)),
        Kind("acceleration", new("mm/s2 mm/s²", 1e-3m), new("m/s2 m/s² m/s^2", 1), new("g", 9.80665m), new("mg", 0.00980665m)),
        Kind("mass", new("mg", 1e-6m), new("g", 1e-3m), new("kg", 1), new("t", 1e3m), new("lb", 0.45359237m)),
        Kind("force", new("N", 1), new("daN", 10), new("kN", 1e3m), new("MN", 1e6m), new("lbf", 4.4482216152605m)),
        Kind("torque", new("Nm N·m", 1), new("kNm kN·m", 1e3m)),
        Kind("current", new("µA μA uA", 1e-6m), new("mA", 1e-3m), new("A", 1), new("kA", 1e3m)),
        Kind("voltage", new("mV", 1e-3m), new("V", 1), new("kV", 1e3m)),
        Kind("resistance", new("mΩ mohm", 1e-3m), new("Ω ohm Ohm", 1), new("kΩ kohm", 1e3m), new("MΩ Mohm", 1e6m)),
        Kind("power", new("W", 1), new("kW", 1e3m), new("MW", 1e6m)),
        Kind("energy", new("J", 1), new("kJ", 1e3m), new("Wh", 3600), new("kWh", 3.6e6m)),
        Kind("frequency", new("Hz", 1), new("kHz", 1e3m), new("rpm", 1, 60)),
        Kind("volume", new("ml mL", 1e-3m), new("l L", 1), new("m3 m³", 1e3m)),
        Kind("level", new Unit("dB", 1)),
        Kind("angle", new Unit("° deg", 1)),
        Kind("ratio", new("%", 1e-2m), new("‰ mm/m", 1e-3m), new("ppm", 1e-6m)),
    }.SelectMany(kind => kind).SelectMany(unit => unit.Names.Split(' '), (unit, name) => (name, unit)).ToLookup(entry => entry.name, entry => entry.unit);

    /// <summary>Null where either unit is unknown, or they measure different things.</summary>
    public static double? Convert(double value, string from, string to)
    {
        if (from == to)
        {
            return value;
        }

        foreach (var source in Named(from))
        {
            if (Named(to).FirstOrDefault(unit => unit.Kind == source.Kind) is { } target)
            {
                return source == target ? value : Convert(value, source, target);
            }
        }

        return null;
    }

    /// <summary>The units that convert into this one, itself included.</summary>
    public static IEnumerable<string> Alike(string unit) =>
        Units.SelectMany(named => named).Where(other => Named(unit).Any(own => own.Kind == other.Kind)).Select(other => other.Names.Split(' ')[0]).Distinct().DefaultIfEmpty(unit);

    /// <summary>Whether two names are spellings of one unit.</summary>
    public static bool AreSame(string first, string second) => first == second || Named(first).Intersect(Named(second)).Any();

    internal static bool IsKnown(string name) => Named(name).Any();

    internal static bool Converts(string from, string to) => Convert(1, from, to) is not null;

    private static IEnumerable<Unit> Named(string name) => Units[Units.Contains(name) ? name : UnitWords.SymbolOf(name) ?? ""];

    private static double Convert(double value, Unit from, Unit to)
    {
        var (times, over) = (from.Times * to.Over, from.Over * to.Times);
        return Math.Abs(value) is 0 or (> 1e-12 and < 1e15)
            ? double.Parse(((((decimal)value + from.Offset) * times / over) - to.Offset).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : ((value + (double)from.Offset) * (double)times / (double)over) - (double)to.Offset;
    }

    private static Unit[] Kind(string kind, params Unit[] units) => Array.ConvertAll(units, unit => unit with { Kind = kind });

    /// <summary>In the kind's base unit, a value is (value + Offset) × Times / Over.</summary>
    private sealed record Unit(string Names, decimal Times, decimal Over = 1, decimal Offset = 0, string Kind = "");
}
