using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>Puts the initial values or the guess on a mesh. It reads them at Gauss points only, never at a node.</summary>
internal sealed unsafe class StartSampler
{
    private static readonly Rule?[] Rules = new Rule?[Legendre.MaxTerms + 1];

    private readonly Collocation _space;
    private readonly ElementLayout _layout;
    private readonly double _time;
    private readonly int _samples;
    private readonly double* _rows;
    private Buffer<double> _series;

    public StartSampler(Collocation space, double time)
    {
        (_space, _layout, _time) = (space, space.Layout, time);
        foreach (FieldLayout field in _layout.Fields)
        {
            _samples = Math.Max(_samples, field.Basis.PaddedTerms);
        }

        _rows = space.Workspace.Allocate<double>((space.Shape.Unknowns.Length + 2) * Math.Max(_samples, 1));
    }

    /// <summary>Splits elements until the data are resolved within each, or jump within one that is very narrow.</summary>
    [MethodImpl(Jit.Hot)]
    public Mesh Resolve(Mesh mesh, UnknownScales scales, double tolerance, MeshBuilder builder, CancellationToken cancellation)
    {
        double narrow = mesh.Count > 0 ? Math.Min(1e-5 * mesh.Length, mesh.Radius(mesh.Narrowest()) / 8) : 0;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            Sample(mesh, scales);
            builder.Begin(mesh);
            for (int element = 0; element < mesh.Count; element++)
            {
                for (int field = 0; field < _layout.FieldCount; field++)
                {
                    double* series = Series(element, field);
                    int terms = _layout.Fields[field].Basis.Terms;
                    double size = Math.Abs(series[0]) + Math.Abs(series[1]);
                    double allowed = Math.Max(tolerance * (size + scales.Scale(field)), 1e-14 * size);
                    double error = Allowances.Tail(series[terms - 1], series[terms - 2]) / allowed;
                    if (error > (_space.Shape.Unknowns[field].Role == UnknownRole.Declared ? 1 : 100))
                    {
                        // At a singular point no element is narrow enough, so there only the error in the mass has to be small.
                        builder.Split(element, 2, error * mesh.Radius(element) > 0.01 * mesh.Length ? 1e-10 * mesh.Length : narrow);
                    }
                }
            }

            if (!builder.Splits)
            {
                return mesh;
            }

            mesh = builder.Build(_space.Shape.HasTime ? _time : null);
        }
    }

    /// <summary>Writes the data on a mesh. Where neighbours disagree, the node takes their mean and each keeps its mass.</summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    public void Project(Mesh mesh, UnknownScales scales, MeshState<Real> state)
    {
        Sample(mesh, scales);
        state.Reset(mesh);
        Real* series = stackalloc Real[Legendre.MaxTerms];
        Real* ends = stackalloc Real[Legendre.MaxTerms];
        for (int field = 0; field < _layout.FieldCount; field++)
        {
            for (int element = 0; element < mesh.Count; element++)
            {
                Vectors.Copy((Real*)Series(element, field), series, _samples);
                _layout.Fields[field].Basis.FromSeries(series, (Real*)Series(element, field));
            }

            JoinNeighbours(mesh, field, (double*)state.Values);
            for (int element = 0; element < mesh.Count; element++)
            {
                Real* own = state.Values + (element * _layout.Stride);
                Real* coefficients = (Real*)Series(element, field);
                _layout.Gather(field, own, mesh.Radius(element), ends);
                _layout.Fields[field].Basis.MoveEnds(ends, coefficients, Math.Abs(ends[0].Value) + Math.Abs(ends[1].Value));
                _layout.ScatterBubbles(field, coefficients, own);
            }
        }

        UnknownInfo[] unknowns = _space.Shape.Unknowns;
        if (_layout.LumpedCount > 0)
        {
            _space.Runner.At(Kernel.Start, 0, _space.Runner.Model.Left, _time, [], new Span<double>(_rows, unknowns.Length));
        }

        for (int unknown = _layout.FieldCount; unknown < unknowns.Length; unknown++)
        {
            state.Values[_layout.Lumped(mesh, unknown)] = new(Checked(_rows[unknown], unknown, null));
            scales.Observe(unknown, Math.Abs(_rows[unknown]));
        }
    }

    private static Rule BuildRule(int count)
    {
        (double[] points, double[] weights) = Legendre.Gauss(count);
        double[] toSeries = new double[count * count];
        for (int point = 0; point < count; point++)
        {
            Span<double> column = toSeries.AsSpan(point * count, count);
            Legendre.Values(points[point], 0, column);
            for (int degree = 0; degree < count; degree++)
            {
                column[degree] *= (degree + 0.5) * weights[point];
            }
        }

        return new(points, toSeries);
    }

    private double* Series(int element, int field) => _series.Values + (((element * _layout.FieldCount) + field) * _samples);

    private double Checked(double value, int unknown, double? x) =>
        double.IsFinite(value) ? value : throw Failures.StartNotANumber(_space.Shape, unknown, _time, x);

    [MethodImpl(Jit.Hot)]
    private void Sample(Mesh mesh, UnknownScales scales)
    {
        if (mesh.Count == 0)
        {
            return;
        }

        int count = _samples;
        (double[] points, double[] toSeries) = Rules[count] ??= BuildRule(count);
        Vectors.Clear(_series.Reserve(_space.Workspace, mesh.Count * _layout.FieldCount * count), mesh.Count * _layout.FieldCount * count);
        double* x = _rows;
        double* results = _rows + (2 * count);
        new Span<double>(x + count, count).Fill(_time);
        for (int element = 0; element < mesh.Count; element++)
        {
            for (int point = 0; point < count; point++)
            {
                x[point] = mesh.Nodes[element] + (mesh.Radius(element) * (1 + points[point]));
            }

            _space.Runner.Run(Kernel.Start, 0, new(x, x + count, null, 0, results, _space.Shape.Unknowns.Length, count));
            for (int field = 0; field < _layout.FieldCount; field++)
            {
                double* samples = results + (field * count);
                double* series = Series(element, field);
                double largest = 0;

                // Less the first sample, so that a constant leaves no rounding in the other coefficients.
                for (int point = 0; point < count; point++)
                {
                    largest = Math.Max(largest, Math.Abs(Checked(samples[point], field, x[point])));
                    double rise = samples[point] - samples[0];
                    for (int degree = 0; degree < count; degree++)
                    {
                        series[degree] += toSeries[(point * count) + degree] * rise;
                    }
                }

                series[0] += samples[0];
                scales.Observe(field, largest);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void JoinNeighbours(Mesh mesh, int field, double* values)
    {
        int shared = _layout.Fields[field].Basis.Shared;
        for (int node = 0; node <= mesh.Count; node++)
        {
            int before = node > 0 ? node - 1 : _space.Shape.IsPeriodic ? mesh.Count - 1 : -1;
            int after = node < mesh.Count ? node : _space.Shape.IsPeriodic ? 0 : -1;
            double trust = before < 0 ? 0 : after < 0
                ? 1 : Trust(Series(before, field), Series(after, field), _layout.Fields[field].Basis.Terms);
            for (int derivative = 0; derivative < shared; derivative++)
            {
                double sum = 0;
                double weight = 0;
                if (before >= 0)
                {
                    double* coefficients = Series(before, field);
                    sum += trust * (coefficients[shared + derivative] + (derivative == 0 ? coefficients[0] : 0));
                    weight += trust / Collocation.DerivativeScale(mesh.Radius(before), derivative);
                }

                if (after >= 0)
                {
                    sum += (1 - trust) * Series(after, field)[derivative];
                    weight += (1 - trust) / Collocation.DerivativeScale(mesh.Radius(after), derivative);
                }

                values[(node * _layout.Stride) + _layout.Fields[field].Node + derivative] = sum / weight;
            }
        }
    }

    /// <summary>The weight of the left element in their shared node: the better resolved it is, the more.</summary>
    private static double Trust(double* left, double* right, int terms)
    {
        double rounding = (1e-13 * (Math.Abs(left[0]) + Math.Abs(right[0]))) + 1e-300;
        double leftError = Allowances.Tail(left[terms - 1], left[terms - 2]) + rounding;
        double rightError = Allowances.Tail(right[terms - 1], right[terms - 2]) + rounding;
        return rightError / (leftError + rightError);
    }

    /// <summary>Gauss points, and for each its share of every Legendre coefficient.</summary>
    private sealed record Rule(double[] Points, double[] ToSeries);
}
