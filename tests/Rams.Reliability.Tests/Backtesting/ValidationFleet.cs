using System.Globalization;
using Rams.Reliability.Degradation;
using Rams.Testing;

namespace Rams.Reliability.Tests.Backtesting;

internal static class ValidationFleet
{
    public static DegradationPath[] Read(string name) =>
    [
        .. File.ReadLines(ValidationData.PathOf($"degradation/{name}.csv")).Skip(1).Select(line => line.Split(',')).GroupBy(cells => cells[0])
            .Select(rows => new DegradationPath(rows.Select(cells => Number(cells[1])), rows.Select(cells => Number(cells[2])))),
    ];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
