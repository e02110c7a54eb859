using Microsoft.AspNetCore.Http;
using Rams.Gateway.Status;

namespace Rams.Gateway.Tests;

public sealed class BackpressureTests
{
    [Theory]
    [InlineData("POST", "readings", true)]
    [InlineData("POST", "readings/", true)]
    [InlineData("POST", "readings/bundles", true)]
    [InlineData("POST", "Readings/Bundles/", true)]
    [InlineData("POST", "write/", true)]
    [InlineData("POST", "runs/", true)]
    [InlineData("POST", "imports/", true)]
    [InlineData("POST", "imports/check", false)]
    [InlineData("POST", "readings/void", false)]
    [InlineData("POST", "maintenance", false)]
    [InlineData("GET", "readings", false)]
    public void Every_spelling_of_a_route_that_takes_in_readings_is_held_back(string method, string route, bool isHeldBack)
    {
        var context = new DefaultHttpContext { Request = { Method = method, Path = $"/api/v1/{route}" } };

        Assert.Equal(isHeldBack, Backpressure.AppliesTo(context.Request));
    }
}
