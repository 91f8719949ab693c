using System.Runtime.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Stepping;

/// <summary>Judges a step's error in space, and plans the mesh for the next attempt or the next step.</summary>
internal sealed unsafe class MeshFollower(Collocation space, Allowances allowances, MeshBuilder builder)
{
    /// <summary>The error above which a step is repeated. Splits aim at 1, which leaves room for a wrong forecast.</summary>
    public const double WorstAccepted = 2;

    // How much wider than a neighbour a merged element may be, so that a front does not run into one far too wide.
    private const double Grading = 3.1;

    private const double Ahead = 2.1;

    private double[] _growth = [];
    private double[] _worst = [];
    private double[] _last = [];
    private double[] _forecast = [];

    /// <summary>Each element's error at the end of the step last measured.</summary>
    public ReadOnlySpan<double> AtEnd => _last.AsSpan(0, space.Mesh.Count);

    /// <summary>Each element's largest error in that step.</summary>
    public ReadOnlySpan<double> Worst => _worst.AsSpan(0, space.Mesh.Count);

    /// <summary>Measures each element's error at every stage, and returns the largest.</summary>
    [MethodImpl(Jit.Hot)]
    public double Measure(Octet* stages)
    {
        int count = space.Mesh.Count;
        if (_worst.Length < count)
        {
            (_growth, _worst, _last, _forecast) =
                (new double[2 * count], new double[2 * count], new double[2 * count], new double[2 * count]);
        }

        double worst = 0;
        for (int element = 0; element < count; element++)
        {
            Octet errors = allowances.ErrorOn(element, stages);
            double early = Math.Max(Math.Max(errors[2], errors[3]), errors[4]);
            double late = Math.Max(Math.Max(errors[5], errors[6]), errors[7]);
            (_worst[element], _last[element]) = (errors.Largest(), errors.Last);

            // An error that grew over the step's second half is taken to grow as much again, twice over.
            double growth = _growth[element] = late > early ? Math.Min(late / early, 30) : 1;
            _forecast[element] = late * growth * growth;
            worst = Math.Max(worst, _worst[element]);
        }

        return worst;
    }

    /// <summary>Plans splits for a step that is to be repeated. False if the elements at fault cannot be split.</summary>
    public bool PlanRepeat() => builder.SplitWorst(Worst, space.Layout.GaussPoints);

    /// <summary>Plans the splits and merges for the step after an accepted one.</summary>
    [MethodImpl(Jit.Hot)]
    public void PlanNext(double* values, JumpZones zones)
    {
        Mesh mesh = space.Mesh;
        for (int element = 0; element < mesh.Count; element++)
        {
            // A front that is entering an element reaches the next one before that one's own error gives warning.
            double radius = Math.Min(RadiusIfEntered(element - 1), RadiusIfEntered(element + 1));
            if ((_forecast[element] > WorstAccepted || (mesh.Radius(element) > Ahead * radius && _growth[element] > 1.5))
                && !zones.Excuses(mesh, element))
            {
                builder.Split(element, 2);
            }
        }

        for (int element = 0; element + 1 < mesh.Count; element++)
        {
            double forecast = Math.Max(_forecast[element], _forecast[element + 1]);
            double radius = Math.Min(RadiusIfEntered(element - 1), RadiusIfEntered(element + 2));
            if (forecast < 0.1 && mesh.Radius(element) + mesh.Radius(element + 1) <= Ahead * radius && builder.CanMerge(element, Grading)
                && !zones.Excuses(mesh, element) && !zones.Excuses(mesh, element + 1))
            {
                double growth = Math.Max(forecast / (Math.Max(_last[element], _last[element + 1]) + 1e-4), 1);
                if (MergedError(element, values) * Math.Min(growth, 100) < 0.3)
                {
                    builder.Merge(element++);
                }
            }
        }
    }

    /// <summary>The planned radius of an element whose error is notable and growing fast; otherwise infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RadiusIfEntered(int element) =>
        element >= 0 && element < space.Mesh.Count && _growth[element] > 2 && _forecast[element] is > 0.03 and < 1e3
        ? space.Mesh.Radius(element) / (_forecast[element] > WorstAccepted ? 2 : 1)
        : double.PositiveInfinity;

    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    private double MergedError(int element, double* values)
    {
        double* coefficients = stackalloc double[Legendre.MaxTerms];
        double error = 0;
        for (int field = 0; field < space.Layout.FieldCount && error < 1; field++)
        {
            double inverse = Math.Max(allowances.Inverse(element, field), allowances.Inverse(element + 1, field));
            if (inverse > 0)
            {
                Transfer.Merge(space.Layout, space.Mesh, (Real*)values, element, field, (Real*)coefficients);
                double* top = coefficients + space.Layout.Fields[field].Basis.Terms - 1;
                error = Math.Max(error, inverse * Allowances.Tail(top[0], top[-1]));
            }
        }

        return error;
    }
}
