using PdeDsl.Parts;

namespace PdeDsl.Schemes.Tests;

// This project sees no internals, so these parts use what any user can.

internal sealed class Bdf2(double step) : Stepper(step, order: 2)
{
    public override TimeStep Begin(DiscreteSystem system)
    {
        double[]? older = null;
        return (from, to, values) =>
        {
            double[] old = [.. values];
            double[] baseline = older is null ? old : [.. old.Zip(older, (a, b) => ((4 * a) - b) / 3)];
            system.SolveImplicit(to, (older is null ? 1 : 2.0 / 3) * (to - from), baseline, values);
            older = old;
        };
    }
}

internal sealed class Fourier(int modes) : SpacePart
{
    public override Basis Discretize(Field field) => field.IsPeriodic
        ? new Waves(field.Left, field.Right - field.Left, (2 * modes) + 1)
        : throw new UnsuitableMethodException("A Fourier series needs a periodic domain.");

    private sealed class Waves(double left, double length, int count) : Basis
    {
        public override IReadOnlyList<double> Nodes { get; } = [.. Enumerable.Range(0, count + 1).Select(j => left + (length * j / count))];

        public override IReadOnlyList<double> CollocationPoints => [.. Nodes.SkipLast(1)];

        public override IReadOnlyList<(double X, int Order)> Interpolation => [.. CollocationPoints.Select(x => (x, 0))];

        public override IEnumerable<Term> Read(double x, int order) => Enumerable.Range(0, count).Select(j =>
        {
            double k = 2 * Math.PI * ((j + 1) / 2) / length;
            return new Term(j, Math.Pow(k, order) * Math.Cos((k * x) + ((order - (j % 2)) * Math.PI / 2)));
        });
    }
}

public class UserPartTests
{
    [Fact]
    public void A_users_space_part_and_stepper_work_together_and_with_the_librarys()
    {
        static double Error(SpacePart space, Stepper? stepper) => new Schroedinger().Solve(1, 1e-10, method: new(space, stepper)).Error();
        Assert.InRange(Error(new Fourier(3), null), 0, 1e-9);
        Assert.Equal(2, Math.Log2(Error(new Fourier(3), new Bdf2(0.02)) / Error(new Fourier(3), new Bdf2(0.01))), 0.1);
        Assert.InRange(Error(Space.CorrectedSpline(32), new Bdf2(0.01)), 0, 1e-4);
        Assert.Throws<UnsuitableMethodException>(() => new Heat().Solve(1, method: new(new Fourier(3))));
    }
}
