using System.Diagnostics.CodeAnalysis;
using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Kernels;
using PdeDsl.Memory;
using PdeDsl.Solving;
using static System.FormattableString;

namespace PdeDsl.Control;

/// <summary>
/// A Lagrangian for one solve: runs its kernels, and knows its constants and the extent of space (axis 0) and time (axis 1).
/// </summary>
internal sealed unsafe class ControlProgram : MemorySource
{
    private readonly double[]?[] _breaks = new double[2][];

    [SuppressMessage("Usage", "CA2208", Justification = "The name is that of the generated Solve's argument.")]
    public ControlProgram(SolveContext context)
        : base(new(context.Model.Lagrangian!), context.Request.From, Math.Max(1e-3 * context.Request.Tolerance, 1e-13))
    {
        (Context, Shape) = (context, Runner.Model.Shape.Control!);
        Ends = [context.Shape.Coordinate is null ? [0, 1] : [context.Model.Left, context.Model.Right],
            context.Shape.HasTime ? [From, context.Request.Until] : [0, 1]];
        if (!(Ends[1][1] > Ends[1][0]))
        {
            throw new ArgumentException("There is no time in which to control anything. Give an end time after the start.", "until");
        }

        Constants = new Kernels(this, Runner.Model.Shape.Groups.Length - 1, [Ends[0][0]], [Ends[1][0]]).Run(Kernel.Residual, _ => [0]);
        if (Array.Find(Shape.Variables, variable => !(LowerOf(variable) <= UpperOf(variable))) is { } empty)
        {
            throw new ArgumentException(Invariant(
                $"The bounds of {empty.Name}, [{LowerOf(empty)}, {UpperOf(empty)}], hold no number. Check their parameters."));
        }
    }

    public SolveContext Context { get; }

    public ControlShape Shape { get; }

    public double[][] Ends { get; }

    public double[] Constants { get; }

    public double LowerOf(VariableInfo variable) => variable.Lower < 0 ? double.NegativeInfinity : Constants[variable.Lower];

    public double UpperOf(VariableInfo variable) => variable.Upper < 0 ? double.PositiveInfinity : Constants[variable.Upper];

    /// <summary>A place or a time, once it is known to be within the problem.</summary>
    public double Within(int axis, double value)
    {
        (double low, double high) = (Ends[axis][0], Ends[axis][1]);
        string name = axis == 0 ? Context.Shape.Coordinate! : "t";
        return Math.Abs(value - Math.Clamp(value, low, high)) <= 1e-12 * (Math.Abs(low) + Math.Abs(high))
            ? Math.Clamp(value, low, high)
            : throw new ArgumentException(Invariant($"The problem reads its unknowns at {name} = {value}, outside [{low}, {high}]. ") +
                (axis == 0 ? "Check the limits of its integrals." : "Solve over all the time that [Minimize] uses."));
    }

    /// <summary>A constant place or time, or else an end.</summary>
    public double Position(int axis, int constant, int side) => constant < 0 ? Ends[axis][side] : Within(axis, Constants[constant]);

    /// <summary>The ends, the fixed places or times that anything names, and those at which the data change quickly.</summary>
    public double[] Breaks(int axis) => _breaks[axis] ??= FindBreaks(axis);

    private double[] FindBreaks(int axis)
    {
        (double low, double high) = (Ends[axis][0], Ends[axis][1]);
        IEnumerable<int> named = Shape.Densities.Select(density => axis == 0 ? density.Space : density.Time)
            .SelectMany(static stretch => new[] { stretch.Lower, stretch.Upper })
            .Concat(Shape.Probes.Select(probe => axis == 0 ? probe.Place : probe.Time));
        IEnumerable<Landmark> found = new[] { Runner.Model, Context.Model }.SelectMany(model =>
            FeatureScan.Run(model, (Axis)axis, low, high, Ends[1 - axis][0], Context.Request.CancellationToken));
        List<double> breaks = [low, high];
        foreach (double place in named.Where(static index => index >= 0).Select(index => Position(axis, index, 0))
            .Concat(found.Select(static mark => 0.5 * (mark.Before + mark.After))
            .Where(at => Math.Min(at - low, high - at) > 1e-2 * (high - low))))
        {
            breaks.AddRange(breaks.Exists(other => Math.Abs(other - place) <= 1e-9 * (high - low)) ? [] : [place]);
        }

        return [.. breaks.Order()];
    }

    /// <summary>The only terms with memory that are left are integrals of data.</summary>
    public override void Read(Slot slot, ReadOnlySpan<double> x, ReadOnlySpan<double> time, Span<double> values) =>
        throw new InvalidOperationException("A Lagrangian's kernels read no unknown.");

    public override void AddBreaks(Axis axis, double low, double high, double time, List<double> breaks)
    {
    }

    /// <summary>One group at some points, whose integrals of data are worked out once.</summary>
    public sealed class Kernels
    {
        private readonly ControlProgram _program;
        private readonly int _index;
        private readonly double[] _x;
        private readonly double[] _time;
        private readonly double[] _rows;

        public Kernels(ControlProgram program, int index, double[] x, double[] time)
        {
            (_program, _index, _x, _time, Group) = (program, index, x, time, program.Runner.Model.Shape.Groups[index]);
            MemoryScope? scope = program.Runner.Model.Shape.Memory?.Groups[index];
            _rows = new double[(scope?.Rows ?? Group.Slots.Length) * x.Length];
            if (scope?.Terms.Length > 0)
            {
                ScopeEvaluator evaluator = new(program, scope);
                evaluator.Resize(x.Length);
                x.CopyTo(evaluator.X);
                time.CopyTo(evaluator.Time);
                evaluator.Fill();
                evaluator.Rows.CopyTo(_rows);
            }
        }

        public EquationGroup Group { get; }

        /// <summary>Returns the rows of the residual or of the Jacobian, given the row of each of the model's unknowns.</summary>
        public double[] Run(Kernel kernel, Func<int, double[]> rowOf)
        {
            for (int slot = 0; slot < Group.Slots.Length; slot++)
            {
                rowOf(Group.Slots[slot].Unknown).CopyTo(_rows, slot * _x.Length);
            }

            int count = kernel == Kernel.Jacobian ? Group.Entries.Length : Group.Equations.Length;
            double[] results = new double[count * _x.Length];
            fixed (double* x = _x, time = _time, rows = _rows, written = results)
            {
                _program.Runner.Run(kernel, _index, new(x, time, rows, _rows.Length / Math.Max(_x.Length, 1), written, count, _x.Length));
            }

            return results;
        }
    }
}
