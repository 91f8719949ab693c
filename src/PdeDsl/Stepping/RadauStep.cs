using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Stepping;

/// <summary>
/// One step of eight-stage Radau IIA: order 15 at the step's end and 9 within it, L-stable and stiffly accurate
/// (Hairer and Wanner, 1996, Solving Ordinary Differential Equations II). The stages fill the lanes of an <see cref="Octet"/>,
/// and simplified Newton solves for them in the basis of eigenvectors, where they fall apart into four complex systems.
/// </summary>
/// <remarks>
/// A step is <see cref="Prepare"/>, <see cref="Iterate"/>, <see cref="EstimateError"/> and, if it is good, <see cref="Accept"/>.
/// Weights are the reciprocals of the errors allowed in each value.
/// </remarks>
internal sealed unsafe class RadauStep
{
    private const int MaxIterations = 20;
    private const double NewtonTolerance = 0.04;

    private readonly StageSystem _system;
    private readonly Workspace _workspace;
    private readonly Octet* _slopes;
    private readonly Octet* _fromEigenvectors;
    private readonly Octet* _toEigenvectors;
    private readonly Octet* _toLegendre;
    private readonly Octet* _extrapolation;
    private Buffer<Octet> _increments;
    private Buffer<Octet> _stages;
    private Buffer<Octet> _rates;
    private Buffer<Octet> _work;
    private Buffer<double> _middle;
    private Octet _degreeNorms;
    private Octet _acceptedNorms;
    private double _acceptedLength;
    private double _length;

    public RadauStep(StageSystem system, Workspace workspace)
    {
        (_system, _workspace) = (system, workspace);
        _slopes = Columns(RadauTableau.Slopes);
        _fromEigenvectors = Columns(RadauTableau.FromEigenvectors);
        _toEigenvectors = Columns(RadauTableau.ToEigenvectors);
        _toLegendre = Columns(RadauTableau.ToLegendre);
        _extrapolation = workspace.Allocate<Octet>(8);
    }

    /// <summary>The stages' times.</summary>
    public Octet Times { get; private set; }

    /// <summary>The values at the stages; the last lane is the step's end.</summary>
    public Octet* Stages => _stages.Values;

    /// <summary>The stages less the values at the start.</summary>
    public Octet* Increments => _increments.Values;

    /// <summary>The time derivatives at the stages.</summary>
    public Octet* Rates => _rates.Values;

    /// <summary>The iterations of the last <see cref="Iterate"/>.</summary>
    public int Iterations { get; private set; }

    /// <summary>The mean factor by which they shrank the correction; if they failed, the last factor.</summary>
    public double Contraction { get; private set; }

    /// <summary>Whether they met something that is not a number. <see cref="Stages"/> then holds the values that led to it.</summary>
    public bool MetNonFinite { get; private set; }

    /// <summary>Stops the next step from being predicted by the last, as after a jump.</summary>
    public void Forget() => _acceptedLength = 0;

    /// <summary>Predicts the stages and factors the matrix at the middle of the step.</summary>
    /// <param name="start">The step's start.</param>
    /// <param name="end">The step's end.</param>
    /// <param name="values">The values at the start.</param>
    /// <param name="history">What <see cref="Accept"/> left of the step before.</param>
    /// <param name="extrapolate">Whether to predict from that step, and not by a constant.</param>
    [MethodImpl(Jit.Hot)]
    public void Prepare(double start, double end, double* values, Octet* history, bool extrapolate)
    {
        int size = _system.Size;
        _length = end - start;
        Octet times = Octet.MultiplyAdd(_length, Octet.Load(RadauTableau.Nodes), Octet.Fill(start));
        Times = new(times.Low, System.Runtime.Intrinsics.Vector256.WithElement(times.High, 3, end));
        Reserve();
        Octet* increments = _increments.Values;
        if (extrapolate && _acceptedLength > 0)
        {
            BuildExtrapolation(_length / _acceptedLength);
            for (int i = 0; i < size; i++)
            {
                increments[i] = Octet.Transform(_extrapolation, history + i);
            }
        }
        else
        {
            Vectors.Clear(increments, size);
        }

        UpdateStages(values);
        Factor();
    }

