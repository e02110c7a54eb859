using System.Diagnostics;
using System.Reflection;

namespace Rams.Testing.Platforms;

/// <summary>One of the checkout's programs, as built in the caller's configuration.</summary>
internal sealed record Executable(string Project, string Assembly)
{
    public static Executable Cli { get; } = new("tools/Rams.Cli", "rams");

    public static string Configuration { get; } = typeof(Executable).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

    /// <summary>Another checkout, built as Release, whose program runs in place of this one's.</summary>
    public string? Release { get; init; }

    public static Executable Service(string project) => new($"services/{project}", project);

    /// <summary>The program sees the given settings, and none of the caller's own for the platform.</summary>
    public ProcessStartInfo With(IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>> settings)
    {
        var framework = new DirectoryInfo(AppContext.BaseDirectory).Name;
        var folder = Path.GetFullPath(Path.Combine(Release ?? Repository.Root, Project, "bin", Release is null ? Configuration : "Release", framework));
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [Path.Combine(folder, $"{Assembly}.dll"), .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var inherited in start.Environment.Keys.Where(name => name.Split('_')[0] is "RAMS" or "OTEL" or "ASPNETCORE").ToList())
        {
            start.Environment.Remove(inherited);
        }

        foreach (var (name, value) in settings)
        {
            start.Environment[name] = value;
        }

        return start;
    }
}
