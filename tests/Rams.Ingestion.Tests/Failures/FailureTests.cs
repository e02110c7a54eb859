using Rams.Contracts.Records;

namespace Rams.Ingestion.Tests.Failures;

public sealed class FailureTests
{
    [Fact]
    public async Task Good_failures_are_stored_once_beside_rejected_ones()
    {
        await using var service = await Intake.StartAsync();
        (await service.PutClassAsync("wheel", """{"failureModes": [{"name": "flat", "progression": "random", "mttf": "9 y"}]}""")).EnsureSuccessStatusCode();

        var result = await service.SendAsync("failures", """
            [{"asset": "A1", "time": "2025-01-01T00:00:00Z", "failureMode": "flat"},
             {"asset": "A1", "time": "2025-01-01T01:00:00+01:00", "failureMode": "flat"},
             {"asset": "A1", "time": "2025-01-01T00:00:00Z", "failureMode": "flat", "note": "other"},
             {"asset": "A2", "time": "2025-01-01T00:00:00Z", "failureMode": "crack"}]
            """);

        Assert.Equal((1, 1), (result.Accepted, result.Duplicates));
        Assert.Equal(["Conflict", "failureMode"], result.Rejected.Select(row => row.Reason.Split(':')[0]));
        Assert.Equal("flat", Assert.Single((await service.ListAsync<FailureRecord>("failures?asset=A1")).Items).FailureMode);
    }
}