    /// <summary>Prepares the step last tried once more, from a close guess of its increments, as after a change of mesh.</summary>
    [MethodImpl(Jit.Hot)]
    public void Repeat(double* values, Octet* increments)
    {
        Reserve();
        Vectors.Copy(increments, _increments.Values, _system.Size);
        UpdateStages(values);
        Factor();
    }

    /// <summary>Solves for the stages. False if the iteration does not converge.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Iterate(double* values, double* weights)
    {
        double first = 0;
        double previous = 0;
        double previousRatio = 0;
        Contraction = 0;
        MetNonFinite = false;
        for (Iterations = 1; ; Iterations++)
        {
            _system.Residual(Times, Stages, Rates, _work.Values);
            double norm = Correct(weights);
            if (!double.IsFinite(norm))
            {
                MetNonFinite = true;
                return false;
            }

            UpdateStages(values);
            if (Iterations == 1)
            {
                first = previous = norm;
                if (norm <= 0.1 * NewtonTolerance)
                {
                    return true;
                }

                continue;
            }

            double ratio = norm / previous;

            // One correction may be small by chance, so the rate is judged by the last two.
            double rate = Iterations == 2 ? ratio : Math.Max(ratio, Math.Sqrt(ratio * previousRatio));
            bool stalledInRounding = ratio > 0.5 && norm < 0.2 && Iterations > 2;
            if ((rate < 1 && norm * rate <= NewtonTolerance * (1 - rate)) || norm <= 0.1 * NewtonTolerance || stalledInRounding)
            {
                Contraction = Math.Pow(norm / first, 1.0 / (Iterations - 1));
                return true;
            }

            // The first corrections may grow before the iteration sets in, so they are not held against it.
            if (Iterations == MaxIterations || ratio > 4
                || (Iterations > 3 && ratio > 0.4 && norm * Math.Pow(Math.Min(ratio, previousRatio), MaxIterations - Iterations) > 1))
            {
                Contraction = ratio;
                return false;
            }

            (previous, previousRatio) = (norm, ratio);
        }
    }

    /// <summary>
    /// The weighted error of the polynomial through the step, from its last Legendre coefficients. The error at the step's
    /// end is far smaller, but an answer is read anywhere.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public double EstimateError(double* weights)
    {
        Octet* coefficients = _work.Values;
        Octet* increments = _increments.Values;
        Octet norms = default;
        for (int i = 0, size = _system.Size; i < size; i++)
        {
            Octet legendre = coefficients[i] = Octet.Transform(_toLegendre, increments + i);
            norms = Octet.Max(norms, weights[i] * Octet.Abs(legendre));
        }

        _degreeNorms = norms;
        return Tail(norms[7], norms[6]);
    }

    /// <summary>The error in time, from the sizes of the last two Legendre coefficients.</summary>
    public static double Tail(double last, double before) => 0.5 * Math.Max(last, 0.04 * before);

    /// <summary>Moves the values to the step's end, and leaves their Legendre coefficients of degrees 1 to 8 over the step.</summary>
    [MethodImpl(Jit.Hot)]
    public void Accept(double* values, Octet* history)
    {
        int size = _system.Size;
        for (int i = 0; i < size; i++)
        {
            values[i] = Stages[i].Last;
        }

        Vectors.Copy(_work.Values, history, size);
        (_acceptedNorms, _acceptedLength) = (_degreeNorms, _length);
    }

