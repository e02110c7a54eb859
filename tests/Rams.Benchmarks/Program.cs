using System.CommandLine;
using Rams.Benchmarks.Faults;
using Rams.Benchmarks.FaultTrees;
using Rams.Benchmarks.Imports;
using Rams.Benchmarks.Models;
using Rams.Benchmarks.Pages;
using Rams.Benchmarks.Pipeline;
using Rams.Benchmarks.Policies;
using Rams.Benchmarks.Replan;
using Rams.Benchmarks.Throughput;
using Rams.Benchmarks.Work;

var benchmarks = new RootCommand("Measures the platform. docs/benchmarks.md gives the methods.")
{
    ThroughputBenchmark.Command(),
    SteadyBenchmark.Command(),
    StorageBenchmark.Command(),
    HistoryBenchmark.Command(),
    ReplicasBenchmark.Command(),
    MillionBenchmark.Command(),
    AlertsBenchmark.Command(),
    FaultsBenchmark.Command(),
    UpgradeRun.Command(),
    ImportBenchmark.Command(),
    RunsBenchmark.Command(),
    WorkloadBenchmark.Command(),
    ClosedLoopBenchmark.Command(),
    WorkScaleBenchmark.Command(),
    ReplanBenchmark.Command(),
    PagesBenchmark.Command(),
    ModelsBenchmark.Command(),
    PlansBenchmark.Command(),
    OptimisersBenchmark.Command(),
    FaultTreesBenchmark.Command(),
    new DiagramDirective(),
};
return await benchmarks.Parse(args).InvokeAsync();
