using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Regions;

/// <summary>Each element's error, from its terms of the highest degree and its mismatches on the sides, against what is allowed.</summary>
internal sealed unsafe class ElementErrors
{
    /// <summary>The share of an unknown's size below which an error cannot be told from rounding.</summary>
    public const double Rounding = 2e-12;

    private readonly Layout _layout;
    private readonly double[,] _allowed;
    private readonly double[,] _found;

    /// <summary>Measures a state.</summary>
    /// <param name="space">The mesh.</param>
    /// <param name="pass">The tolerance and the unknowns' sizes.</param>
    /// <param name="time">The time.</param>
    /// <param name="values">The values.</param>
    /// <param name="rates">Their rates if they solve the equations, and null for a mere fit, which has no traces.</param>
    public ElementErrors(RegionSpace space, RegionPass pass, double time, double[] values, double[]? rates)
    {
        (_layout, UnknownInfo[] unknowns) = (space.Layout, space.Kernels.Shape.Unknowns);
        (_allowed, _found) = (new double[space.Elements.Length, space.Fields], new double[space.Elements.Length, space.Fields]);
        Excess = new double[space.Elements.Length];
        double[] mismatches = new double[space.Fields];
        for (int element = 0; element < Excess.Length; element++)
        {
            fixed (double* coefficients = values, slopes = rates)
            {
                if (rates is not null)
                {
                    space.Elements[element].MeasureMismatch(new(new(time), (Real*)coefficients, (Real*)slopes), mismatches);
                }
            }

            for (int field = 0; field < space.Fields; field++)
            {
                ReadOnlySpan<double> own = _layout.Of(values, element, field);
                double least = Math.Max(0, Math.Abs(own[0]) - (2 * Norm(own[1..])));
                _allowed[element, field] = unknowns[field].Role != UnknownRole.Declared ? double.PositiveInfinity
                    : Math.Max(pass.Tolerance * (pass.Scales.Scale(field) + least), Rounding * pass.Scales.Sizes[field]);
                _found[element, field] = Math.Max(0.2 * Norm(own[_layout.Bases[element].LowerCount..]), mismatches[field]);
                Excess[element] = Math.Max(Excess[element], _found[element, field] / _allowed[element, field]);
            }
        }
    }

    /// <summary>Each element's error over what it is allowed.</summary>
    public double[] Excess { get; }

    /// <summary>Records how large each unknown is.</summary>
    public static void Observe(RegionSpace space, double[] values, UnknownScales scales)
    {
        for (int field = 0; field < space.Fields; field++)
        {
            double size = 0;
            for (int element = 0; element < space.Elements.Length; element++)
            {
                Table basis = space.Elements[element].Element.Inside.Values;
                for (int point = 0; point < basis.Rows; point += 7)
                {
                    size = Math.Max(size, Math.Abs(Basis.Dot(basis[point], space.Layout.Of(values, element, field))));
                }
            }

            scales.Observe(field, size);
        }
    }

    /// <summary>
    /// Writes the reciprocal of the error that a time step may make in each coefficient. It need not follow what the mesh cannot.
    /// </summary>
    public void SpreadWeights(double[] weights, double slack = 1)
    {
        for (int element = 0; element < Excess.Length; element++)
        {
            for (int field = 0; field < _allowed.GetLength(1); field++)
            {
                _layout.Of(weights, element, field).Fill(1 / Math.Max(_allowed[element, field], slack * _found[element, field]));
            }
        }
    }

    private static double Norm(ReadOnlySpan<double> coefficients) => Math.Sqrt(Basis.Dot(coefficients, coefficients));
}
