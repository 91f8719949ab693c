using BenchmarkDotNet.Attributes;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Benchmarks;

/// <summary>One step of the default method, all but storing it, on meshes that differ tenfold.</summary>
[MemoryDiagnoser]
public unsafe class TimeStep
{
    private FixedMesh _few = null!;
    private FixedMesh _many = null!;

    [GlobalSetup]
    public void Prepare()
    {
        (_few, _many) = (new(40), new(400));
        _ = _few.Step() + _many.Step();

        // The harness's own count includes a few bytes from other threads; this one is exact.
        long before = GC.GetAllocatedBytesForCurrentThread();
        _ = _few.Step() + _many.Step();
        if (GC.GetAllocatedBytesForCurrentThread() != before)
        {
            throw new InvalidOperationException("A step allocated memory.");
        }
    }

    [GlobalCleanup]
    public void Describe()
    {
        Console.WriteLine($"// Working memory: {_few.Workspace.Bytes} and {_many.Workspace.Bytes} bytes");
        _few.Workspace.Dispose();
        _many.Workspace.Dispose();
    }

    [Benchmark(Baseline = true)]
    public double Elements40() => _few.Step();

    [Benchmark]
    public double Elements400() => _many.Step();

    private sealed class FixedMesh
    {
        private readonly Allowances _allowances;
        private readonly CollocationStages _system;
        private readonly RadauStep _step;
        private readonly MeshFollower _follower;
        private readonly MeshState<Real> _start;
        private readonly MeshState<Real> _state;
        private readonly MeshState<Octet> _history;

        public FixedMesh(int elements)
        {
            Model model = ((IProblem)new Ripples { Count = elements / 4 }).CreateModel();
            Mesh mesh = new([.. Enumerable.Range(0, elements + 1).Select(node => node / 4.0)], new bool[elements + 1]);
            Collocation space = new(new(model), new(model.Shape, 8), Workspace);
            UnknownScales scales = new(model.Shape.Unknowns, null);
            space.Use(mesh);
            (_start, _state, _history) = (new(space.Layout, Workspace), new(space.Layout, Workspace), new(space.Layout, Workspace));
            new StartSampler(space, 0).Project(mesh, scales, _start);
            _history.Reset(mesh);
            _allowances = new(space, 1e-6, scales);
            _system = new(space, scales);
            _step = new(_system, Workspace);
            _follower = new(space, _allowances, new(elements));
        }

        public Workspace Workspace { get; } = new(long.MaxValue);

        public double Step()
        {
            _state.CopyFrom(_start);
            double* values = (double*)_state.Values;
            _step.Prepare(0, 0.01, values, _history.Values, extrapolate: false);
            _allowances.Update(values, _system.Growth, 1);
            _allowances.SpreadWeights();
            if (!_step.Iterate(values, _allowances.Weights))
            {
                throw new InvalidOperationException("The step did not converge.");
            }

            double error = _step.EstimateError(_allowances.Weights) + _follower.Measure(_step.Stages);
            _step.Accept(values, _history.Values);
            _allowances.Observe(values);
            return error;
        }
    }
}
