using Rams.Cli.Shell;

// Not async, which would have to be compiled before the profile starts.
using var profile = StartupProfile.Start(args);
return RamsCommand.RunAsync(args, Terminal.OfProcess()).GetAwaiter().GetResult();
