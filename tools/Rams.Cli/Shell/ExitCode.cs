namespace Rams.Cli.Shell;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;

    /// <summary>Some rows were rejected; the others were stored.</summary>
    public const int RowsRejected = 2;

    public const int Interrupted = 130;
}
