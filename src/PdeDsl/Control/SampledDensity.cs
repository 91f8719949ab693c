using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Kernels;
using PdeDsl.Parts;

namespace PdeDsl.Control;

/// <summary>One integrand at the points of its quadrature rule, with each of its probes there as a weighted sum of columns.</summary>
internal sealed class SampledDensity
{
    private readonly DensityInfo _info;
    private readonly ControlProgram.Kernels _kernels;
    private readonly (double X, double Time, double Weight)[] _points;
    private readonly Dictionary<int, Term[][]> _readings = [];
    private readonly Dictionary<int, double[]> _rows = [];

    public SampledDensity(Transcription space, int index)
    {
        ControlProgram program = space.Program;
        _info = program.Shape.Densities[index];

        // A multiplier that is a spline projects its constraint, which takes as many more points as its order.
        int extra = _info.Probes.Select(probe => space.Variables[program.Shape.Probes[probe].Variable])
            .Max(static variable => variable.Role == VariableRole.Multiplier ? variable.SpaceOrder : (int?)0) ?? 0;
        AxisMesh along = extra <= 0 ? space.Meshes[0] : AxisMesh.Gauss(space.Meshes[0].Nodes, space.Meshes[0].Points.Length + extra);
        (double Place, double Weight)[] across = [.. Rule(program, along, 0, _info.Space)];
        bool hasCusps = _info.Probes.Select(probe => program.Shape.Probes[probe]).Any(probe =>
            probe.Sweep >= 0 && program.Shape.Sweeps[probe.Sweep].Axis == 1
                && probe.TimeOrder >= space.Variables[probe.Variable].TimeOrder);
        _points = [.. Rule(program, hasCusps ? Graded(space.Meshes[1]) : space.Meshes[1], 1, _info.Time)
            .SelectMany(late => across.Select(far => (far.Place, late.Place, far.Weight * late.Weight)))];
        _kernels = new(program, index, [.. _points.Select(static point => point.X)], [.. _points.Select(static point => point.Time)]);
        foreach (int probe in _info.Probes)
        {
            Dictionary<(int Axis, double X, double Time), Run> known = [];
            ProbeInfo info = program.Shape.Probes[probe];
            _readings[probe] = Array.ConvertAll(_points, point =>
                space.Product(info.Variable, Along(0, point.X, point.Time), Along(1, point.X, point.Time)));

            Run Along(int axis, double x, double time)
            {
                (Splines splines, int order, int constant) =
                    (space.Bases[info.Variable][axis], axis == 0 ? info.SpaceOrder : info.TimeOrder, axis == 0 ? info.Place : info.Time);
                bool isSwept = info.Sweep >= 0 && program.Shape.Sweeps[info.Sweep].Axis == axis;
                (int, double, double) key = isSwept && program.Shape.Sweeps[info.Sweep].UsesOtherAxis
                    ? (axis, x, time) : (axis, axis == 0 ? x : time, 0);
                return known.TryGetValue(key, out Run run) ? run : known[key] = isSwept
                    ? SweepRule.Weights(program, info.Sweep, splines, order, x, time)
                    : splines.Read(constant >= 0 ? program.Position(axis, constant, 0) : axis == 0 ? x : time, order);
            }
        }
    }

    /// <summary>The pairs of columns that bound the Hessian's band.</summary>
    public IEnumerable<(int Row, int Column)> Reach() =>
        from entry in _kernels.Group.Entries
        where entry.Equation < _info.Probes.Length
        from pair in _readings[_info.Probes[entry.Equation]].Zip(_readings[_kernels.Group.Slots[entry.Slot].Unknown])
        where pair.Second.Length > 0
        let low = pair.Second.Min(static term => term.Coefficient)
        let high = pair.Second.Max(static term => term.Coefficient)
        from term in pair.First
        from column in new[] { low, high }
        select (term.Coefficient, column);

