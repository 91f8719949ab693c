using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using PdeDsl.Schemes.Benchmarks;
using Perfolizer.Horology;

Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(150))
    .WithWarmupCount(8)
    .WithIterationCount(12);
BenchmarkRunner.Run<CorrectedSplineBenchmark>(DefaultConfig.Instance.AddJob(job)
    .AddColumn(BenchmarkDotNet.Columns.StatisticColumn.Min), args);
