using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solutions;
using PdeDsl.Stepping;

namespace PdeDsl.Derivatives;

/// <summary>
/// Differentiates a stored solution by going over its steps again. All parameters share each step's Jacobian and factors, and nothing is
/// adapted or rejected, so each costs a small part of a solve.
/// </summary>
internal sealed unsafe class Replay : StageSystem
{
    private readonly ElementTrajectory _solution;
    private readonly IReadOnlyList<Direction> _directions;
    private readonly LinearModel _linear;
    private readonly Collocation _space;
    private readonly CollocationMatrix<Octet> _matrix;
    private readonly Tangent[] _tangents;
    private readonly Allowances _sizes;
    private int _direction;

    private Replay(Model model, ElementTrajectory solution, IReadOnlyList<Direction> directions, SolveRequest request, Workspace workspace)
    {
        (_solution, _directions, _linear) = (solution, directions, new(model));
        _space = new(new(_linear), solution.Layout, workspace);
        (_matrix, _sizes) = (new(_space), new(_space, 1, new(model.Shape.Unknowns, null)));
        for (int step = 0; step < solution.StepCount; step++)
        {
            _space.Use(solution[step].Mesh);
            fixed (double* values = &solution[step].Chunk[solution[step].Offset])
            {
                _sizes.Observe(values);
            }
        }

        _tangents = [.. directions.Select(direction => new Tangent(_space, direction, request, _sizes.Scales.Sizes))];
    }

    public override int Size => _space.Size;

    /// <summary>Each direction's scaled derivative, or null where this way does not reach the tolerance.</summary>
    public static Trajectory?[] Run(Model model, ElementTrajectory solution, IReadOnlyList<Direction> directions, SolveRequest request)
    {
        using Workspace workspace = new((request.Limits ?? new()).MaxBytes);
        Replay replay = new(model, solution, directions, request, workspace);
        bool isDone = model.Shape.HasTime ? replay.March(request.CancellationToken) : replay.Settle();
        return Array.ConvertAll(replay._tangents, tangent => isDone ? tangent.Result : null);
    }

    [MethodImpl(Jit.Hot)]
    public override void Residual(Octet times, Octet* values, Octet* rates, Octet* residual) =>
        _linear.Apply(_space, times, values, rates, residual, _direction);

    /// <summary>The matrix is that of the solution, and has been factored.</summary>
    public override void Factor(double time, double* values, double* rates, Octet shifts)
    {
    }

    [MethodImpl(Jit.Hot)]
    public override void Solve(Octet* vector) => _matrix.Solve(vector);

    private bool Settle()
    {
        StoredStep stored = _solution[0];
        _space.Use(stored.Mesh);
        Real* zeros = _space.Workspace.Allocate<Real>(2 * Size), residual = zeros + Size;
        Vectors.Clear(zeros, Size);
        CollocationMatrix<Real> matrix = new(_space);
        fixed (double* values = &stored.Chunk[stored.Offset])
        {
            matrix.Factor(0, values, (double*)zeros, default, _sizes.Scales.Magnitudes);
            if (!_linear.Record(_space, default, (Real*)values, zeros, residual, _directions))
            {
                return false;
            }
        }

        for (int direction = 0; direction < _tangents.Length; direction++)
        {
            _linear.Apply(_space, default, zeros, zeros, residual, direction);
            _tangents[direction].Settle(matrix, residual);
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private bool March(CancellationToken cancellation)
    {
        RadauStep[] steps = [.. _tangents.Select(_ => new RadauStep(this, _space.Workspace))];
        Octet* atStages = LegendreAtStages();
        Buffer<Octet> buffer = default;
        ValueOwner[] owners = [];
        for (int index = 0; index < _solution.StepCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            (StoredStep stored, double start, double end) = (_solution[index], _solution.EndOf(index - 1), _solution.EndOf(index));
            owners = index > 0 && stored.Mesh == _space.Mesh ? owners : _space.Layout.Owners(stored.Mesh);
            _space.Use(stored.Mesh);
            if (!stored.HasHistory || !Linearise(stored, start, end, atStages, buffer.Reserve(_space.Workspace, 3 * Size)))
            {
                return false;
            }

            for (_direction = 0; _direction < _tangents.Length; _direction++)
            {
                _tangents[_direction].Advance(steps[_direction], owners, start, end);
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private bool Linearise(in StoredStep stored, double start, double end, Octet* atStages, Octet* stages)
    {
        Octet* rates = stages + Size, scratch = rates + Size;
        Octet times = Octet.MultiplyAdd(end - start, Octet.Load(RadauTableau.Nodes), Octet.Fill(start));
        double* middle = (double*)scratch;
        fixed (double* values = &stored.Chunk[stored.Offset])
        {
            for (int i = 0, size = Size; i < size; i++)
            {
                stages[i] = Octet.Fill(values[i]) + Octet.Transform(atStages, (Octet*)(values + size) + i);
                rates[i] = 2 / (end - start) * Octet.Transform(atStages + 8, (Octet*)(values + size) + i);
                (middle[i], middle[size + i]) = (stages[i][RadauTableau.MiddleStage], rates[i][RadauTableau.MiddleStage]);
            }
        }

        _matrix.Factor(times[RadauTableau.MiddleStage], middle, middle + Size, 1 / (end - start) * Octet.Load(RadauTableau.Eigenvalues),
            _sizes.Scales.Magnitudes);

        // The stored end may lie just past a jump in the data, whose near side the step saw.
        times -= Octet.Fill(1e-13 * Math.Abs(end));
        return _linear.Record(_space, times, stages, rates, scratch, _directions);
    }

    /// <summary>For each degree from 1 to 8, its polynomial less 1 at the stages, and then its slope.</summary>
    private Octet* LegendreAtStages()
    {
        double* columns = _space.Workspace.Allocate<double>(128);
        Span<double> values = stackalloc double[9];
        for (int row = 0; row < 16; row++)
        {
            (int order, int stage) = Math.DivRem(row, 8);
            Legendre.Values((2 * RadauTableau.Nodes[stage]) - 1, order, values);
            for (int degree = 1; degree <= 8; degree++)
            {
                columns[(64 * order) + (8 * (degree - 1)) + stage] = values[degree] - (order == 0 ? 1 : 0);
            }
        }

        return (Octet*)columns;
    }
}
