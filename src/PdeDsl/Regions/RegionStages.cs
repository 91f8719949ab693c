using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Regions;

/// <summary>A mesh as the stepper sees it. Factoring costs many iterations here, so the factors are kept while they serve.</summary>
internal sealed unsafe class RegionStages : StageSystem
{
    private Dissection<Octet>? _solver;
    private double _shift;

    public required RegionSpace Space
    {
        get;
        set => (field, _solver, IsStale) = (value, null, true);
    }

    /// <summary>Whether the next step must factor afresh, whatever its length.</summary>
    public bool IsStale { get; set; }

    /// <summary>Whether the last step used the factors of an earlier one.</summary>
    public bool Reused { get; private set; }

    public override int Size => Space.Size;

    public override void Residual(Octet times, Octet* values, Octet* rates, Octet* residual) =>
        Space.Residual(new(times, values, rates), residual);

    public override void Factor(double time, double* values, double* rates, Octet shifts)
    {
        Reused = !IsStale && Math.Abs((shifts[0] / _shift) - 1) < 0.01;
        if (!Reused)
        {
            Space.Factor(_solver ??= Space.NewSolver<Octet>(), new(new(time), (Real*)values, (Real*)rates), shifts);
            (_shift, IsStale) = (shifts[0], false);
        }
    }

    public override void Solve(Octet* vector) => _solver!.Solve(vector);
}
