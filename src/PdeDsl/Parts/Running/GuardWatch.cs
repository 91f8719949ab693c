using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Parts;

/// <summary>
/// The kernels extend roots and logarithms below zero. This warns when a scheme has relied on that for more than a trifle.
/// </summary>
internal sealed class GuardWatch(DiscreteSystem system)
{
    private const double Trifle = 1e-6;

    private readonly double[] _largest = new double[system.Layout.Shape.Guards.Length];
    private bool _hasWarned;

    public void Look(double time, ReadOnlySpan<double> values)
    {
        if (_largest.Length == 0 || _hasWarned)
        {
            return;
        }

        system.Assembler.Read(time, values, []);
        foreach (SampledGroup group in system.Assembler.Groups.Where(static group => group.Group.Guards.Length > 0))
        {
            double[] guards = system.Assembler.Guards(group);
            for (int row = 0; row < group.Group.Guards.Length; row++)
            {
                Look(time, group, group.Group.Guards[row], guards.AsSpan(row * group.Count, group.Count));
            }
        }
    }

    private void Look(double time, SampledGroup group, int guard, ReadOnlySpan<double> row)
    {
        ModelShape shape = system.Layout.Shape;
        _largest[guard] = Math.Max(_largest[guard], Spans.Largest(row));
        for (int sample = 0; sample < row.Length && !_hasWarned && shape.Guards[guard].Kind == GuardKind.NonNegative; sample++)
        {
            if (row[sample] < -Trifle * _largest[guard])
            {
                string where = Failures.Where(shape, shape.HasTime ? time : null, system.Layout.Locate(group.Samples[sample]));
                system.Warnings.Add(new(WarningKind.NegativeArgument,
                    Invariant($"The argument of {shape.Guards[guard].Term} fell to {row[sample]:G3}{where}, ") +
                    "where the term is not defined and was extended. Refine the mesh and the step, or write the argument as max(..., 0)."));
                _hasWarned = true;
            }
        }
    }
}
