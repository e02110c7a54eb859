namespace Rams.Cli.Shell;

/// <summary>A command cannot go on. The message says why and what to do, and is all that the user sees.</summary>
internal sealed class CommandException(string message) : Exception(message);
