using System.Net;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Rams.Hosting.Security;
using Rams.Hosting.Security.Keys;

namespace Rams.Hosting.Tests.Security;

public sealed class SignInLimitTests
{
    private const string LongKey = "0123456789abcdef0123456789abcdef";
    private const string ShortKey = "hunter2";

    private static readonly IPAddress Guesser = IPAddress.Parse("192.0.2.1");

    private readonly FakeTimeProvider clock = new();

    [Fact]
    public async Task After_ten_wrong_keys_an_address_waits_out_the_minute_and_others_do_not()
    {
        using var limit = LimitWith(LongKey);
        await GuessTenAsync(limit, Guesser);
        clock.Advance(TimeSpan.FromSeconds(20));

        Assert.Equal(40, (await limit.IdentifyAsync("eleventh", Guesser, countsRepeats: false)).RetryAfter);
        Assert.Null((await limit.IdentifyAsync("first", IPAddress.Parse("192.0.2.2"), countsRepeats: false)).RetryAfter);
        Assert.NotNull((await limit.IdentifyAsync(LongKey, Guesser, countsRepeats: false)).Caller);
        clock.Advance(TimeSpan.FromSeconds(40));
        await GuessTenAsync(limit, Guesser);
    }

    [Theory]
    [InlineData("2001:db8:0:1::1", "2001:db8:0:1::2", true)]
    [InlineData("2001:db8:0:1::1", "2001:db8:0:2::1", false)]
    [InlineData("::ffff:192.0.2.1", "192.0.2.1", true)]
    [InlineData("::ffff:192.0.2.1", "::ffff:192.0.2.2", false)]
    public async Task One_user_s_addresses_count_together(string first, string second, bool mustWait)
    {
        using var limit = LimitWith(LongKey);
        await GuessTenAsync(limit, IPAddress.Parse(first));

        Assert.Equal(mustWait, (await limit.IdentifyAsync("eleventh", IPAddress.Parse(second), countsRepeats: false)).RetryAfter is not null);
    }

    [Theory]
    [InlineData(true, 5)]
    [InlineData(false, 0)]
    public async Task The_same_wrong_key_counts_again_only_in_the_form(bool countsRepeats, int waits)
    {
        using var limit = LimitWith(LongKey);
        var verdicts = new List<Verdict>();
        while (verdicts.Count < 15)
        {
            verdicts.Add(await limit.IdentifyAsync("mistyped", Guesser, countsRepeats));
        }

        Assert.Equal(waits, verdicts.Count(verdict => verdict.RetryAfter is not null));
    }

    [Fact]
    public async Task A_right_guess_of_a_short_key_looks_like_a_wrong_one_unless_that_address_has_used_it()
    {
        using var limit = LimitWith(ShortKey);
        await limit.IdentifyAsync(ShortKey, IPAddress.Loopback, countsRepeats: false);
        await GuessTenAsync(limit, Guesser);
        await GuessTenAsync(limit, IPAddress.Loopback);

        Assert.Equal(await limit.IdentifyAsync("eleventh", Guesser, countsRepeats: false), await limit.IdentifyAsync(ShortKey, Guesser, countsRepeats: false));
        Assert.NotNull((await limit.IdentifyAsync(ShortKey, IPAddress.Loopback, countsRepeats: false)).Caller);
    }

    private static async Task GuessTenAsync(SignInLimit limit, IPAddress from)
    {
        foreach (var guess in Enumerable.Range(0, 10))
        {
            Assert.Equal(KeyRing.Unknown, await limit.IdentifyAsync($"guess {guess}", from, countsRepeats: false));
        }
    }

    // The ring is not started, so its table is never opened.
    private SignInLimit LimitWith(string adminKey) => new(new KeyRing(adminKey, KeyTable.InFolder("."), NullLogger.Instance), clock, NullLogger<SignInLimit>.Instance);
}
