using System.Runtime.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>
/// Solves <c>F(t, y, shift*(y - start)) = 0</c> on the present mesh: a steady problem where the shift is zero, and a backward
/// Euler step otherwise. Steps are damped until the next correction is smaller than this one, a test that no scaling of the
/// equations affects (Deuflhard, 2004, Newton Methods for Nonlinear Problems).
/// </summary>
internal sealed unsafe class DampedNewton(Collocation space, Allowances allowances, GuardMonitor guards, WorkCounter work)
{
    private const int MaxIterations = 100;
    private const double SmallestDamping = 1e-12;

    private Buffer<double> _memory;
    private double* _start;
    private double* _moved;
    private double* _rates;
    private double* _step;
    private double* _next;
    private double* _trial;
    private double* _weights;
    private double* _noise;

    public CollocationMatrix<Real> Matrix { get; } = new(space);

    /// <summary>If set, is kept up to date with the iterates.</summary>
    public GrowthRates? Growth { get; init; }

    /// <summary>Whether the last solve failed because the equations, or their derivatives, are not numbers at an iterate.</summary>
    public bool MetNonFinite { get; private set; }

    /// <summary>The time derivatives of the last iterate.</summary>
    public double* Rates => _rates;

    /// <summary>Improves the values in place. If it fails, they are left at the last iterate.</summary>
    /// <param name="time">The time.</param>
    /// <param name="values">The start, and the result.</param>
    /// <param name="shift">The reciprocal of the step's length.</param>
    /// <param name="cancellation">Stops the solve.</param>
    [MethodImpl(Jit.Hot)]
    public bool Solve(double time, double* values, double shift, CancellationToken cancellation)
    {
        int size = space.Size;
        Begin(values);
        double damping = 1;
        int crawls = 0;
        for (int iteration = 0; iteration < MaxIterations && crawls < 12; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            work.Factorizations++;
            Growth?.Clear();
            Matrix.Factor(time, values, _rates, new(shift), allowances.Scales.Magnitudes, Growth);
            Correction(time, values, _step);
            if (MetNonFinite = !Vectors.AllFinite(_step, size))
            {
                return false;
            }

            Weigh(values);
            double norm = Length(_step);
            double nextNorm = 0;
            if (Vectors.Norm(_step, allowances.Weights, size) > 0.01)
            {
                guards.RememberPoleSigns(time, values, _rates);
                while (!TryStep(time, shift, damping, norm, out nextNorm))
                {
                    if (damping < 0.6 && damping > 1e-3 && IsRoundingNoise(time, values, damping))
                    {
                        return true;
                    }

                    // Where a quadratic model of the residual would have its minimum, within reason.
                    damping *= double.IsFinite(nextNorm) ? Math.Clamp(0.5 * damping * norm / nextNorm, 0.1, 0.5) : 0.3;
                    if (damping < SmallestDamping)
                    {
                        return false;
                    }
                }
            }
            else
            {
                damping = 1;
                Vectors.Clear(_next, size);
            }

            Advance(_step, damping, shift, values);
            if (damping == 1 && nextNorm <= 0.1 * norm && IsLastCorrection(values, nextNorm / (norm + double.Epsilon)))
            {
                Advance(_next, 1, shift, values);
                return true;
            }

            crawls = damping < 1e-3 ? crawls + 1 : 0;
            damping = Math.Min(1, 4 * damping);
        }

        return false;
    }

    /// <summary>Puts back the values that the last solve with a shift began from.</summary>
    public void Undo(double* values) => Vectors.Copy(_start, values, space.Size);

    /// <summary>Zero rates for the present mesh, which last until the next solve.</summary>
    public double* Zeros() => _memory.Zeros(space.Workspace, space.Size);

