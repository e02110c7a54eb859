using Rams.Cli.Shell;

return await RamsCommand.RunAsync(args, Terminal.OfProcess());
