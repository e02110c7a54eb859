using Microsoft.EntityFrameworkCore.Design;

namespace Rams.Hosting.Storage;

/// <summary>Lets <c>dotnet ef</c> build a service's two contexts without starting the service.</summary>
public abstract class DesignTime<TContext>(bool sqlite) : IDesignTimeDbContextFactory<TContext>
    where TContext : ServiceDb
{
    public TContext CreateDbContext(string[] args)
    {
        var builder = new DbContextOptionsBuilder<TContext>();
        var options = sqlite ? builder.UseSqlite().Options : builder.UseNpgsql().Options;
        return (TContext)typeof(TContext).GetConstructors().Single().Invoke([options]);
    }
}
