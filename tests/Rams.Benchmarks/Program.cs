using System.CommandLine;
using Rams.Benchmarks.Throughput;

var benchmarks = new RootCommand("Measures the platform. docs/benchmarks.md gives the methods.")
{
    ThroughputBenchmark.Command(),
};
return await benchmarks.Parse(args).InvokeAsync();
