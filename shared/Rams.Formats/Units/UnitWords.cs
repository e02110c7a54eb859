namespace Rams.Formats.Units;

/// <summary>Units as people spell them out. Letter case, spaces and a closing dot do not count in these.</summary>
internal static class UnitWords
{
    private const int Longest = 24;

    private static readonly Dictionary<string, string> Symbols = new (string Symbol, string Words)[]
    {
        ("µm", "micron microns micrometre micrometres micrometer micrometers"),
        ("mm", "mm millimetre millimetres millimeter millimeters"),
        ("cm", "cm centimetre centimetres centimeter centimeters"),
        ("m", "metre metres meter meters"),
        ("km", "km kms kilometre kilometres kilometer kilometers"),
        ("in", "in inch inches \" ″"),
        ("mil", "mils"),
        ("ft", "ft foot feet"),
        ("yd", "yd yds yard yards"),
        ("mi", "mi mile miles"),
        ("°C", "°c ºc oc degc deg_c deg.c degreec degreesc celsius degreescelsius"),
        ("°F", "°f ºf degf deg_f deg.f degreef degreesf fahrenheit degreesfahrenheit"),
        ("K", "kelvin"),
        ("bar", "bar bars"),
        ("kPa", "kpa"),
        ("psi", "psi"),
        ("ms", "msec millisecond milliseconds"),
        ("s", "sec secs second seconds"),
        ("min", "min mins minute minutes"),
        ("h", "hr hrs hour hours h:mm hh:mm h:mm:ss hh:mm:ss"),
        ("d", "day days"),
        ("wk", "wks week weeks"),
        ("mo", "month months"),
        ("y", "yr yrs year years"),
        ("km/h", "km/h kph kmh"),
        ("mph", "mph"),
        ("kg", "kg kilogram kilograms"),
        ("t", "tonne tonnes"),
        ("lb", "lbs"),
        ("kN", "kn"),
        ("A", "amp amps ampere amperes"),
        ("V", "volt volts"),
        ("Ω", "ohms"),
        ("Hz", "hz"),
        ("rpm", "rpm"),
        ("°", "degree degrees"),
        ("%", "percent pct"),
    }.SelectMany(unit => unit.Words.Split(' '), (unit, word) => (word, unit.Symbol)).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static string? SymbolOf(string name) =>
        name.Length > Longest ? null : Symbols.GetValueOrDefault(string.Concat(name.Where(letter => !char.IsWhiteSpace(letter))).TrimEnd('.'));
}