    /// <summary>Adds its share of the Lagrangian's gradient, and returns that of the cost.</summary>
    [MethodImpl(Jit.Hot)]
    public double AddGradient(double[] values, double[] gradient)
    {
        foreach ((int probe, Term[][] readings) in _readings)
        {
            _rows[probe] = Array.ConvertAll(readings, terms => SchemeMemory.Sum(terms, values));
        }

        (double[] results, double cost) = (_kernels.Run(Kernel.Residual, probe => _rows[probe]), 0);
        for (int point = 0; point < _points.Length; point++)
        {
            cost += _points[point].Weight * results[(_info.Probes.Length * _points.Length) + point];
        }

        for (int row = 0; row < _info.Probes.Length; row++)
        {
            foreach ((int point, Term[] terms) in _readings[_info.Probes[row]].Index())
            {
                double share = _points[point].Weight * results[(row * _points.Length) + point];
                foreach (Term term in terms)
                {
                    gradient[term.Coefficient] += share * term.Weight;
                }
            }
        }

        return cost;
    }

    /// <summary>Adds its share of the Hessian, at the values of the last gradient.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddHessian(double[] entries, int stride)
    {
        double[] results = _kernels.Run(Kernel.Jacobian, probe => _rows[probe]);
        foreach ((int index, JacobianEntry entry) in _kernels.Group.Entries.Index().Where(pair => pair.Item.Equation < _info.Probes.Length))
        {
            (Term[][] rows, Term[][] columns) =
                (_readings[_info.Probes[entry.Equation]], _readings[_kernels.Group.Slots[entry.Slot].Unknown]);
            for (int point = 0; point < _points.Length; point++)
            {
                foreach (Term row in rows[point])
                {
                    Span<double> line = entries.AsSpan(row.Coefficient * stride);
                    double share = _points[point].Weight * results[(index * _points.Length) + point] * row.Weight;
                    foreach (Term column in columns[point])
                    {
                        line[column.Coefficient] += share * column.Weight;
                    }
                }
            }
        }
    }

    /// <summary>Says where the last gradient was not a number, if it was here.</summary>
    public SolveException? NotANumber(ModelShape shape) =>
        Array.FindIndex(_kernels.Run(Kernel.Residual, probe => _rows[probe]), static value => !double.IsFinite(value)) is >= 0 and int at
        && _points[at % _points.Length] is var (x, time, _)
            ? new(FailureReason.NotANumber,
                $"The cost, an equation or one of their slopes is not a number{Failures.Where(shape, shape.HasTime ? time : null, shape.Coordinate is null ? null : x)}. " +
                "Give a [Guess] at which they are defined.")
            : null;

    /// <summary>
    /// A singular kernel turns a jump at a node into a cusp after it. Collocation would miss that, and its multipliers would not converge,
    /// so the rule is drawn toward each element's start by a cube.
    /// </summary>
    private static AxisMesh Graded(AxisMesh mesh)
    {
        AxisMesh plain = AxisMesh.Gauss(mesh.Nodes, (3 * mesh.Points.Length) + 2);
        double[] shares = Array.ConvertAll(plain.Points, static point => 0.5 * (1 + point));
        return new(mesh.Nodes, [.. shares.Select(static share => (2 * share * share * share) - 1)],
            [.. shares.Zip(plain.Weights, static (share, weight) => 3 * share * share * weight)]);
    }

    private static IEnumerable<(double Place, double Weight)> Rule(ControlProgram program, AxisMesh mesh, int axis, StretchInfo stretch)
    {
        (double from, double to) = (program.Position(axis, stretch.Lower, 0), program.Position(axis, stretch.Upper, 1));
        return !stretch.IsSpread ? [(from, 1)]
            : Enumerable.Range(0, mesh.Count).Where(element => mesh.At(element, 0) > from != mesh.At(element, 0) > to)
            .SelectMany(element => mesh.Points.Select((point, i) =>
            (mesh.At(element, point), (to < from ? -0.5 : 0.5) * mesh.Width(element) * mesh.Weights[i])));
    }
}
