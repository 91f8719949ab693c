using BenchmarkDotNet.Attributes;

namespace PdeDsl.Benchmarks;

/// <summary>Whole solves whose meshes differ tenfold. The allocations are the stored solutions.</summary>
[MemoryDiagnoser]
public class ElementScaling
{
    private readonly Ripples _few = new() { Count = 10 };
    private readonly Ripples _many = new() { Count = 100 };

    [GlobalSetup]
    public void Describe() => Console.WriteLine($"// {Few().Statistics}{Environment.NewLine}// {TenTimesAsMany().Statistics}");

    [Benchmark(Baseline = true)]
    public Solution Few() => _few.Solve(until: 1, tolerance: 1e-6);

    [Benchmark]
    public Solution TenTimesAsMany() => _many.Solve(until: 1, tolerance: 1e-6);
}
