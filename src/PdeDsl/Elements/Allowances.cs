using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>
/// The error that each unknown is allowed on each element, <c>tolerance*(|u| + s)</c>, and how the elements measure up to it.
/// The unknowns that are not fields count as one more element, after the last.
/// </summary>
internal sealed unsafe class Allowances
{
    private const double Rounding = 20 * 2.2e-16;

    private const double Leak = 0.01;

    // Growth by more than this power of e is left to the comparison of passes.
    private const double MostGrowth = 30;

    private readonly Collocation _space;
    private readonly ElementLayout _layout;
    private readonly UnknownInfo[] _unknowns;
    private Buffer<double> _inverses;
    private Buffer<double> _weights;

    public Allowances(Collocation space, double tolerance, UnknownScales scales) =>
        (_space, _layout, _unknowns, Tolerance, Scales) = (space, space.Layout, space.Shape.Unknowns, tolerance, scales);

    public double Tolerance { get; set; }

    public UnknownScales Scales { get; }

    /// <summary>The reciprocal of the error allowed in each value; zero for one that is not controlled.</summary>
    public double* Weights => _weights.Values;

    /// <summary>The reciprocal of the error allowed in an unknown on an element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Inverse(int element, int unknown) => _inverses.Values[(element * _unknowns.Length) + unknown];

    /// <summary>Lets the scales know how large the unknowns have become.</summary>
    [MethodImpl(Jit.Hot)]
    public void Observe(double* values)
    {
        Mesh mesh = _space.Mesh;
        for (int unknown = 0; unknown < _unknowns.Length; unknown++)
        {
            double largest = unknown < _layout.FieldCount ? 0 : Math.Abs(values[_layout.Lumped(mesh, unknown)]);
            for (int element = 0; element < mesh.Count && unknown < _layout.FieldCount; element++)
            {
                largest = Math.Max(largest, SizesOn(element, unknown, values).Large);
            }

            Scales.Observe(unknown, largest);
        }
    }

    /// <summary>Sets the allowances for some values on the present mesh.</summary>
    /// <param name="values">The values.</param>
    /// <param name="growth">How fast errors grow, if that is known.</param>
    /// <param name="remaining">For how long they can grow.</param>
    [MethodImpl(Jit.Hot)]
    public void Update(double* values, GrowthRates? growth = null, double remaining = 0)
    {
        Mesh mesh = _space.Mesh;
        double* inverses = _inverses.Reserve(_space.Workspace, (mesh.Count + 1) * _unknowns.Length);
        for (int unknown = 0; unknown < _unknowns.Length; unknown++)
        {
            bool isField = unknown < _layout.FieldCount;
            double scale = Scales.Scale(unknown);
            double noise = 4 * Scales.Noise[unknown];

            // An added field's error shows in the field that it serves.
            double strictness = _unknowns[unknown].Role == UnknownRole.Declared
                ? 1 : _unknowns[unknown].Role == UnknownRole.Rate && !isField ? 0.1 : 0;
            for (int element = isField ? 0 : mesh.Count; element < mesh.Count + (isField ? 0 : 1); element++)
            {
                double lumped = isField ? 0 : Math.Abs(values[_layout.Lumped(mesh, unknown)]);
                (double small, double large) = isField ? SizesOn(element, unknown, values) : (lumped, lumped);
                double size = small + scale;
                if (large < scale && growth is not null && growth[element, unknown] * remaining is > 1 and double exponent)
                {
                    size = Math.Min(size, large + (scale * Math.Exp(1 - Math.Min(exponent, MostGrowth))));
                }

                inverses[(element * _unknowns.Length) + unknown] =
                    strictness / Math.Max(Math.Max(Tolerance * size, Rounding * large), noise + 1e-300);
            }

            // A small share of an element's error leaks into its neighbours, so their allowances bound its own.
            for (int element = 0; element + 1 < mesh.Count && isField; element++)
            {
                double* pair = inverses + (element * _unknowns.Length) + unknown;
                (double here, double next) = (pair[0], pair[_unknowns.Length]);
                (pair[0], pair[_unknowns.Length]) = (double.MaxNative(here, Leak * next), double.MaxNative(next, Leak * here));
            }
        }
    }

    /// <summary>Lets an element's errors be a given share of each field's largest size.</summary>
    public void Relax(int element, double share)
    {
        for (int field = 0; field < _layout.FieldCount; field++)
        {
            double* inverse = _inverses.Values + (element * _unknowns.Length) + field;
            *inverse = Math.Min(*inverse, 1 / (share * Scales.Magnitudes[field]));
        }
    }

