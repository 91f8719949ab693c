using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>
/// The polynomials of one field on the element [-1, 1]. Its coefficients are, in order: the derivatives that it shares with
/// its left neighbour, those that it shares with its right one, and the bubbles, which vanish at both ends with all of
/// these. The last two bubbles' coefficients are the last two Legendre coefficients, so they show the error directly.
/// </summary>
/// <remarks>
/// Except in <see cref="Derivatives"/>, the right end's value is replaced by its rise over the left one's. That keeps
/// derivatives on a tiny element free of the rounding of a large constant.
/// </remarks>
internal sealed unsafe class ElementBasis
{
    /// <summary>The highest derivative that an equation or a condition can read.</summary>
    public const int MaxDerivative = 6;

    private static readonly ElementBasis?[] Cache = new ElementBasis?[Legendre.MaxTerms * Legendre.MaxTerms * (MaxDerivative + 1)];

    // Pinned for good, so that pointers into them stay valid.
    private readonly double[] _series;
    private readonly double[] _lifts;
    private readonly double[] _readings;
    private readonly double[] _transposed;
    private readonly double[] _derivatives;

    private ElementBasis(int points, int terms, int shared, int wind)
    {
        (Terms, Shared, PointCount) = (terms, shared, points + 2);
        PaddedTerms = (terms + 3) & -4;
        PaddedPoints = (PointCount + 3) & -4;
        _series = Pinned(terms * terms);
        _lifts = Pinned(2 * shared * terms);
        _readings = Pinned((MaxDerivative + 1) * PointCount * terms);
        _transposed = Pinned((MaxDerivative + 1) * PaddedPoints * terms);
        _derivatives = Pinned((MaxDerivative + 1) * PointCount * PaddedTerms);
        Points = [.. Legendre.Gauss(points).Points, -1, 1];
        BasisSeries.Build(terms, shared, _series, _lifts);
        Tabulate(wind);
    }

    /// <summary>The number of coefficients.</summary>
    public int Terms { get; }

    /// <summary>How many derivatives, the value included, are continuous between elements.</summary>
    public int Shared { get; }

    /// <summary>The Gauss points, then the left end and the right.</summary>
    public double[] Points { get; }

    public int PointCount { get; }

    public int PaddedPoints { get; }

    public int PaddedTerms { get; }

    /// <summary>The basis with these sizes.</summary>
    /// <param name="points">The Gauss points.</param>
    /// <param name="terms">The coefficients.</param>
    /// <param name="shared">The continuous derivatives.</param>
    /// <param name="wind">
    /// For a field of order 1, the direction in which it is upwinded, or zero. Values are then read without the Radau polynomial
    /// that vanishes downwind, which makes collocation the discontinuous Galerkin method.
    /// </param>
    public static ElementBasis Get(int points, int terms, int shared, int wind) =>
        Cache[(((shared * Legendre.MaxTerms) + points) * Legendre.MaxTerms) + (wind == 0 ? terms : 1 + wind)] ??= new(points, terms,
            shared, wind);

    /// <summary>A derivative of each basis function, in a row of <see cref="Terms"/> for each point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Readings(int derivative) => Start(_readings) + (derivative * PointCount * Terms);

    /// <summary>The same, in a row of <see cref="PaddedPoints"/> for each basis function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Transposed(int derivative) => Start(_transposed) + (derivative * PaddedPoints * Terms);

    /// <summary>
    /// The same for a Jacobian, where both ends' values are variables, in a row of <see cref="PaddedTerms"/> for each point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Derivatives(int derivative) => Start(_derivatives) + (derivative * PointCount * PaddedTerms);

    /// <summary>The Legendre series of the polynomial with these coefficients.</summary>
    [MethodImpl(Jit.Hot)]
    public void ToSeries<T>(T* coefficients, T* series) where T : unmanaged, IEntry<T>
    {
        Vectors.Clear(series, Terms);
        for (int i = Terms - 1; i >= 0; i--)
        {
            AddFunction(i, coefficients[i], series);
        }
    }

