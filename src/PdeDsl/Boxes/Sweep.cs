using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdeDsl.Boxes;

/// <summary>
/// Solves a steady family whose operators are triangular, by substitution along one coordinate after another (Bartels and Stewart, 1972).
/// </summary>
internal static unsafe class Sweep
{
    /// <summary>Replaces the right side of the family's one field by the solution.</summary>
    public static void Solve(Family family, Extent extent, double* field)
    {
        (double[] real, double[] imaginary) = (new ReadOnlySpan<double>(field, extent.Count).ToArray(), new double[extent.Count]);
        Transform(family, ref extent, ref real, ref imaginary, forward: true);
        Substitute(family, extent, 0, real, imaginary, family.Stiffness[0, 0, 0]);
        Transform(family, ref extent, ref real, ref imaginary, forward: false);
        real.CopyTo(new Span<double>(field, real.Length));
    }

    private static void Transform(Family family, ref Extent extent, ref double[] real, ref double[] imaginary, bool forward)
    {
        for (int axis = 0; axis < family.Modes.Length; axis++)
        {
            if (family.Modes[axis] is { } modes)
            {
                (LineMatrix re, LineMatrix im) = forward
                    ? (modes.Forward, modes.ImaginaryForward!) : (modes.Backward, modes.ImaginaryBackward!);
                (real, imaginary) = (Sum(extent, axis, re, real, -1, im, imaginary), Sum(extent, axis, re, imaginary, 1, im, real));
                extent = extent.With(axis, re.Rows);
            }
        }
    }

    private static double[] Sum(Extent extent, int axis, LineMatrix first, double[] firstValues, double sign, LineMatrix second,
        double[] secondValues)
    {
        double[] sum = new double[extent.With(axis, first.Rows).Count];
        fixed (double* left = firstValues, right = secondValues, target = sum, term = new double[sum.Length])
        {
            extent.Apply(first, axis, left, target);
            extent.Apply(second, axis, right, term);
            Flat.AddMultiple(sign, term, target, sum.Length);
        }

        return sum;
    }

    [MethodImpl(Jit.Hot)]
    private static void Substitute(Family family, Extent extent, int axis, Span<double> real, Span<double> imaginary, Complex diagonal)
    {
        if (axis == family.Modes.Length)
        {
            double typical = family.Sizes[0] > 0 ? family.Sizes[0] : 1;
            Complex value = new Complex(real[0], imaginary[0]) / (Math.Abs(diagonal.Real) + Math.Abs(diagonal.Imaginary) > 1e-9 * typical
                ? diagonal : typical);
            (real[0], imaginary[0]) = (value.Real, value.Imaginary);
            return;
        }

        int inner = extent.Inner(axis);
        for (int mode = extent[axis] - 1; mode >= 0; mode--)
        {
            Complex[]? row = family.Modes[axis]?.Triangle![mode];
            Span<double> re = real.Slice(mode * inner, inner);
            Span<double> im = imaginary.Slice(mode * inner, inner);
            for (int later = mode + 1, at = later * inner; later < row?.Length; later++)
            {
                (double a, double b) = (row[later].Real, row[later].Imaginary);
                for (int i = 0; i < re.Length; i++, at++)
                {
                    re[i] -= (a * real[at]) - (b * imaginary[at]);
                    im[i] -= (a * imaginary[at]) + (b * real[at]);
                }
            }

            Substitute(family, extent, axis + 1, re, im, diagonal + (row?[mode] ?? 0));
        }
    }
}
