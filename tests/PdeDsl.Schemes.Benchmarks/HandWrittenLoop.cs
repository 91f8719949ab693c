namespace PdeDsl.Schemes.Benchmarks;

/// <summary>
/// The scheme of Shallu and Kukreja (2025) for <c>u_t + u*u_x = u_xx + u*(1 - u)</c>, as one would write it by hand: the stencils and the
/// Jacobian are spelt out in one loop, and the elimination knows the band and never pivots. Row 0 and the last row are the conditions.
/// </summary>
internal sealed class HandWrittenLoop(int intervals)
{
    private const int Reach = 4;
    private const int Width = (2 * Reach) + 1;

    private static readonly double[] EndCurvature = [14, -33, 28, -14, 6, -1];

    private readonly int _size = intervals + 3;
    private readonly double _h = 1.0 / intervals;
    private readonly double[] _band = new double[(intervals + 3) * Width];
    private readonly double[] _right = new double[intervals + 3];

    /// <summary>The value in the middle after some steps.</summary>
    public double Solve(double dt, int steps)
    {
        List<double[]> levels = [Start()];
        for (int step = 1; step <= steps; step++)
        {
            double[] old = levels[^1];
            Assemble(old, dt, step * dt);
            Eliminate();
            double[] next = new double[_size];
            for (int i = 0; i < next.Length; i++)
            {
                next[i] = old[i] + _right[i];
            }

            levels.Add(next);
        }

        return ValueAt(levels[^1], (intervals / 2) + 1);
    }

    private static double Wave(double x, double t) => 0.5 - (0.5 * Math.Tanh((x - (2.5 * t)) / 4));

    private static double ValueAt(double[] c, int row) => c[row - 1] + (4 * c[row]) + c[row + 1];

    private ref double At(int row, int column) => ref _band[(row * Width) + Reach + column - row];

    private double[] Start()
    {
        int last = _size - 1;
        for (int row = 1; row < last; row++)
        {
            (At(row, row - 1), At(row, row), At(row, row + 1), _right[row]) = (1, 4, 1, Wave((row - 1) * _h, 0));
        }

        (At(0, 0), At(0, 2), _right[0]) = (-3 / _h, 3 / _h, -0.125);
        (At(last, last - 2), At(last, last), _right[last]) = (-3 / _h, 3 / _h, -0.125 / Math.Pow(Math.Cosh(0.25), 2));
        Eliminate();
        return [.. _right];
    }

    private void Assemble(double[] c, double dt, double time)
    {
        (int last, double slope, double curve) = (_size - 1, 3 / _h, 0.5 / (_h * _h));
        Array.Clear(_band);
        for (int row = 1; row < last; row++)
        {
            (double u, double ux, double uxx) = (ValueAt(c, row), slope * (c[row + 1] - c[row - 1]), 0);
            (double onValue, double onSlope) = ((2 / dt) + ux - 1 + (2 * u), slope * u);
            Span<double> entries = _band.AsSpan(row * Width, Width);
            if (row > 1 && row < last - 1)
            {
                uxx = curve * (c[row - 2] + (8 * (c[row - 1] + c[row + 1])) - (18 * c[row]) + c[row + 2]);
                entries[2] = entries[6] = -curve;
                entries[3] = onValue - onSlope - (8 * curve);
                entries[4] = (4 * onValue) + (18 * curve);
                entries[5] = onValue + onSlope - (8 * curve);
            }
            else
            {
                (entries[3], entries[4], entries[5]) = (onValue - onSlope, 4 * onValue, onValue + onSlope);
                for (int j = 0; j < EndCurvature.Length; j++)
                {
                    int column = row == 1 ? j : last - j;
                    uxx += curve * EndCurvature[j] * c[column];
                    At(row, column) -= curve * EndCurvature[j];
                }
            }

            _right[row] = 2 * (uxx - (u * ux) + (u * (1 - u)));
        }

        (At(0, 0), At(0, 1), At(0, 2), _right[0]) = (1, 4, 1, Wave(0, time) - ValueAt(c, 1));
        (At(last, last - 2), At(last, last - 1), At(last, last), _right[last]) = (1, 4, 1, Wave(1, time) - ValueAt(c, last - 1));
    }

    /// <summary>Rows reach two columns to each side, except that those near the ends reach as far as the six-point stencils do.</summary>
    private void Eliminate()
    {
        (double[] band, double[] right, int last) = (_band, _right, _size - 1);
        for (int k = 0; k <= last; k++)
        {
            (int pivot, int across, int down) = ((k * Width) + Reach, Across(k), k < last - 5 ? 2 : Math.Min(last - k, Reach));
            double inverse = band[pivot] = 1 / band[pivot];
            for (int i = 1; i <= down; i++)
            {
                int below = pivot + (i * (Width - 1));
                double multiplier = band[below] * inverse;
                for (int j = 1; j <= across; j++)
                {
                    band[below + j] -= multiplier * band[pivot + j];
                }

                right[k + i] -= multiplier * right[k];
            }
        }

        for (int k = last; k >= 0; k--)
        {
            (int pivot, double rest) = ((k * Width) + Reach, right[k]);
            for (int j = Across(k); j >= 1; j--)
            {
                rest -= band[pivot + j] * right[k + j];
            }

            right[k] = rest * band[pivot];
        }
    }

    private int Across(int row) => row is 1 or 2 ? 5 - row : Math.Min(2, _size - 1 - row);
}
