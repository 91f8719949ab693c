using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Memory;
using PdeDsl.Solving;
using PdeDsl.Stepping;

namespace PdeDsl.Boxes;

/// <summary>
/// One fractional derivative on a box: a weighted sum of modes <c>z' = g - rate*z</c> at each point, which the step's own Radau
/// collocation advances. Over a step it is a known part plus, in each of the tableau's eigenvectors, a factor times <c>g</c>.
/// </summary>
/// <param name="input">What <c>g</c> is: a field's rate, or the value of the field that stands for that.</param>
/// <param name="kernel">The modes' rates and weights.</param>
internal sealed unsafe class FractionalMemory(Slot input, PowerKernel kernel) : BoxMemory
{
    private static readonly Octet[] ToEigenvectors = Columns(RadauTableau.ToEigenvectors);
    private static readonly Octet[] FromEigenvectors = Columns(RadauTableau.FromEigenvectors);

    private readonly List<double[]> _modes = [];

    // For each mode in the present step: its response to g in the eigenvectors, and the share of its first value at each stage.
    private readonly List<(Octet Response, Octet Remainder)> _responses = [];
    private Octet[] _known = [];
    private Octet _factor;


    public static FractionalMemory For(SolveContext context, MemoryTerm term, double tolerance)
    {
        double[] order = new double[1];
        new KernelRunner(context.Model)
            .At(Kernel.Formula, term.Arguments.Kernel, new double[6], 0, new double[context.Shape.Memory!.Groups[0].Rows], order);
        double span = context.Request.Until - context.Request.From;
        return new(term.Slot, new(order[0], span > 0 ? span : 1, Math.Clamp(0.01 * tolerance, 1e-16, 1e-6)));
    }

    public override Octet Multiplier(Octet shifts) => input.TimeOrder == 0 ? _factor : Octet.Product(_factor, shifts);

    /// <summary>
    /// Writes the derivative over an instant, and returns its multiplier. One of a rate only has to keep its field still, so the
    /// plain rate serves; one of a value has no time to change.
    /// </summary>
    public override double AtInstant(BoxSpace space, double time, double shift, double* sums)
    {
        double* values = space.Values, rates = space.Rates;
        int points = space.Grid.Points;
        bool isPlain = input.TimeOrder > 0 || kernel.Order == 1;
        Flat.Scale(isPlain ? 1 : _modes.Count == 0 ? 0 : kernel.Direct(_modes.Count), Input(values, rates, points), sums, points);
        for (int mode = 0; mode < _modes.Count && !isPlain; mode++)
        {
            fixed (double* past = _modes[mode])
            {
                Flat.AddMultiple(kernel.Weight(mode), past, sums, points);
            }
        }

        return input.TimeOrder > 0 ? shift : isPlain ? 1 : 0;
    }

    public override void Forget() => _modes.Clear();

    public override void Move(Func<double[], double[]> transfer)
    {
        for (int mode = 0; mode < _modes.Count; mode++)
        {
            _modes[mode] = transfer(_modes[mode]);
        }
    }

    /// <summary>Works out a step's factor and its known part.</summary>
    [MethodImpl(Jit.Hot)]
    public override void Begin(BoxSpace space, double start, double length)
    {
        int points = space.Grid.Points;

        // A mode that was too fast to keep has been its input over its rate, as the fastest one that was kept has.
        for (int mode = _modes.Count; mode < kernel.ModesFor(length); mode++)
        {
            double share = mode == 0 ? 0 : kernel.Rate(mode - 1) / kernel.Rate(mode);
            _modes.Add(mode == 0 ? new double[points] : Array.ConvertAll(_modes[^1], value => share * value));
        }

        (Octet shifts, Octet ones) = (1 / length * Octet.Load(RadauTableau.Eigenvalues), Transform(ToEigenvectors, Octet.Fill(1)));
        (_factor, _known) = (Octet.Shifted(kernel.Direct(_modes.Count), 0, default), new Octet[points]);
        _responses.Clear();
        for (int mode = 0; mode < _modes.Count; mode++)
        {
            (double rate, double weight, double[] values) = (kernel.Rate(mode), kernel.Weight(mode), _modes[mode]);
            Octet response = Octet.Reciprocal(Octet.Shifted(rate, 1, shifts));

            // Two forms of one quantity, each where the other would cancel.
            Octet remainder = rate < shifts[0]
                ? Octet.Fill(1) - Transform(FromEigenvectors, rate * Octet.Product(response, ones))
                : Transform(FromEigenvectors, Octet.Product(Octet.Product(response, shifts), ones));
            _responses.Add((response, remainder));
            _factor = Octet.MultiplyAdd(weight, response, _factor);
            for (int point = 0; point < points; point++)
            {
                _known[point] = Octet.MultiplyAdd(weight * values[point], remainder, _known[point]);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Apply(Octet* values, Octet* rates, Octet* sums)
    {
        Octet* inputs = Input(values, rates, _known.Length);
        for (int point = 0; point < _known.Length; point++)
        {
            sums[point] = _known[point] + Transform(FromEigenvectors, Octet.Product(_factor, Transform(ToEigenvectors, inputs[point])));
        }
    }

    /// <summary>Advances the modes to the end of the step.</summary>
    [MethodImpl(Jit.Hot)]
    public override void Accept(Octet* stages, Octet* rates, double length)
    {
        Octet* inputs = Input(stages, rates, _known.Length);
        Octet[] parts = _known;
        for (int point = 0; point < parts.Length; point++)
        {
            parts[point] = Transform(ToEigenvectors, inputs[point]);
        }

        // The last stage is the sum of the real parts in the eigenvectors.
        _modes.RemoveRange(kernel.ModesFor(length), _modes.Count - kernel.ModesFor(length));
        for (int mode = 0; mode < _modes.Count; mode++)
        {
            double[] values = _modes[mode];
            (Octet response, Octet remainder) = _responses[mode];
            Octet conjugate = new(response.Low, -response.High);
            for (int point = 0; point < parts.Length; point++)
            {
                values[point] = (remainder.Last * values[point]) + (conjugate * parts[point]).Sum();
            }
        }
    }

    private T* Input<T>(T* values, T* rates, int points) where T : unmanaged =>
        (input.TimeOrder == 0 ? values : rates) + ((long)input.Unknown * points);

    private static Octet[] Columns(ReadOnlySpan<double> matrix) =>
        [.. matrix.ToArray().Chunk(Octet.Lanes).Select(static column => Octet.Load(column))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Octet Transform(Octet[] matrix, Octet value)
    {
        fixed (Octet* columns = matrix)
        {
            return Octet.Transform(columns, &value);
        }
    }
}
