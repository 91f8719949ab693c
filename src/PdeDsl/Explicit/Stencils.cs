using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PdeDsl.Explicit;

/// <summary>
/// Two banded matrices that read the same window of a line for each output, and are applied together along any coordinate of a grid.
/// Both the outputs and the lines along the first coordinate number a multiple of four.
/// </summary>
internal sealed unsafe class Stencils
{
    private const int Lanes = 4;

    private readonly int _width;
    private readonly int _inputs;
    private readonly int _blockWidth;
    private readonly bool _wraps;

    // For each output, its inputs, and the two weights of each.
    private readonly int[] _sources;
    private readonly double[] _weights;

    // The same for each block of four outputs, with a vector of weights for each input.
    private readonly int[] _blockStarts;
    private readonly Vector256<double>[] _blockWeights;

    // The outputs whose windows are centred and all alike, odd in the first matrix and even in the second, and the weights from the centre
    // on.
    private readonly int _centredFrom;
    private readonly int _centredTo;
    private readonly double[] _centred = [];

    /// <param name="outputs">The number of outputs.</param>
    /// <param name="inputs">The length of a line. A window that passes its ends wraps round.</param>
    /// <param name="width">The length of a window.</param>
    /// <param name="row">Writes an output's two rows of weights, and returns where its window starts.</param>
    public Stencils(int outputs, int inputs, int width, Func<int, double[], double[], int> row)
    {
        (Outputs, _inputs, _width, _sources, _weights) =
            (outputs, inputs, width, new int[outputs * width], new double[2 * outputs * width]);
        (int[] starts, double[] first, double[] second) = (new int[outputs], new double[width], new double[width]);
        for (int output = 0; output < outputs; output++)
        {
            starts[output] = row(output, first, second);
            _wraps |= starts[output] < 0 || starts[output] + width > inputs;
            _blockWidth = Math.Max(_blockWidth, starts[output] - starts[output & -Lanes] + width);
            for (int k = 0, at = output * width; k < width; k++, at++)
            {
                (_sources[at], _weights[2 * at], _weights[(2 * at) + 1]) = ((starts[output] + k + inputs) % inputs, first[k], second[k]);
            }
        }

        (_blockStarts, _blockWeights) = (new int[outputs / Lanes], new Vector256<double>[2 * _blockWidth * outputs / Lanes]);
        for (int output = 0; output < outputs; output++)
        {
            int start = _blockStarts[output / Lanes] = _wraps
                ? starts[output & -Lanes] : Math.Min(starts[output & -Lanes], inputs - _blockWidth);
            for (int k = 0; k < 2 * width; k++)
            {
                ref Vector256<double> weights = ref _blockWeights[(2 * ((output / Lanes * _blockWidth) + starts[output] - start)) + k];
                weights = weights.WithElement(output % Lanes, _weights[(2 * output * width) + k]);
            }
        }

        int middle = outputs / 2, half = width / 2;
        bool IsCentred(int output) => starts[output] == output - half && Enumerable.Range(0, 2 * width).All(k =>
            Math.Abs(_weights[(2 * output * width) + k] - (k % 2 == 0 && k < 2 * half
                ? -1 : 1) * _weights[(2 * ((middle * width) + half + Math.Abs((k / 2) - half))) + (k % 2)])
                <= 1e-11 * Math.Abs(_weights[(2 * ((middle * width) + half + 1)) + (k % 2)]));
        if (width % 2 == 1 && IsCentred(middle))
        {
            int margin = (Enumerable.Range(0, middle + 1).First(IsCentred) + Lanes - 1) & -Lanes;
            bool isUniform = outputs >= (2 * margin) + (2 * Lanes) && Enumerable.Range(margin, outputs - (2 * margin)).All(IsCentred);
            (_centredFrom, _centredTo) = isUniform ? (margin, outputs - margin) : (0, 0);
            _centred = _weights[(2 * ((middle * width) + half))..(2 * (middle + 1) * width)];
        }
    }

    public int Outputs { get; }

