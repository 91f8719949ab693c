using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>Newton's method with GMRES and a line search, on a space's values.</summary>
internal sealed unsafe class BoxNewton(BoxSpace space)
{
    private const int MostIterations = 40;
    private const int MostProducts = 1000;

    private readonly int _size = space.Grid.Size;
    private readonly bool _isSteady = !space.Context.Shape.HasTime;
    private readonly bool _isLinear = Array.TrueForAll(space.Context.Shape.Groups, static group => group.IsLinear);
    private readonly SeparableInverse<Real> _inverse = new(space.Grid, space.Form, space.Workspace);
    private readonly Gmres _gmres = new(space.Workspace, space.Grid.Points, space.Pass.Scales.Magnitudes, space.LongestBasis);
    private readonly double* _step = space.Workspace.Allocate<double>(space.Grid.Size);
    private readonly double* _residual = space.Workspace.Allocate<double>(space.Grid.Size);
    private readonly double* _saved = space.Workspace.Allocate<double>(space.Grid.Size);
    private double _time;
    private double _shift;

    /// <summary>Whether the last failure was that of GMRES.</summary>
    public bool Stagnated { get; private set; }

    /// <summary>
    /// Solves <c>F(time, y, shift*(y - start)) = 0</c>. With no shift that is the steady problem. With a huge one it is an instant
    /// of the backward Euler method, which makes the conditions and constraints hold and changes nothing else.
    /// </summary>
    public bool Solve(double time, double shift)
    {
        (_time, _shift, Stagnated) = (time, shift, false);
        Vectors.Clear(space.Rates, _size);
        WriteTerms();
        Array.Clear(_isSteady ? space.Pass.Scales.Noise : []);
        Observe();
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            if (iteration == 0 || !_isLinear)
            {
                space.Linearize(time, space.Values, space.Rates);
                Factor();
            }

            double merit = Merit(_step);
            if (!(merit > 0 && double.IsFinite(merit)))
            {
                return merit == 0;
            }

            double left = Correction(Math.Clamp(0.02 / Weighted(_step), _isLinear ? 1e-9 : 1e-3, 0.05));
            bool descends = Descend(merit);
            double change = Weighted(_step);
            if (change > 0.1 && (!descends || change > 0.25 * previous))
            {
                MeasureNoise();
                change = Weighted(_step) / 5;
            }

            Stagnated = !(left < 0.5);
            if (change <= 0.1 || !descends || Stagnated)
            {
                return change <= 0.1 && (!Stagnated || (Merit(_step) >= 0 && Weighted(_step) < 1e-3));
            }

            previous = change;
        }

