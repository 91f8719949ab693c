using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using BenchmarkDotNet.Attributes;
using PdeDsl.Kernels;

namespace PdeDsl.Benchmarks;

/// <summary>The residual and the Jacobian of Burgers-Huxley on 128 points, as generated and as written by hand for AVX2.</summary>
public unsafe partial class KernelCost
{
    private const int Count = 128;

    private readonly Front _problem = new(1.1, 0.9, 0.3);
    private readonly double[] _memory = GC.AllocateArray<double>((12 * Count) + 8, pinned: true);
    private BoundKernel _residual = null!;
    private BoundKernel _jacobian = null!;
    private double* _slots;
    private double* _results;

    [GlobalSetup]
    public void CheckThatAllAgree()
    {
        KernelRunner runner = new(((IProblem)_problem).CreateModel(), widest: 4);
        (_residual, _jacobian) = (runner.Bind(Kernel.Residual, 0, Count), runner.Bind(Kernel.Jacobian, 0, Count));
        fixed (double* start = _memory)
        {
            _slots = (double*)(((nint)start + 63) & -64);
            _results = _slots + (4 * Count);
        }

        Span<double> results = new(_results, 5 * Count);
        Enumerable.Range(0, 4 * Count).Select(static i => Math.Sin(i)).ToArray().CopyTo(new Span<double>(_slots, 4 * Count));
        Generated();
        double[] generated = results.ToArray();
        foreach (Action byHand in (Action[])[ByHand, ByHandExpanded])
        {
            results.Clear();
            byHand();
            if (generated.Zip(results.ToArray()).Any(static pair => Math.Abs(pair.First - pair.Second) > 1e-13))
            {
                throw new InvalidOperationException("The kernels differ.");
            }
        }
    }

    /// <summary>The equation as it stands and the product rule, with fused operations.</summary>
    [Benchmark(Baseline = true)]
    public void ByHand()
    {
        double* slots = _slots, results = _results;
        Vector256<double> alpha = Vector256.Create(_problem.Alpha), beta = Vector256.Create(_problem.Beta),
            gamma = Vector256.Create(_problem.Gamma);
        Vector256<double> one = Vector256<double>.One, minusOne = -one;
        for (nint i = 0; i < Count; i += 4)
        {
            Vector256<double> u = Avx.LoadVector256(slots + i);
            Vector256<double> left = Fma.MultiplyAdd(alpha * u, Avx.LoadVector256(slots + Count + i),
                Avx.LoadVector256(slots + (3 * Count) + i));
            Avx.Store(results + i, left - Fma.MultiplyAdd(beta * u * (one - u), u - gamma, Avx.LoadVector256(slots + (2 * Count) + i)));
        }

        for (nint i = 0; i < Count; i += 4)
        {
            Vector256<double> u = Avx.LoadVector256(slots + i), room = one - u;
            Vector256<double> reaction = Fma.MultiplyAdd(room - u, u - gamma, u * room);
            Avx.Store(results + Count + i, Fma.MultiplySubtract(alpha, Avx.LoadVector256(slots + Count + i), beta * reaction));
            Avx.Store(results + (2 * Count) + i, alpha * u);
            Avx.Store(results + (3 * Count) + i, minusOne);
            Avx.Store(results + (4 * Count) + i, one);
        }
    }

    /// <summary>The same with the cubic multiplied out, in Horner's form.</summary>
    [Benchmark]
    public void ByHandExpanded()
    {
        double* slots = _slots, results = _results;
        Vector256<double> alpha = Vector256.Create(_problem.Alpha), beta = Vector256.Create(_problem.Beta),
            gamma = Vector256.Create(_problem.Gamma);
        Vector256<double> one = Vector256<double>.One, sum = one + gamma;
        for (nint i = 0; i < Count; i += 4)
        {
            Vector256<double> u = Avx.LoadVector256(slots + i);
            Vector256<double> rest = Avx.LoadVector256(slots + (3 * Count) + i) - Avx.LoadVector256(slots + (2 * Count) + i);
            Vector256<double> factor = Fma.MultiplyAdd(alpha, Avx.LoadVector256(slots + Count + i),
                beta * Fma.MultiplyAdd(u - sum, u, gamma));
            Avx.Store(results + i, Fma.MultiplyAdd(u, factor, rest));
        }

        Vector256<double> three = Vector256.Create(3.0), twice = sum + sum, minusOne = -one;
        for (nint i = 0; i < Count; i += 4)
        {
            Vector256<double> u = Avx.LoadVector256(slots + i);
            Vector256<double> reaction = beta * Fma.MultiplyAdd(Fma.MultiplySubtract(three, u, twice), u, gamma);
            Avx.Store(results + Count + i, Fma.MultiplyAdd(alpha, Avx.LoadVector256(slots + Count + i), reaction));
            Avx.Store(results + (2 * Count) + i, alpha * u);
            Avx.Store(results + (3 * Count) + i, minusOne);
            Avx.Store(results + (4 * Count) + i, one);
        }
    }

    [Benchmark]
    public void Generated()
    {
        _residual.Run(new(_slots, _slots, _slots, 4, _results, 1, Count));
        _jacobian.Run(new(_slots, _slots, _slots, 4, _results + Count, 4, Count));
    }

    [Equation("u_t + alpha*u*u_x = u_xx + beta*u*(1 - u)*(u - gamma)"), Domain("x in [0, 1]"), Initial("u = 0"), Boundary("u = 0")]
    private sealed partial record Front(double Alpha, double Beta, double Gamma);
}