    /// <summary>Applies both to lines that lie one after another, and scales the results.</summary>
    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public void Along(double* values, int lines, double* first, double* second, double firstScale, double secondScale)
    {
        fixed (Vector256<double>* weights = _blockWeights)
        fixed (int* starts = _blockStarts)
        {
            int line = 0;
            for (; !_wraps && line + Lanes <= lines; line += Lanes)
            {
                FourLines(values + (line * _inputs), weights, starts, first + (line * Outputs), second + (line * Outputs), firstScale,
                    secondScale);
            }

            double* padded = stackalloc double[_wraps ? _inputs + (2 * _blockWidth) : 1];
            for (; line < lines; line++)
            {
                double* source = values + (line * _inputs);
                for (int i = -_blockWidth; _wraps && i < _inputs + _blockWidth; i++)
                {
                    padded[_blockWidth + i] = source[i < 0 ? i + _inputs : i < _inputs ? i : i - _inputs];
                }

                source = _wraps ? padded + _blockWidth : source;
                OneLine(source, weights, starts, first + (line * Outputs), second + (line * Outputs), firstScale, secondScale);
                Centred(source, first + (line * Outputs), second + (line * Outputs), firstScale, secondScale);
            }
        }
    }

    /// <summary>Writes one output of both for a run of neighbouring lines whose own entries lie a stride apart.</summary>
    [MethodImpl(Jit.Hot)]
    public void Across(int output, double* values, nint stride, nint length, double* first, double* second, double firstScale,
        double secondScale)
    {
        fixed (double* weights = &_weights[2 * output * _width])
        fixed (int* sources = &_sources[output * _width])
        {
            (nint i, nint width) = (0, _width);
            for (; i + (4 * Lanes) <= length || (i + Lanes < length && length >= 4 * Lanes); i += 4 * Lanes)
            {
                // The last pass may overlap the one before.
                i = Math.Min(i, length - (4 * Lanes));
                Sums sums = default;
                for (nint k = 0; k < width; k++)
                {
                    double* from = values + (sources[k] * stride) + i;
                    sums.Add(Vector256.Create(weights[2 * k]), Vector256.Create(weights[(2 * k) + 1]),
                        Vector256.Load(from), Vector256.Load(from + Lanes), Vector256.Load(from + (2 * Lanes)),
                            Vector256.Load(from + (3 * Lanes)));
                }

                sums.Store(first + i, second + i, Lanes, firstScale, secondScale);
            }

            for (; i < length; i += Lanes)
            {
                (Vector256<double> one, Vector256<double> two) = (default, default);
                for (nint k = 0; k < width; k++)
                {
                    Vector256<double> value = Vector256.Load(values + (sources[k] * stride) + i);
                    one = Vector256.MultiplyAddEstimate(Vector256.Create(weights[2 * k]), value, one);
                    two = Vector256.MultiplyAddEstimate(Vector256.Create(weights[(2 * k) + 1]), value, two);
                }

                (one * firstScale).Store(first + i);
                (two * secondScale).Store(second + i);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void OneLine(double* values, Vector256<double>* weights, int* starts, double* first, double* second, double firstScale,
        double secondScale)
    {
        (nint width, nint next) = (_blockWidth, (Outputs / Lanes) - 1);

        // A block from each end at a time, so that the additions need not wait for each other.
        for (nint i = 0, end = _centredTo > 0 ? _centredFrom : Outputs / 2; i < end; i += Lanes, weights += 2 * width, starts++, next -= 2)
        {
            double* near = values + starts[0], far = values + starts[next];
            Vector256<double>* others = weights + (2 * width * next);
            Vector256<double> nearOne = default, nearTwo = default, farOne = default, farTwo = default;
            for (nint k = 0; k < width; k++)
            {
                Vector256<double> value = Vector256.Create(near[k]), other = Vector256.Create(far[k]);
                nearOne = Vector256.MultiplyAddEstimate(value, weights[2 * k], nearOne);
                nearTwo = Vector256.MultiplyAddEstimate(value, weights[(2 * k) + 1], nearTwo);
                farOne = Vector256.MultiplyAddEstimate(other, others[2 * k], farOne);
                farTwo = Vector256.MultiplyAddEstimate(other, others[(2 * k) + 1], farTwo);
            }

            (nearOne * firstScale).Store(first + i);
            (nearTwo * secondScale).Store(second + i);
            (farOne * firstScale).Store(first + i + (Lanes * next));
            (farTwo * secondScale).Store(second + i + (Lanes * next));
        }
    }

    /// <summary>Neighbours on both sides share a weight. Differences from the centre keep a constant's derivatives exactly zero.</summary>
    [MethodImpl(Jit.Hot)]
    private void Centred(double* values, double* first, double* second, double firstScale, double secondScale)
    {
        fixed (double* weights = _centred)
        {
            for (nint i = _centredFrom, end = _centredTo, half = _width / 2; i < end; i += 2 * Lanes)
            {
                // The last pass may overlap the one before.
                double* at = values + (i = Math.Min(i, end - (2 * Lanes)));
                Vector256<double> near = 2 * Vector256.Load(at), far = 2 * Vector256.Load(at + Lanes);
                Vector256<double> nearOne = default, nearTwo = default, farOne = default, farTwo = default;
                for (nint k = 1; k <= half; k++)
                {
                    Vector256<double> odd = Vector256.Create(weights[2 * k]), even = Vector256.Create(weights[(2 * k) + 1]);
                    Vector256<double> above = Vector256.Load(at + k), below = Vector256.Load(at - k);
                    nearOne = Vector256.MultiplyAddEstimate(odd, above - below, nearOne);
                    nearTwo = Vector256.MultiplyAddEstimate(even, above + below - near, nearTwo);
                    above = Vector256.Load(at + Lanes + k);
                    below = Vector256.Load(at + Lanes - k);
                    farOne = Vector256.MultiplyAddEstimate(odd, above - below, farOne);
                    farTwo = Vector256.MultiplyAddEstimate(even, above + below - far, farTwo);
                }

                (nearOne * firstScale).Store(first + i);
                (nearTwo * secondScale).Store(second + i);
                (farOne * firstScale).Store(first + i + Lanes);
                (farTwo * secondScale).Store(second + i + Lanes);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void FourLines(double* values, Vector256<double>* weights, int* starts, double* first, double* second, double firstScale,
        double secondScale)
    {
        (nint width, nint outputs, nint stride) = (_blockWidth, Outputs, _inputs);
        for (nint i = 0; i < outputs; i += Lanes)
        {
            Sums sums = default;
            double* from = values + *starts++;
            for (double* end = from + width; from < end; from++, weights += 2)
            {
                sums.Add(weights[0], weights[1],
                    Vector256.Create(*from), Vector256.Create(from[stride]), Vector256.Create(from[2 * stride]),
                        Vector256.Create(from[3 * stride]));
            }

            sums.Store(first + i, second + i, outputs, firstScale, secondScale);
        }
    }

    /// <summary>Eight running sums, which stay in registers: two weights times four values.</summary>
    private struct Sums
    {
        private Vector256<double> _a1, _b1, _c1, _d1, _a2, _b2, _c2, _d2;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector256<double> one, Vector256<double> two, Vector256<double> a, Vector256<double> b, Vector256<double> c,
            Vector256<double> d)
        {
            _a1 = Vector256.MultiplyAddEstimate(one, a, _a1);
            _a2 = Vector256.MultiplyAddEstimate(two, a, _a2);
            _b1 = Vector256.MultiplyAddEstimate(one, b, _b1);
            _b2 = Vector256.MultiplyAddEstimate(two, b, _b2);
            _c1 = Vector256.MultiplyAddEstimate(one, c, _c1);
            _c2 = Vector256.MultiplyAddEstimate(two, c, _c2);
            _d1 = Vector256.MultiplyAddEstimate(one, d, _d1);
            _d2 = Vector256.MultiplyAddEstimate(two, d, _d2);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(double* first, double* second, nint stride, double firstScale, double secondScale)
        {
            (_a1 * firstScale).Store(first);
            (_b1 * firstScale).Store(first + stride);
            (_c1 * firstScale).Store(first + (2 * stride));
            (_d1 * firstScale).Store(first + (3 * stride));
            (_a2 * secondScale).Store(second);
            (_b2 * secondScale).Store(second + stride);
            (_c2 * secondScale).Store(second + (2 * stride));
            (_d2 * secondScale).Store(second + (3 * stride));
        }
    }
}
