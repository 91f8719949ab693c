namespace PdeDsl.Studies.Tests;

/// <summary>Runs the code that the manual shows.</summary>
public class ManualTests
{
    [Fact]
    public void A_method_is_a_line_of_parts()
    {
        var solution = new Heat().Solve(until: 1,
            method: new(Space.CorrectedSpline(20), Time.CrankNicolson(0.01), Nonlinear.OneNewtonStep()));
        Assert.Equal(Math.Exp(-Math.PI * Math.PI), solution.U(0.5, 1), 1e-6);
    }

    [Fact]
    public void The_studies_run()
    {
        ErrorNorms norms = new Heat().Solve(until: 0.1, method: new(Space.CubicHermite(8))).Errors();
        ConvergenceTable table = Convergence.AgainstExact([10, 20, 40], n =>
            new Heat().Solve(until: 0.1, method: new(Space.CubicSpline(n), Time.CrankNicolson(0.1 / n))));
        WorkPrecision study = new WorkPrecision { Repeat = TimeSpan.FromMilliseconds(20) }
            .Add("splines", [10, 20], n => new Heat().Solve(until: 0.1, method: new(Space.CorrectedSpline(n), Time.CrankNicolson(0.1 / n))))
            .Add("default", [1e-4, 1e-8], tolerance => new Heat().Solve(until: 0.1, tolerance));
        Assert.InRange(norms.Max, 0, 1e-4);
        Assert.Equal(2, table.Rows[^1].Order!.Value, 0.05);
        Assert.InRange(study.Points[^1].Error, 0, 2e-8);
    }
}