    /// <summary>
    /// Measures how far rounding in the residual moves each value in the prepared step. A second difference across a tiny
    /// change of the values cancels the residual's true response and leaves its noise. The stages are lost.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void MeasureNoise(double* values, double* noise)
    {
        int size = _system.Size;
        Octet* sum = _increments.Values;
        Octet* residual = _work.Values;
        Vectors.Clear(sum, size);
        Vectors.Clear(Rates, size);
        for (int side = -1; side <= 1; side++)
        {
            Octet factors = Octet.MultiplyAdd(side * 1e-11, Octet.Load(RadauTableau.Nodes), Octet.Fill(1));
            for (int i = 0; i < size; i++)
            {
                Stages[i] = values[i] * factors;
            }

            _system.Residual(Times, Stages, Rates, residual);
            for (int i = 0; i < size; i++)
            {
                sum[i] = Octet.MultiplyAdd(side == 0 ? -2 : 1, residual[i], sum[i]);
            }
        }

        SolveInEigenvectors(sum);
        for (int i = 0; i < size; i++)
        {
            noise[i] = Octet.Abs(Octet.Transform(_fromEigenvectors, sum + i)).Largest();
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Reserve()
    {
        _increments.Reserve(_workspace, _system.Size);
        _stages.Reserve(_workspace, _system.Size);
        _rates.Reserve(_workspace, _system.Size);
        _work.Reserve(_workspace, _system.Size);
    }

    [MethodImpl(Jit.Hot)]
    private void Factor()
    {
        int size = _system.Size;
        double* middle = _middle.Reserve(_workspace, 2 * size);
        for (int i = 0; i < size; i++)
        {
            middle[i] = ((double*)(Stages + i))[RadauTableau.MiddleStage];
            middle[size + i] = ((double*)(Rates + i))[RadauTableau.MiddleStage];
        }

        _system.Factor(Times[RadauTableau.MiddleStage], middle, middle + size, 1 / _length * Octet.Load(RadauTableau.Eigenvalues));
    }

    [MethodImpl(Jit.Hot)]
    private void UpdateStages(double* values)
    {
        Octet* increments = _increments.Values;
        Octet* stages = Stages;
        Octet* rates = Rates;
        Octet* slopes = _slopes;
        double frequency = 1 / _length;
        for (int i = 0, size = _system.Size; i < size; i++)
        {
            stages[i] = Octet.Fill(values[i]) + increments[i];
            rates[i] = frequency * Octet.Transform(slopes, increments + i);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void SolveInEigenvectors(Octet* vector)
    {
        Octet* toEigenvectors = _toEigenvectors;
        for (int i = 0, size = _system.Size; i < size; i++)
        {
            vector[i] = Octet.Transform(toEigenvectors, vector + i);
        }

        _system.Solve(vector);
    }

    /// <summary>Subtracts the Newton correction for the residual in the work buffer, and returns its norm.</summary>
    [MethodImpl(Jit.Hot)]
    private double Correct(double* weights)
    {
        Octet* work = _work.Values;
        Octet* increments = _increments.Values;
        Octet* fromEigenvectors = _fromEigenvectors;
        SolveInEigenvectors(work);
        Octet norms = default;
        Octet total = default;
        for (int i = 0, size = _system.Size; i < size; i++)
        {
            Octet correction = Octet.Transform(fromEigenvectors, work + i);
            increments[i] -= correction;
            total += correction;
            norms = Octet.Max(norms, weights[i] * Octet.Abs(correction));
        }

        return double.IsFinite(total.Sum()) ? norms.Largest() : double.NaN;
    }

    /// <summary>Extrapolates the last step's Legendre series, cut off where its terms stop shrinking out there.</summary>
    [MethodImpl(Jit.Hot)]
    private void BuildExtrapolation(double stretch)
    {
        Octet places = Octet.MultiplyAdd(2 * stretch, Octet.Load(RadauTableau.Nodes), Octet.Fill(1));
        Octet below = Octet.Fill(1);
        Octet legendre = places;
        int kept = 0;
        double smallest = double.PositiveInfinity;
        double previousTerm = 0;
        for (int degree = 1; degree <= 8; degree++)
        {
            _extrapolation[degree - 1] = legendre - Octet.Fill(1);
            double term = _acceptedNorms[degree - 1] * (legendre.Last - 1);

            // Two neighbouring terms, because one alone may vanish by symmetry.
            if (degree > 1 && previousTerm + term < smallest)
            {
                smallest = previousTerm + term;
                kept = term < previousTerm ? degree : degree - 2;
            }

            previousTerm = term;
            (below, legendre) = (legendre, Elements.Legendre.Next(degree, places * legendre, below));
        }

        Vectors.Clear(_extrapolation + kept, 8 - kept);
    }

    private Octet* Columns(ReadOnlySpan<double> matrix)
    {
        Octet* columns = _workspace.Allocate<Octet>(8);
        matrix.CopyTo(new Span<double>(columns, 64));
        return columns;
    }
}