    private void Begin(double* values)
    {
        int size = space.Size;
        _start = _memory.Reserve(space.Workspace, 8 * size);
        _moved = _start + size;
        _rates = _moved + size;
        _step = _rates + size;
        _next = _step + size;
        _trial = _next + size;
        _weights = _trial + size;
        _noise = _weights + size;
        Vectors.Copy(values, _start, size);
        Vectors.Clear(_moved, 2 * size);
    }

    /// <summary>Sets the allowances for an iterate, and the weights of the damping test.</summary>
    private void Weigh(double* values)
    {
        if (!space.Shape.HasTime)
        {
            allowances.Scales.Forget();
            allowances.Observe(values);
        }

        allowances.Update(values);
        allowances.SpreadWeights();
        Vectors.Copy(allowances.Weights, _weights, space.Size);
    }

    /// <summary>Whether what the next correction leaves is well within the allowances of the new iterate.</summary>
    private bool IsLastCorrection(double* values, double contraction)
    {
        Weigh(values);
        double norm = Vectors.Norm(_next, _weights, space.Size);
        return norm <= 1 && norm * contraction <= 0.02;
    }

    [MethodImpl(Jit.Hot)]
    private double Length(double* correction)
    {
        double sum = 0;
        for (int i = 0; i < space.Size; i++)
        {
            double weighted = correction[i] * _weights[i];
            sum += weighted * weighted;
        }

        return Math.Sqrt(sum);
    }

    private void Correction(double time, double* values, double* correction)
    {
        work.Iterations++;
        space.Residual(new Real(time), (Real*)values, (Real*)_rates, (Real*)correction);
        Matrix.Solve((Real*)correction);
    }

    [MethodImpl(Jit.Hot)]
    private bool TryStep(double time, double shift, double damping, double norm, out double nextNorm)
    {
        for (int i = 0; i < space.Size; i++)
        {
            double moved = _moved[i] - (damping * _step[i]);
            (_trial[i], _rates[i]) = (_start[i] + moved, shift * moved);
        }

        nextNorm = double.PositiveInfinity;
        if (guards.KeepsPoleSigns(time, _trial, _rates))
        {
            Correction(time, _trial, _next);
            nextNorm = Length(_next);
        }

        return nextNorm <= (1 - (damping / 4)) * norm;
    }

    // In a step of almost no length the move is far below the values' rounding, so it is kept apart from them.
    [MethodImpl(Jit.Hot)]
    private void Advance(double* correction, double damping, double shift, double* values)
    {
        for (int i = 0; i < space.Size; i++)
        {
            _moved[i] -= damping * correction[i];
            if (shift == 0)
            {
                (_start[i], _moved[i]) = (_start[i] + _moved[i], 0);
            }

            (values[i], _rates[i]) = (_start[i] + _moved[i], shift * _moved[i]);
        }
    }

    /// <summary>
    /// Whether a correction that no longer shrinks is only rounding. If so, the allowances learn of it. A second difference across a
    /// tiny change of the values cancels the residual's true response and leaves its noise.
    /// </summary>
    private bool IsRoundingNoise(double time, double* values, double damping)
    {
        if (Vectors.Norm(_step, _weights, space.Size) * allowances.Tolerance > 1e-11)
        {
            Vectors.Clear(_noise, space.Size);
            for (int side = -1; side <= 1; side++)
            {
                for (int i = 0; i < space.Size; i++)
                {
                    _trial[i] = values[i] * (1 + (side * 1e-12 * (1 + damping)));
                }

                space.Residual(new Real(time), (Real*)_trial, (Real*)_rates, (Real*)_next);
                for (int i = 0; i < space.Size; i++)
                {
                    _noise[i] += (side == 0 ? -2 : 1) * _next[i];
                }
            }

            Matrix.Solve((Real*)_noise);
            if (!(Length(_step) <= 10 * Length(_noise) && double.IsFinite(Length(_noise))))
            {
                return false;
            }
        }

        for (int i = 0; i < space.Size; i++)
        {
            _noise[i] = Math.Abs(_step[i]);
        }

        allowances.RecordNoise(_noise);
        return true;
    }
}
