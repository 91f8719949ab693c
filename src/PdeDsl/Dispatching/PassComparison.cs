using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Dispatching;

/// <summary>The largest difference between two passes, over <c>|u| + s</c>, and where it is.</summary>
internal sealed unsafe class PassComparison
{
    // Uneven, so that they do not all fall near the zeros of an error that is a Legendre polynomial.
    private static ReadOnlySpan<double> Places => [-0.93, -0.41, 0.13, 0.67, -0.71, -0.17, 0.39, 0.97];

    private readonly ElementTrajectory _coarse;
    private readonly ElementTrajectory _fine;

    [MethodImpl(Jit.Hot)]
    public PassComparison(ModelShape shape, Pass coarse, Pass fine)
    {
        (_coarse, _fine) = (coarse.Trajectory, fine.Trajectory);
        int steps = _fine.StepCount;
        int stride = _fine.Layout.FieldCount == 0 ? 1 : Math.Clamp(steps / 12, 1, 3);
        for (int step = steps - 1; step >= 0; step -= stride)
        {
            int coarseStep = _coarse.StepAt(_fine.EndOf(step));
            Octet weights = _coarse.TimeWeights(coarseStep, _fine.EndOf(step), 0);
            for (int unknown = 0; unknown < shape.Unknowns.Length; unknown++)
            {
                if (shape.Unknowns[unknown].Role != UnknownRole.Declared)
                {
                    continue;
                }

                double scale = fine.Scales.FinalScale(unknown);
                if (shape.Unknowns[unknown].IsField)
                {
                    CompareField(step, _coarse[coarseStep], weights, unknown, scale, shape.HasTime ? 4 : 8);
                }
                else
                {
                    double value = Lumped(_fine, _fine[step], unknown, default);
                    double before = step > 0 ? Lumped(_fine, _fine[step - 1], unknown, default) : value;
                    Record(value, before, Lumped(_coarse, _coarse[coarseStep], unknown, weights), scale, unknown, step, null);
                }
            }
        }
    }

    public double Difference { get; private set; }

    public int Unknown { get; private set; }

    public double Time { get; private set; }

    public double? Place { get; private set; }

    private static double Lumped(ElementTrajectory trajectory, in StoredStep step, int unknown, Octet weights) =>
        trajectory.ValueAt(step, trajectory.Layout.Lumped(step.Mesh, unknown), weights, 0);

    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    private void CompareField(int step, in StoredStep coarse, Octet weights, int field, double scale, int places)
    {
        StoredStep fine = _fine[step] with { HasHistory = false };
        double* fineSeries = stackalloc double[Legendre.MaxTerms];
        double* coarseSeries = stackalloc double[Legendre.MaxTerms];
        ReadOnlySpan<double> fineTerms = new(fineSeries, _fine.Layout.Fields[field].Basis.Terms);
        ReadOnlySpan<double> coarseTerms = new(coarseSeries, _coarse.Layout.Fields[field].Basis.Terms);
        int loaded = -1;
        double before = 0;
        for (int element = 0; element < fine.Mesh.Count; element++)
        {
            if (fine.Unresolved?[element] == true)
            {
                continue;
            }

            _fine.SeriesAt(fine, element, field, default, 0, fineSeries);
            foreach (double place in Places[..places])
            {
                double x = fine.Mesh.Nodes[element] + (fine.Mesh.Radius(element) * (1 + place));
                if (loaded < 0 || x < coarse.Mesh.Nodes[loaded] || x > coarse.Mesh.Nodes[loaded + 1])
                {
                    loaded = coarse.Mesh.Locate(x);
                    _coarse.SeriesAt(coarse, loaded, field, weights, 0, coarseSeries);
                }

                if (coarse.Unresolved?[loaded] != true)
                {
                    double value = Legendre.Sum(fineTerms, place, 0);
                    Record(value, before, Legendre.Sum(coarseTerms, coarse.Mesh.Local(loaded, x), 0), scale, field, step, x);
                    before = value;
                }
            }
        }
    }

    private void Record(double value, double before, double coarse, double scale, int unknown, int step, double? x)
    {
        // Between this sample and the last the value may pass through zero, where its error counts for the most.
        double difference = Math.Abs(value - coarse) / (scale + (value * before < 0 ? 0 : Math.Abs(value)));
        if (difference > Difference)
        {
            (Difference, Unknown, Time, Place) = (difference, unknown, _fine.EndOf(step), x);
        }
    }
}
