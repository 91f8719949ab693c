using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>
/// The linearised equations <c>F = M u_t - A:grad grad u + B.grad u + ...</c> at the points of one side of an element, and from them
/// what a mismatch in a field's value or normal slope there adds to each equation.
/// </summary>
internal sealed class SideCoefficients
{
    private const double Inset = 1e-7;

    private readonly UnknownInfo[] _unknowns;
    private readonly Patch _side;

    // A*n, B.n and M, by equation, field and point; then the sizes of A and of B whatever the direction, by field and point.
    private readonly Point[,,] _conormal;
    private readonly double[,,] _speed;
    private readonly double[,] _mass;
    private readonly double[,,] _strength;

    public SideCoefficients(PatchKernels kernels, Patch side, in LocalState<Real> state, double penalty)
    {
        (_unknowns, _side, Penalty) = (kernels.Shape.Unknowns, side, penalty);
        (int fields, EquationGroup group) = (_unknowns.Length, kernels.Shape.Groups[0]);
        (_conormal, _speed) = (new Point[fields, fields, side.Count], new double[fields, fields, side.Count]);
        (_mass, _strength) = (new double[fields, side.Count], new double[3, fields, side.Count]);
        double[][] rows = kernels.Jacobian(0, side, state, Inset * Math.Sqrt(side.Basis.Area));
        for (int entry = 0; entry < rows.Length; entry++)
        {
            (int equation, Slot slot) = (group.Entries[entry].Equation, group.Slots[group.Entries[entry].Slot]);
            for (int point = 0; point < side.Count; point++)
            {
                (double value, Point normal) = (double.IsFinite(rows[entry][point]) ? rows[entry][point] : 0, side.Nodes[point].Normal);
                _strength[slot.SpaceOrder, slot.Unknown, point] += Math.Abs(value);
                _mass[equation, point] += slot == new Slot(equation, 0, 1) ? value : 0;
                _speed[equation, slot.Unknown, point] += slot.SpaceOrder == 1 ? value * normal[slot.YOrder] : 0;
                _conormal[equation, slot.Unknown, point] -= slot.SpaceOrder < 2 ? default
                    : value * (slot.YOrder == 1 ? 0.5 * new Point(normal.Y, normal.X)
                        : Point.On(slot.YOrder / 2, normal[slot.YOrder / 2], 0));
            }
        }
    }

    public double Penalty { get; }

    /// <summary>The factors on a test function and on its gradient by which a mismatch in a value enters an equation.</summary>
    public (double Value, Point Gradient) ValueResponse(int equation, int field, int point)
    {
        // A field's own advection is taken from upwind, and that of others from the mean of both sides.
        double advection = equation == field ? Sense(field, point) * Math.Max(-Outflow(field, point), 0) : -_speed[equation, field, point];
        return ((Penalty * Diffusion(equation, field, point)) + advection, -1 * _conormal[equation, field, point]);
    }

    /// <summary><c>n.A*n</c>: the factor on a test function by which a mismatch in a normal slope enters an equation.</summary>
    public double Diffusion(int equation, int field, int point) => _conormal[equation, field, point].Dot(_side.Nodes[point].Normal);

    /// <summary>
    /// The factors on a field's mismatch with its trace and on its gradient, in the flux that must balance across a face.
    /// </summary>
    public (double Value, Point Gradient) Flux(int field, int point)
    {
        int strongest = Strongest(field, point);
        double diffusion = Diffusion(strongest, field, point);

        // The last term keeps the trace determined where nothing crosses the face.
        double weight = (Penalty * Math.Abs(diffusion)) + Math.Max(Outflow(field, point), 0) + 1e-60;
        for (int equation = 0; equation < _unknowns.Length && _unknowns[field].SpaceOrder == 1; equation++)
        {
            weight += equation == field ? 0 : Math.Abs(_speed[equation, field, point]);
        }

        return (-weight, Math.Sign(diffusion) * _conormal[strongest, field, point]);
    }

    /// <summary>How many conditions an edge takes at a point, at least.</summary>
    public int ConditionsNeeded(int point) => Enumerable.Range(0, _unknowns.Length).Count(field =>
        Math.Abs(Diffusion(Strongest(field, point), field, point)) > 1e-5 * (_strength[2, field, point] + _strength[1, field, point])
        || (_unknowns.Length == 1 && Outflow(field, point) < -1e-5 * _strength[1, field, point]));

    /// <summary>Whether a single equation diffuses backward at a point.</summary>
    public bool IsBackward(int point) => _unknowns.Length == 1 && _mass[0, point] * Diffusion(0, 0, point) < 0
        && Math.Abs(Diffusion(0, 0, point)) > 1e-3 * Math.Abs(_mass[0, point]);

    private int Strongest(int field, int point)
    {
        int strongest = field;
        for (int equation = 0; equation < _unknowns.Length; equation++)
        {
            strongest = Math.Abs(Diffusion(equation, field, point)) > Math.Abs(Diffusion(strongest, field, point)) ? equation : strongest;
        }

        return strongest;
    }

    /// <summary>The sign with which a field's equation is written.</summary>
    private double Sense(int field, int point) =>
        (_mass[field, point] != 0 ? _mass[field, point] : Diffusion(field, field, point)) < 0 ? -1 : 1;

    private double Outflow(int field, int point) => Sense(field, point) * _speed[field, field, point];
}
