using System.Data.Common;

namespace Rams.Hosting.Storage;

/// <summary>A write timed out before its work began, so the work is not at fault.</summary>
internal sealed class DatabaseBusyException(string message) : DbException(message)
{
    public override bool IsTransient => true;
}
