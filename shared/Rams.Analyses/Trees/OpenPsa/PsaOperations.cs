using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>The arithmetic, comparisons and logic of Open-PSA expressions. A truth value is 1 or 0.</summary>
internal static class PsaOperations
{
    private const string Supported = "numbers, parameters, arithmetic, comparisons, ite, switch, exponential, GLM, Weibull, periodic-test and random deviates";

    public static PsaAmount Apply(PsaElement element, PsaAmount[] arguments)
    {
        PsaAmount One() => arguments is [var only] ? only : throw element.Miscounted("one argument");
        PsaAmount[] Two() => arguments.Length == 2 ? arguments : throw element.Miscounted("2 arguments");
        PsaAmount[] Several() => arguments.Length >= 2 ? arguments : throw element.Miscounted("two or more arguments");
        PsaAmount KeepingUnit(Func<double, double> function) => One() with { Number = function(One().Number) };
        PsaAmount Fold(PsaAmount[] amounts, Func<double, double, double> step) =>
            PsaAmount.Alike(amounts, element).Aggregate((left, right) => left with { Number = step(left.Number, right.Number) });
        PsaAmount Compare(Func<double, double, bool> holds) => new(Fold(Two(), (left, right) => holds(left, right) ? 1 : 0).Number);

        // A function has no unit to give its result, so its argument must be in hours like any bare time.
        double Plain(PsaAmount amount) => amount.UnitHours == 1 ? amount.Number : amount.Expect(0, element).Number;

        var result = element.Tag switch
        {
            "pi" => new(Math.PI),
            "neg" => KeepingUnit(number => -number),
            "abs" => KeepingUnit(Math.Abs),
            "ceil" => KeepingUnit(Math.Ceiling),
            "floor" => KeepingUnit(Math.Floor),
            "add" => Fold(Several(), (left, right) => left + right),
            "sub" => Fold(Several(), (left, right) => left - right),
            "min" => Fold(Several(), Math.Min),
            "max" => Fold(Several(), Math.Max),
            "mean" when Fold(Several(), (left, right) => left + right) is var sum => sum with { Number = sum.Number / arguments.Length },
            "mod" => Fold(Two(), (left, right) => Math.Truncate(left) % Math.Truncate(right)),
            "mul" => Several().Aggregate((left, right) => left.Times(right, 1, element)),
            "div" => Several().Aggregate((left, right) => left.Times(right, -1, element)),
            "pow" => new(Math.Pow(Plain(Two()[0]), Plain(arguments[1]))),
            "not" => PsaAmount.Of(One().Number == 0),
            "and" => PsaAmount.Of(Several().All(each => each.Number != 0)),
            "or" => PsaAmount.Of(Several().Any(each => each.Number != 0)),
            "eq" => Compare((left, right) => left == right),
            "df" => Compare((left, right) => left != right),
            "lt" => Compare((left, right) => left < right),
            "gt" => Compare((left, right) => left > right),
            "leq" => Compare((left, right) => left <= right),
            "geq" => Compare((left, right) => left >= right),
            _ => new(Function(element)(Plain(One()))),
        };
        return double.IsNaN(result.Number)
            ? throw element.Refuse(Invariant($"<{element.Tag}> has no value for {string.Join(" and ", arguments.Take(5).Select(each => each.Number))}. Check its arguments."))
            : result;
    }

    private static Func<double, double> Function(PsaElement element) => element.Tag switch
    {
        "exp" => Math.Exp,
        "log" => Math.Log,
        "log10" => Math.Log10,
        "sqrt" => Math.Sqrt,
        "sin" => Math.Sin,
        "cos" => Math.Cos,
        "tan" => Math.Tan,
        "asin" => Math.Asin,
        "acos" => Math.Acos,
        "atan" => Math.Atan,
        "sinh" => Math.Sinh,
        "cosh" => Math.Cosh,
        "tanh" => Math.Tanh,
        _ => throw element.Unsupported(Supported),
    };
}
