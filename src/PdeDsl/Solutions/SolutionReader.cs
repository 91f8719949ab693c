using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using static System.FormattableString;

namespace PdeDsl.Solutions;

/// <summary>Reads a trajectory for a user: finds names, and checks places and times.</summary>
[SuppressMessage("Usage", "CA2208", Justification = "The names are those of the accessor that the user called.")]
internal sealed class SolutionReader(Model model, Trajectory trajectory)
{
    private const int HighestSpaceOrder = 6;
    private const int HighestTimeOrder = 4;

    private readonly ModelShape _shape = model.Shape;
    private readonly string[] _coordinates = model.Shape.Coordinates;

    /// <summary>Where the trajectory holds each of the model's unknowns, if it holds others too.</summary>
    public int[]? Places { get; init; }

    /// <summary>Stands in for the model's outputs, given an output's index, a row, a place and a time.</summary>
    public Func<int, int, double[], double, double>? Outputs { get; init; }

    [MethodImpl(Jit.Hot)]
    public double Read(Slot slot, ReadOnlySpan<double> place, double time)
    {
        for (int axis = 0; axis < _coordinates.Length; axis++)
        {
            CheckOrder(slot.Along(axis), HighestSpaceOrder, _coordinates[axis]);
        }

        CheckOrder(slot.TimeOrder, HighestTimeOrder, "t");
        if (_coordinates.Length > 1)
        {
            return ((SpatialTrajectory)trajectory)
                .Read(slot with { Unknown = Places?[slot.Unknown] ?? slot.Unknown }, CheckedPlace(place), CheckedTime(time));
        }

        // An unknown that stands for the derivative is more accurate than the derivative of a polynomial.
        while (slot.TimeOrder > 0 && _shape.Unknowns[slot.Unknown] is { IsField: false, Rate: >= 0 and int rate })
        {
            slot = new(rate, 0, slot.TimeOrder - 1);
        }

        double x = _shape.Unknowns[slot.Unknown].IsField ? Within(place[0], model.Left, model.Right, _coordinates[0]) : 0;
        return trajectory.Read(Places?[slot.Unknown] ?? slot.Unknown, slot.SpaceOrder, slot.TimeOrder, x, CheckedTime(time));
    }

    [MethodImpl(Jit.Hot)]
    public double Evaluate(string name, ReadOnlySpan<double> at)
    {
        ArgumentNullException.ThrowIfNull(name);
        ReadOnlySpan<char> inner = name.AsSpan().Trim();
        ComplexPart part = inner is ['r', 'e', '(', .., ')'] ? ComplexPart.Real : inner is ['i', 'm', '(', .., ')']
            ? ComplexPart.Imaginary : ComplexPart.None;
        inner = part == ComplexPart.None ? inner : inner[3..^1].Trim();
        for (int output = 0; output < _shape.Outputs.Length; output++)
        {
            if (inner.SequenceEqual(_shape.Outputs[output].Name))
            {
                return EvaluateOutput(output, part, at);
            }
        }

        Slot slot = Find(inner) ?? throw new ArgumentException(
            $"The solution has no \"{name}\". It has {string.Join(", ", Names())}, and derivatives of the unknowns.", nameof(name));
        UnknownInfo unknown = _shape.Unknowns[slot.Unknown];
        ReadOnlySpan<double> place = PlaceIn(at, unknown.IsField, out double time);
        int offset = Offset(part, unknown.Part != ComplexPart.None, inner);
        return offset < 0 ? 0 : Read(slot with { Unknown = slot.Unknown + offset }, place, time);
    }

    public double CheckedTime(double time) => _shape.HasTime ? Within(time, trajectory.From, trajectory.Until, "t") : 0;

    /// <summary>Which row of a quantity a part is; -1 for the imaginary part of a real one.</summary>
    private static int Offset(ComplexPart part, bool isComplex, ReadOnlySpan<char> name) => (part, isComplex) switch
    {
        (ComplexPart.None, true) => throw new ArgumentException($"\"{name}\" is complex. Ask for re({name}) or im({name}).", nameof(name)),
        (ComplexPart.Imaginary, _) => isComplex ? 1 : -1,
        _ => 0,
    };

    private static void CheckOrder(int order, int highest, string variable)
    {
        if (order < 0 || order > highest)
        {
            throw new ArgumentOutOfRangeException($"d{variable}",
                $"Derivatives can be read up to order {HighestSpaceOrder} in space and {HighestTimeOrder} in time, and no order is negative.");
        }
    }

    private static double Within(double value, double low, double high, string name)
    {
        // A loop such as x += 0.1 overshoots the end by a few roundings.
        double rounding = 1e-13 * (Math.Abs(low) + Math.Abs(high));
        return value >= low - rounding && value <= high + rounding
            ? Math.Clamp(value, low, high)
            : throw new ArgumentOutOfRangeException(name,
                Invariant($"{name} = {value} is outside the solution's domain, which has {name} in [{low}, {high}]."));
    }

