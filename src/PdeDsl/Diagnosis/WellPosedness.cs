using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Numbers;

namespace PdeDsl.Diagnosis;

/// <summary>
/// Checks the signs of an evolution problem's highest terms, which decide whether it has a solution that depends continuously on
/// its data. They can hang on parameters, on time and on the values, so the generator cannot know them.
/// </summary>
internal sealed unsafe class WellPosedness
{
    private readonly Collocation _space;
    private readonly PrincipalPart _part;
    private readonly double[] _first;
    private readonly double[] _partials;
    private readonly double[] _largest;
    private readonly int _vanishing;
    private Buffer<double> _rates;

    private WellPosedness(Collocation space, double from, double until)
    {
        (_space, _part) = (space, PrincipalPart.Of(space.Shape));
        EquationGroup group = space.Shape.Groups[0];
        (_first, _partials, _largest) =
            (new double[group.Entries.Length], new double[group.Entries.Length], new double[group.Entries.Length]);
        Interval[] bounds = PrincipalPart.Bounds(space.Runner.Model, from, until, 1e100);
        CanChange = _part.CanChangeSign(bounds);
        _vanishing = _part.Vanishing(bounds);
    }

    /// <summary>Whether the verdict can differ from one time to another.</summary>
    public bool CanChange { get; }

    /// <summary>The check, or null for a problem without fields or one whose type its memory decides.</summary>
    public static WellPosedness? For(Collocation space, double from, double until) =>
        space.Layout.FieldCount > 0 && space.Shape.Memory is not { ChangesType: true } ? new(space, from, until) : null;

    /// <summary>What makes the problem ill-posed at these values, or null.</summary>
    public SolveException? Find(double time, double* values)
    {
        if (_vanishing >= 0)
        {
            return Failures.VanishingOrder(_space.Shape, _vanishing, time);
        }

        int length = _space.RowLength<Real>();
        int last = _space.Layout.GaussPoints - 1;
        Real* rates = (Real*)_rates.Zeros(_space.Workspace, _space.Size);
        Array.Clear(_largest);
        for (int element = 0; element < _space.Mesh.Count; element++)
        {
            double* rows = (double*)_space.OnElement(Kernel.Jacobian, element, new Real(time), (Real*)values, rates);
            for (int point = 0; point <= last; point += last)
            {
                for (int entry = 0; entry < _partials.Length; entry++)
                {
                    _partials[entry] = rows[(entry * length) + point];
                    _largest[entry] = Math.Max(_largest[entry], Math.Abs(_partials[entry]));
                }

                if (element == 0 && point == 0)
                {
                    _partials.CopyTo(_first, 0);
                }

                if (_part.Antidiffusive(_partials) is >= 0 and int equation)
                {
                    return Failures.BackwardDiffusion(_space.Shape, _space.Shape.Groups[0].Equations[equation], time, _space.Places[point]);
                }
            }
        }

        return FindWrongEnd(time);
    }

    private SolveException? FindWrongEnd(double time)
    {
        if (_space.Shape.IsPeriodic || _space.Layout.LumpedCount > 0)
        {
            return null;
        }

        Span<int> given = [0, 0];
        for (int group = 1; group < _space.Shape.Groups.Length; group++)
        {
            if (_space.GroupNodes[group] != 0 && _space.GroupNodes[group] != _space.Mesh.Count)
            {
                return null;
            }

            given[Math.Min(_space.GroupNodes[group], 1)] += _space.Shape.Groups[group].Equations.Length;
        }

        for (int side = 0; side < 2; side++)
        {
            if (_part.ConditionsNeeded(side == 0 ? _first : _partials, _largest, side) is (int least, int most)
                && (given[side] < least || given[side] > most))
            {
                double x = side == 0 ? _space.Mesh.Nodes[0] : _space.Mesh.Nodes[^1];
                return Failures.WrongEnd(_space.Shape, x, given[side], given[side] < least ? least : most, time);
            }
        }

        return null;
    }
}
