using Microsoft.EntityFrameworkCore;

namespace Rams.Notification.Deliveries.Exchange;

/// <summary>The one row that tells up to which change the broker has confirmed.</summary>
internal sealed record ExchangeCursor(long Position, int Id = 1)
{
    public static void Configure(ModelBuilder model) => model.Entity<ExchangeCursor>().ToTable("exchange_cursor").Property(row => row.Id).ValueGeneratedNever();
}