    /// <summary>Spreads the allowances over the values, as <see cref="Weights"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void SpreadWeights()
    {
        Mesh mesh = _space.Mesh;
        double* weights = _weights.Reserve(_space.Workspace, _space.Size);
        Vectors.Clear(weights, _space.Size);
        for (int index = 0; index < _layout.FieldCount; index++)
        {
            FieldLayout field = _layout.Fields[index];
            for (int element = 0; element < mesh.Count; element++)
            {
                double inverse = Inverse(element, index);
                double* own = weights + (element * _layout.Stride);
                new Span<double>(own + field.Bubbles, field.BubbleCount).Fill(inverse);
                if (field.Basis.Shared > 0)
                {
                    own[field.Node] = element == 0 ? inverse : Math.Min(inverse, own[field.Node]);
                    own[_layout.Stride + field.Node] = inverse;
                }
            }
        }

        for (int unknown = _layout.FieldCount; unknown < _unknowns.Length; unknown++)
        {
            weights[_layout.Lumped(mesh, unknown)] = Inverse(mesh.Count, unknown);
        }
    }

    /// <summary>An element's error over its allowance, from the last two Legendre coefficients of its fields.</summary>
    [MethodImpl(Jit.Hot)]
    public double ErrorOn(int element, double* values)
    {
        double error = 0;
        for (int field = 0; field < _layout.FieldCount; field++)
        {
            double* top = values + (element * _layout.Stride) + _layout.Fields[field].Top;
            error = Math.Max(error, Tail(top[0], top[-1]) * Inverse(element, field));
        }

        return error;
    }

    /// <summary>The same at each stage of a step.</summary>
    [MethodImpl(Jit.Hot)]
    public Octet ErrorOn(int element, Octet* stages)
    {
        Octet error = default;
        for (int field = 0; field < _layout.FieldCount; field++)
        {
            Octet* top = stages + (element * _layout.Stride) + _layout.Fields[field].Top;
            error = Octet.Max(error, Inverse(element, field) * Octet.MultiplyAdd(Tail(1, 0), Octet.Abs(top[0]),
                Tail(0, 1) * Octet.Abs(top[-1])));
        }

        return error;
    }

    /// <summary>The error of a series, judged by its last coefficient and, in case that vanishes by symmetry, the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Tail(double last, double beforeLast) => (0.5 * Math.Abs(last)) + (0.1 * Math.Abs(beforeLast));

    /// <summary>Raises the scales' noise to what was measured in the values.</summary>
    public void RecordNoise(double* noise)
    {
        Mesh mesh = _space.Mesh;
        for (int unknown = 0; unknown < _unknowns.Length; unknown++)
        {
            // Noise in proportion to the value is allowed for already, and would swamp the places where the value is small.
            double largest = unknown < _layout.FieldCount ? 0 : noise[_layout.Lumped(mesh, unknown)];
            for (int element = 0; element < mesh.Count && unknown < _layout.FieldCount; element++)
            {
                FieldLayout field = _layout.Fields[unknown];
                double* own = noise + (element * _layout.Stride);
                double here = Math.Max(own[field.Top], own[field.Basis.Shared > 0 ? field.Node : field.Bubbles]);
                largest = here * Inverse(element, unknown) > 0.05 ? Math.Max(largest, here) : largest;
            }

            if (double.IsFinite(largest) && (unknown < _layout.FieldCount || largest * Inverse(mesh.Count, unknown) > 0.05))
            {
                Scales.Noise[unknown] = Math.Max(Scales.Noise[unknown], largest);
            }
        }
    }

    /// <summary>About the smallest and the largest size of a field on an element.</summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    private (double Small, double Large) SizesOn(int element, int field, double* values)
    {
        double* coefficients = stackalloc double[Legendre.MaxTerms];
        _layout.Gather(field, (Real*)values + (element * _layout.Stride), _space.Mesh.Radius(element), (Real*)coefficients);
        ElementBasis basis = _layout.Fields[field].Basis;
        double left = basis.Shared > 0 ? coefficients[0] : coefficients[0] - coefficients[1];
        double right = coefficients[0] + coefficients[Math.Max(basis.Shared, 1)];
        double large = double.MaxNative(double.MaxNative(Math.Abs(left), Math.Abs(right)), Math.Abs(basis.Mean(coefficients)));
        double small = double.MinNative(Math.Abs(left), Math.Abs(right));
        return (left * right < -1e-3 * large * large ? 0 : double.MaxNative(small, 0.05 * large), large);
    }
}
