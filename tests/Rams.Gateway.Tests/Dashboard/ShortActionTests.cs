using Rams.Contracts.Alerts;
using Rams.Dashboard.Alerts;

namespace Rams.Gateway.Tests.Dashboard;

public sealed class ShortActionTests
{
    [Theory]
    [InlineData("Inspect St. A (1) by 2027-01-02, and record the result for wear.", "Inspect by 2027-01-02")]
    [InlineData("Restore St. A (1) now, and record the work as restoring wear. Look for the cause.", "Restore now|Look for the cause")]
    [InlineData("Apply the restriction now: 2.5 t at most. Restore St. A (1) now, and record the work as restoring wear.", "2.5 t at most|Restore now")]
    [InlineData("Measure again now, to confirm wear on St. A (1). The alert is latched: it stays.", "Measure again now")]
    [InlineData("Check the sensor.", "Check the sensor")]
    public void A_row_keeps_every_step_and_its_date(string action, string expected)
    {
        var alert = new Alert
        {
            Id = "1",
            Asset = "St. A (1)",
            Class = "rail",
            Kind = AlertKind.Limit,
            Severity = AlertSeverity.Alert,
            Active = true,
            Message = "",
            Action = action,
            RaisedAt = default,
            ReceivedAt = default,
        };

        Assert.Equal(expected, string.Join('|', ShortAction.Of(alert)));
    }
}