    private double[] CheckedPlace(ReadOnlySpan<double> place)
    {
        double[] inside = new double[Math.Max(_coordinates.Length, 1)];
        for (int axis = 0; axis < _coordinates.Length; axis++)
        {
            inside[axis] = Within(place[axis], model.EndOf(axis, 0), model.EndOf(axis, 1), _coordinates[axis]);
        }

        return RegionTest.Contains(model, inside) ? inside : throw new ArgumentOutOfRangeException(
            _coordinates[0],
                $"The place{Diagnosis.Failures.Where(_shape, null, new(inside))} is outside the solution's region, \"{_shape.Region!.Text}\".");
    }

    private IEnumerable<string> Names() =>
        _shape.Unknowns.Where(static unknown => unknown.Role == UnknownRole.Declared).Select(static unknown => unknown.Name)
        .Concat(_shape.Outputs.Select(static output => output.Name)).Distinct();

    private ReadOnlySpan<double> PlaceIn(ReadOnlySpan<double> at, bool needsPlace, out double time)
    {
        int times = _shape.HasTime ? 1 : 0;
        if (at.Length == _coordinates.Length + times || (!needsPlace && at.Length == times))
        {
            time = times > 0 ? at[^1] : 0;
            return at[..^times];
        }

        string places = string.Join(", ", _coordinates);
        string wanted = places.Length == 0 ? (times == 1 ? "t" : "none") : times == 1 ? $"{places} and then t" : places;
        throw new ArgumentException(Invariant($"{at.Length} coordinates were given, and this solution takes {wanted}."), nameof(at));
    }

    /// <summary>The unknown or derivative of that name. An unknown's own name comes first, so <c>c_x</c> may be one.</summary>
    [MethodImpl(Jit.Hot)]
    private Slot? Find(ReadOnlySpan<char> name)
    {
        Slot? found = null;
        for (int index = 0; index < _shape.Unknowns.Length; index++)
        {
            UnknownInfo unknown = _shape.Unknowns[index];
            if (unknown is { Role: UnknownRole.Declared, Part: not ComplexPart.Imaginary } && name.StartsWith(unknown.Name))
            {
                if (name.Length == unknown.Name.Length)
                {
                    return new(index, 0, 0);
                }

                found ??= Derivative(index, name[unknown.Name.Length..]);
            }
        }

        return found;
    }

    private Slot? Derivative(int unknown, ReadOnlySpan<char> suffix)
    {
        bool isField = _shape.Unknowns[unknown].IsField;
        if (!suffix.ContainsAnyExcept('\''))
        {
            return isField == _shape.HasTime || _coordinates.Length > 1 ? null : isField ? new(unknown, suffix.Length, 0)
                : new(unknown, 0, suffix.Length);
        }

        if (suffix is not ['_', _, ..])
        {
            return null;
        }

        Slot slot = new(unknown, 0, 0);
        for (suffix = suffix[1..]; suffix.Length > 0;)
        {
            // The longest name first, since one coordinate's may begin with another's.
            (int axis, int length) = (-1, _shape.HasTime && suffix[0] == 't' ? 1 : 0);
            for (int other = 0; isField && other < _coordinates.Length; other++)
            {
                (axis, length) = suffix.StartsWith(_coordinates[other]) && _coordinates[other].Length > length
                    ? (other, _coordinates[other].Length) : (axis, length);
            }

            if (length == 0)
            {
                return null;
            }

            slot = axis >= 0 ? slot.Raised(axis) : slot with { TimeOrder = slot.TimeOrder + 1 };
            suffix = suffix[length..];
        }

        return slot;
    }

    private double EvaluateOutput(int index, ComplexPart part, ReadOnlySpan<double> at)
    {
        OutputInfo output = _shape.Outputs[index];
        double[] x = CheckedPlace(PlaceIn(at, needsPlace: true, out double time));
        time = CheckedTime(time);
        int offset = Offset(part, output.IsComplex, output.Name);
        double value = offset < 0 ? 0 : OutputAt(index, offset, x, time);
        return double.IsFinite(value) ? value : RemovableLimit.At(model, x, near => OutputAt(index, offset, near, time))
            ?? throw new ArithmeticException(
                Invariant($"{output.Name} is {value}{Diagnosis.Failures.Where(_shape, _shape.HasTime ? time : null, new(x[.._coordinates.Length]))}."));
    }

    private unsafe double OutputAt(int index, int row, double[] x, double time)
    {
        if (Outputs is not null)
        {
            return Outputs(index, row, x, time);
        }

        Slot[] slots = _shape.Outputs[index].Slots;
        MemoryScope? terms = _shape.Memory?.Outputs is [_, ..] scopes ? scopes[index] : null;
        int rows = terms?.Rows ?? slots.Length;
        double* values = stackalloc double[rows + 2];
        for (int i = 0; i < slots.Length; i++)
        {
            values[2 + i] = Read(slots[i], x, time);
        }

        if (terms?.Terms.Length > 0)
        {
            new Memory.TrajectorySource(model, trajectory).Fill(terms, x[0], time, new(values + 2, rows));
        }

        fixed (double* place = x)
        {
            new KernelRunner(model).Run(Kernel.Output, index, new(place, &time, values + 2, rows, values, 2, 1));
        }

        return values[row];
    }
}