        return false;
    }

    /// <summary>
    /// Comes near a steady solution by implicit steps in a made-up time, which grow as the values settle, and then solves.
    /// </summary>
    public bool Relax()
    {
        (_time, _shift) = (0, 0);
        double[] damping = space.Equations.Damping;
        double strength = 300;
        for (int step = 0; step < 120 && strength is > 0.05 and < 1e12; step++)
        {
            Observe();
            space.Linearize(0, space.Values, space.Rates);
            for (int field = 0; field < damping.Length; field++)
            {
                damping[field] = strength * Stiffness(field);
            }

            Factor();
            if (!double.IsFinite(Merit(_step)))
            {
                break;
            }

            double left = Correction(0.02);
            double change = Enumerable.Range(0, damping.Length)
                .Max(field => space.Largest(_step, field) / space.Pass.Scales.Magnitudes[field]);
            Move(left < 0.5 ? Math.Min(1, 0.4 / change) : 0);
            strength *= !(left < 0.5 && change < 0.4) ? 3 : change < 0.1 ? 0.3 : 0.7;
        }

        Array.Clear(damping);
        return strength <= 0.05 && Solve(0, 0);
    }

    private void Factor()
    {
        space.Form.Fit(_shift);
        _inverse.Factor(new(_shift));
    }

    private void Observe()
    {
        if (_isSteady)
        {
            space.Pass.Scales.Forget();
        }

        space.Observe();
    }

    /// <summary>The rate at which a field's equation smooths it over the whole box, with the sign of a capacity.</summary>
    private double Stiffness(int field)
    {
        JacobianSamples samples = space.Form.Samples;
        double Typical(int axis, int order) =>
            samples.Of(field, field, axis, order) is var factor ? JacobianSamples.Median(samples.Points, point => factor[point], 0) : 0;
        double diffusion = space.Grid.Meshes.Select((mesh, axis) => -Typical(axis, 2) / (mesh.Length * mesh.Length)).Sum();
        return diffusion != 0 ? diffusion : 0.01 * Typical(0, 0);
    }

    /// <summary>Writes the preconditioned residual, and returns its norm.</summary>
    private double Merit(double* residual)
    {
        space.Operator.Residual(new(_time), (Real*)space.Values, (Real*)space.Rates, (Real*)residual);
        _inverse.Solve((Real*)residual);
        return _gmres.Norm(residual);
    }

    private double Correction(double target)
    {
        space.Context.Work.Iterations++;
        return _gmres.Solve((vector, product) =>
        {
            space.Context.Request.CancellationToken.ThrowIfCancellationRequested();
            space.Operator.Multiply(new(_shift), (Real*)vector, (Real*)product);
            _inverse.Solve((Real*)product);
        }, _step, target, MostProducts);
    }

    private void Move(double share)
    {
        Flat.AddMultiple(-share, _step, space.Values, share == 0 ? 0 : _size);
        Flat.AddMultiple(-share * _shift, _step, space.Rates, _isSteady ? 0 : _size);
        WriteTerms();
    }

    private void WriteTerms()
    {
        for (int term = 0, points = space.Grid.Points; term < space.Pass.Memories.Length; term++)
        {
            double multiplier = space.Pass.Memories[term].AtInstant(space, _time, _shift,
                (double*)space.Operator.Terms + ((long)term * points));
            (space.Operator.TermFactors[term], space.Form.Samples.TermShares[term]) = (new(multiplier), multiplier / _shift);
        }
    }

    /// <summary>Takes as much of the step as lowers the merit. False if none does.</summary>
    private bool Descend(double merit)
    {
        Vectors.Copy(space.Values, _saved, _size);
        for (double share = 1; share > 1e-3; share *= 0.35)
        {
            Move(share);
            if (_isLinear || Weighted(_step) <= 0.1 || Merit(_residual) <= (1 - (0.1 * share)) * merit)
            {
                Observe();
                return true;
            }

            Move(-share);
            Vectors.Copy(_saved, space.Values, _size);
        }

        return false;
    }

    [MethodImpl(Jit.Hot)]
    private double Weighted(double* change)
    {
        double largest = 0;
        for (int field = 0; field < space.Grid.Fields; field++)
        {
            Allowance allowance = space.Pass.AllowanceOf(field);
            for (int i = field * space.Grid.Points, end = i + space.Grid.Points; i < end; i++)
            {
                largest = Math.Max(largest, Math.Abs(change[i]) * allowance.Weight(space.Values[i]));
            }
        }

        return largest;
    }

    // A second difference across a tiny change of the values cancels the residual's true response and leaves its noise.
    private void MeasureNoise()
    {
        double[] sum = new double[_size];
        Vectors.Copy(space.Values, _saved, _size);
        fixed (double* noise = sum)
        {
            foreach (int side in (ReadOnlySpan<int>)[-1, 1, 0])
            {
                Flat.Scale(1 + (side * 1.37e-11), _saved, space.Values, _size);
                Merit(_residual);
                Flat.AddMultiple(side == 0 ? -2 : 1, _residual, noise, _size);
            }

            for (int field = 0; field < space.Grid.Fields; field++)
            {
                space.Pass.RecordNoise(field, space.Largest(noise, field));
            }
        }
    }
}
