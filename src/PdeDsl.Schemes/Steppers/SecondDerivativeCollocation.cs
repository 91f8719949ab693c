using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// The polynomial through the last <c>r</c> values whose first and second derivatives obey the equation at <c>m</c> points of the step.
/// Order <c>2*m + r - 1</c>. With <c>c = 1</c> or <c>c = (1/2, 1)</c> and <c>r</c> of 2 or 3 it is A-stable, or within a degree of that,
/// and damps stiff modes fully. Fazeli (2024), High order second derivative multistep collocation methods for ordinary differential
/// equations.
/// </summary>
/// <remarks>The default adaptive stepper, at its tightest, supplies the first <c>r - 1</c> steps.</remarks>
internal sealed class SecondDerivativeCollocation : Stepper
{
    private readonly int _past;
    private readonly double[] _points;
    private readonly Matrix<double> _equalSteps;

    public SecondDerivativeCollocation(TimeMesh times, int past, double[] points)
        : base(times, (2 * points.Length) + past - 1)
    {
        (_past, _points) = (past, points);
        _equalSteps = Weights([.. Enumerable.Range(0, past).Select(static k => (double)-k)]);
        if (!(Amplification(0).Magnitude <= 1 + 1e-7))
        {
            throw new UnsuitableMethodException(Invariant($"With r = {past} and these points the method is not zero-stable: ") +
                "errors grow however short the step. Lower r, or move the points toward 1.");
        }
    }

    /// <summary>Only a choice that magnifies some decaying real mode has a limit to check.</summary>
    public override Func<Complex, Complex>? StabilityFunction =>
        Enumerable.Range(0, 40).Any(k => Amplification(-Math.Pow(1.5, k)).Magnitude > 1 + 1e-6) ? Amplification : null;

    internal override MemoryKinds Remembers => MemoryKinds.None;

    public override TimeStep Begin(DiscreteSystem system)
    {
        TwoDerivativeStages stages = new(system, _points.Length);
        List<(double Time, double[] Values)> history = [];
        return (from, to, values) =>
        {
            if (history.Count == 0)
            {
                system.Constrain(from, values);
                system.Rates(from, values, new double[system.Size]);
            }

            history = [(from, [.. values]), .. history.Take(_past - 1)];
            if (history.Count < _past)
            {
                using AdaptiveStepper starter = new(system, AdaptiveStepper.TightestTolerance);
                starter.Advance(from, to, values);
                return;
            }

            Advance(stages, history, to - from, values);
            system.Constrain(to, values);
        };
    }

    public override string ToString() =>
        Invariant($"second-derivative collocation with r = {_past} and c = {string.Join(" ", _points.Select(static c => Invariant($"{c:G4}")))} ({Times})");

    private void Advance(TwoDerivativeStages stages, List<(double Time, double[] Values)> history, double h, Span<double> values)
    {
        int m = _points.Length;
        double[] shares = [.. history.Select(level => (level.Time - history[0].Time) / h)];
        Matrix<double> weights = shares.Select(static (share, k) => Math.Abs(share + k)).Max() < 1e-10 ? _equalSteps : Weights(shares);
        (double[,] first, double[,] second) = (new double[m, m], new double[m, m]);
        for (int i = 0; i < m * m; i++)
        {
            (first[i / m, i % m], second[i / m, i % m]) =
                (h * weights[i / m, _past + (i % m)], h * h * weights[i / m, _past + m + (i % m)]);
        }

        stages.Solve([.. _points.Select(c => history[0].Time + (c * h))], [.. Enumerable.Range(0, m).Select(FromHistory)], first, second);
        FromHistory(m).CopyTo(values);
        for (int j = 0; j < m; j++)
        {
            Spans.AddScaled(values, h * weights[m, _past + j], stages.Rates[j]);
            Spans.AddScaled(values, h * h * weights[m, _past + m + j], stages.Accelerations[j]);
        }

        // By differences from the newest values, so that rounding in the weights does not make a constant drift.
        double[] FromHistory(int row) => [.. history[0].Values.Select((newest, value) =>
        {
            double change = 0;
            for (int k = 1; k < _past; k++)
            {
                change += weights[row, k] * (history[k].Values[value] - newest);
            }

            return newest + change;
        })];
    }

    /// <summary>
    /// The polynomial at each point and then at the step's end, as weights of the past values, the first derivatives and the second.
    /// They come from inverting those conditions on the monomials.
    /// </summary>
    private Matrix<double> Weights(double[] pastShares)
    {
        (double Share, int Order)[] conditions =
            [.. pastShares.Select(static s => (s, 0)), .. _points.Select(static c => (c, 1)), .. _points.Select(static c => (c, 2))];
        return Monomials([.. _points.Append(1).Select(static c => (c, 0))]) * Monomials(conditions).Inverse();

        Matrix<double> Monomials((double Share, int Order)[] readings) =>
            Matrix<double>.Build.Dense(readings.Length, conditions.Length, (row, power) =>
            Series.Pow(Series.Variable(readings[row].Share, 2), power).Derivative(readings[row].Order));
    }

    /// <summary>The largest root of the recurrence for <c>y' = lambda*y</c>, at <c>z = h*lambda</c>.</summary>
    private Complex Amplification(Complex z)
    {
        int m = _points.Length;
        Matrix<Complex> past = Matrix<Complex>.Build.Dense(m + 1, _past, (i, k) => _equalSteps[i, k]);
        Matrix<Complex> coupling = Matrix<Complex>.Build.Dense(m + 1, m + 1, (i, j) =>
            (i == j ? 1 : 0) - (j < m ? z * (_equalSteps[i, _past + j] + (z * _equalSteps[i, _past + m + j])) : 0));
        Matrix<Complex> next = coupling.Solve(past);
        return Matrix<Complex>.Build.Dense(_past, _past, (i, k) => i == 0 ? next[m, k] : i == k + 1 ? 1 : 0).Evd()
            .EigenValues.MaxBy(static root => root.Magnitude);
    }
}
