/// <summary>Makes the runtime load this assembly, so that ASP.NET Core finds it by name. The runtime looks for this class outside any namespace.</summary>
internal static class StartupHook
{
    public static void Initialize()
    {
    }
}
