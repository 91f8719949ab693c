using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Boxes;

/// <summary>
/// A grid's equations as the system that <see cref="RadauStep"/> advances. Its four complex systems go through one GMRES together.
/// </summary>
internal sealed unsafe class BoxStages(BoxSpace space) : StageSystem
{
    /// <summary>The most products of one solve. A step that needs more is too long for the preconditioner.</summary>
    private const int MostProducts = 120;

    private readonly BoxOperator<Octet> _operator = new(space.Equations, space.Workspace);
    private readonly SeparableInverse<Octet> _inverse = new(space.Grid, space.Form, space.Workspace);
    private readonly Gmres _gmres =
        new(space.Workspace, Octet.Lanes * space.Grid.Points, new double[space.Grid.Fields], space.LongestBasis);

    // Where the Jacobian changes within a step, a closer solve would not make Newton's method any quicker.
    private readonly double _target = space.Context.Shape.Groups[0].IsLinear ? 0.02 : 0.1;
    private Octet _shifts;

    // Whether the preconditioner has proved to be the inverse itself, as it is with constant coefficients.
    private bool _isExact;

    public override int Size => space.Grid.Size;

    /// <summary>The most products that a solve has taken since the last factorisation.</summary>
    public int Products { get; private set; }

    /// <summary>Whether one of those solves fell short, so that small corrections prove nothing.</summary>
    public bool Stagnated { get; private set; }

    public override void Residual(Octet times, Octet* values, Octet* rates, Octet* residual)
    {
        for (int term = 0; term < space.Pass.Memories.Length; term++)
        {
            space.Pass.Memories[term].Apply(values, rates, _operator.Terms + ((long)term * space.Grid.Points));
        }

        _operator.Residual(times, values, rates, residual);
    }

    public override void Factor(double time, double* values, double* rates, Octet shifts)
    {
        (_shifts, _isExact, Products, Stagnated) = (shifts, false, 0, false);
        for (int field = 0; field < space.Grid.Fields; field++)
        {
            _gmres.Sizes[field] = 1 / space.Pass.AllowanceOf(field).Weight(0.1 * space.Pass.Scales.Magnitudes[field]);
        }

        for (int term = 0; term < space.Pass.Memories.Length; term++)
        {
            _operator.TermFactors[term] = space.Pass.Memories[term].Multiplier(_shifts);
            space.Form.Samples.TermShares[term] = _operator.TermFactors[term][0] / _shifts[0];
        }

        // With no plain rate, the preconditioner can take the phases of a fractional term's factors as well as their size.
        if (space.Pass.Memories is [FractionalMemory, ..]
            && !Array.Exists(space.Context.Shape.Groups[0].Slots, static slot => slot.TimeOrder > 0))
        {
            shifts = 1 / space.Form.Samples.TermShares[0] * _operator.TermFactors[0];
        }

        space.Linearize(time, values, rates);
        space.Form.Fit(shifts[0]);
        _inverse.Factor(shifts);
    }

    /// <summary>Keeps the fractional terms of the last residual at the step's end, for the next linearisation and for diagnosis.</summary>
    public void KeepTerms()
    {
        for (int i = 0; i < space.Pass.Memories.Length * space.Grid.Points; i++)
        {
            space.Operator.Terms[i] = new(_operator.Terms[i].Last);
        }
    }

    public override void Solve(Octet* vector)
    {
        _inverse.Solve(vector);
        if (_isExact)
        {
            return;
        }

        double before = _gmres.Norm((double*)vector);
        double left = _gmres.Solve(Multiply, (double*)vector, _target, MostProducts);
        (Products, Stagnated) = (Math.Max(Products, _gmres.Iterations), Stagnated || left > 0.4);
        _isExact = _gmres.Iterations == 1 && left < 1e-7 && Math.Abs(_gmres.Norm((double*)vector) - before) < 1e-6 * before;
    }

    private void Multiply(double* vector, double* product)
    {
        space.Context.Request.CancellationToken.ThrowIfCancellationRequested();
        _operator.Multiply(_shifts, (Octet*)vector, (Octet*)product);
        _inverse.Solve((Octet*)product);
    }
}