    /// <summary>The mean over the element of the polynomial with these coefficients.</summary>
    [MethodImpl(Jit.Hot)]
    public double Mean(double* coefficients)
    {
        double mean = 0;
        for (int i = 0; i <= 2 * Shared; i++)
        {
            mean += _series[i * Terms] * coefficients[i];
        }

        return mean;
    }

    /// <summary>The inverse of <see cref="ToSeries"/>. The series is lost.</summary>
    [MethodImpl(Jit.Hot)]
    public void FromSeries<T>(T* series, T* coefficients) where T : unmanaged, IEntry<T>
    {
        for (int i = Terms - 1; i >= 2 * Shared; i--)
        {
            coefficients[i] = series[i];
            AddFunction(i, -1 * coefficients[i], series);
        }

        for (int derivative = 0; derivative < Shared; derivative++)
        {
            T left = default;
            T right = default;
            for (int degree = (2 * Shared) - 1; degree >= Math.Max(derivative, 1); degree--)
            {
                double atRight = BasisSeries.AtRightEnd(degree, derivative);
                right = T.MultiplyAdd(atRight, series[degree], right);
                left = T.MultiplyAdd((degree + derivative) % 2 == 0 ? atRight : -atRight, series[degree], left);
            }

            coefficients[derivative] = derivative == 0 ? left + series[0] : left;
            coefficients[Shared + derivative] = derivative == 0 ? right - left : right;
        }
    }

    /// <summary>
    /// Gives a polynomial other end coefficients, and changes its bubbles so that only the highest Legendre terms move. Its mass
    /// and low moments then stay what they were. That would magnify rounding, so a change of that size leaves the bubbles alone.
    /// </summary>
    /// <param name="ends">The new end coefficients.</param>
    /// <param name="coefficients">The polynomial.</param>
    /// <param name="size">The size of the values that the coefficients were computed from.</param>
    [MethodImpl(Jit.Hot)]
    public void MoveEnds<T>(T* ends, T* coefficients, double size) where T : unmanaged, IEntry<T>
    {
        for (int end = 0; end < 2 * Shared; end++)
        {
            T change = ends[end] - coefficients[end];
            coefficients[end] = ends[end];
            double rounding = 1e-14 * size * BasisSeries.AtRightEnd(Terms, end % Shared);
            for (int i = 2 * Shared; i < Terms && T.Magnitude(&change) > rounding; i++)
            {
                coefficients[i] = T.MultiplyAdd(_lifts[(end * Terms) + i], change, coefficients[i]);
            }
        }
    }

    private static double[] Pinned(int length) => GC.AllocateArray<double>(length, pinned: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double* Start(double[] pinned) => (double*)Unsafe.AsPointer(ref pinned[0]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddFunction<T>(int function, T factor, T* series) where T : unmanaged, IEntry<T>
    {
        double* terms = Start(_series) + (function * Terms);
        bool bubble = function >= 2 * Shared;
        for (int degree = bubble ? function
            : (2 * Shared) - 1, last = Math.Max(function - (2 * Shared), 0); degree >= last; degree -= bubble ? 2 : 1)
        {
            series[degree] = T.MultiplyAdd(terms[degree], factor, series[degree]);
        }
    }

    private void Tabulate(int wind)
    {
        for (int derivative = 0; derivative <= MaxDerivative; derivative++)
        {
            for (int point = 0; point < PointCount; point++)
            {
                double* row = Derivatives(derivative) + (point * PaddedTerms);
                bool sharedEnd = point >= PointCount - 2 && derivative < Shared;
                for (int i = 0; i < Terms; i++)
                {
                    row[i] = Legendre.Sum(_series.AsSpan(i * Terms, Terms), Points[point], derivative);
                    if (wind != 0 && derivative == 0 && i == Terms - 1 && point < PointCount - 2)
                    {
                        row[i] += wind * Legendre.Sum([.. new double[Terms - 2], 1], Points[point], 0);
                    }

                    row[i] = sharedEnd ? Math.Round(row[i]) : row[i];
                    Readings(derivative)[(point * Terms) + i] = Transposed(derivative)[(i * PaddedPoints) + point] = row[i];
                }

                if (Shared > 0)
                {
                    row[0] -= row[Shared];
                }
            }
        }
    }
}
