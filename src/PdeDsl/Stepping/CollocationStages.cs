using System.Runtime.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Stepping;

/// <summary>Gauss collocation as the system that <see cref="RadauStep"/> advances.</summary>
internal sealed unsafe class CollocationStages(Collocation space, UnknownScales scales) : StageSystem
{
    private readonly CollocationMatrix<Octet> _matrix = new(space);

    /// <summary>The growth rates at the last factorisation.</summary>
    public GrowthRates Growth { get; } = new(space);

    public override int Size { [MethodImpl(Jit.Hot)] get => space.Size; }

    [MethodImpl(Jit.Hot)]
    public override void Residual(Octet times, Octet* values, Octet* rates, Octet* residual) =>
        space.Residual(times, values, rates, residual);

    [MethodImpl(Jit.Hot)]
    public override void Factor(double time, double* values, double* rates, Octet shifts)
    {
        Growth.Clear();
        _matrix.Factor(time, values, rates, shifts, scales.Magnitudes, Growth);
    }

    [MethodImpl(Jit.Hot)]
    public override void Solve(Octet* vector) => _matrix.Solve(vector);
}
