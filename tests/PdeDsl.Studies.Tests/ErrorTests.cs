namespace PdeDsl.Studies.Tests;

public class ErrorTests
{
    [Fact]
    public void Norms_are_those_of_the_known_discrete_error()
    {
        // The discrete solution stays a sine, which each step divides by a known factor.
        double amplitude = Math.Pow(1 + (0.01 * 400 * Math.Pow(Math.Sin(Math.PI / 20), 2)), -10) - Math.Exp(-Math.PI * Math.PI / 10);
        Solution solution = new Heat().Solve(0.2, method: new(Space.CentralDifferences(10), Time.BackwardEuler(0.01)));
        ErrorNorms norms = solution.Errors(t: 0.1);
        Assert.Equal(amplitude, norms.Max, 1e-13);
        Assert.Equal(amplitude / Math.Sqrt(2), norms.L2, 1e-13);
        Assert.Equal(amplitude / (10 * Math.Tan(Math.PI / 20)), norms.L1, 1e-13);
        Assert.Equal(amplitude * Math.Sin(0.2 * Math.PI), solution.Errors("u", 0.1, [0.2]).Max, 1e-13);
        Assert.Equal(amplitude, solution.ErrorsAgainst(new Heat().Solve(0.2, 1e-10), t: 0.1).Max, 1e-9);
    }

    [Fact]
    public void A_complex_error_is_measured_by_its_modulus() =>
        Assert.Equal(double.Hypot(1 - Math.Cos(1), 1 - Math.Sin(1)),
            new Rotation().Solve(1, method: new(Time.ForwardEuler(1))).Errors().Max, 1e-14);

    [Fact]
    public void What_cannot_be_measured_is_refused()
    {
        Solution heat = new Heat().Solve(0.1);
        Assert.Contains("[Exact]", Assert.Throws<ArgumentException>(() => new Decay().Solve(1).Errors()).Message);
        Assert.Throws<ArgumentException>(() => heat.Errors(unknown: "v"));
        Assert.Throws<ArgumentException>(() => heat.ErrorsAgainst(new Decay().Solve(1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => heat.Errors(t: 1));
        Assert.Throws<ArgumentException>(() => Convergence.AgainstExact([20, 10], _ => heat));
    }

    [Fact]
    public void A_table_shows_the_order_for_any_ratio_of_sizes()
    {
        ConvergenceTable table = Convergence.AgainstExact([10, 20, 60], n =>
            new Heat().Solve(0.1, 1e-10, method: new(Space.CorrectedSpline(n))));
        Assert.Null(table.Rows[0].Order);
        Assert.Equal(4, table.Rows[2].Order!.Value, 0.15);
        Assert.Equal(4, table.Rows[2].L2Order!.Value, 0.15);
    }

    [Fact]
    public void Double_meshes_need_no_closed_form_and_solve_each_size_once()
    {
        List<int> solved = [];
        ConvergenceTable table = Convergence.ByDoubleMesh([50, 100], n =>
        {
            solved.Add(n);
            return new Decay().Solve(1, method: new(Time.ForwardEuler(1.0 / n)));
        });
        Assert.Equal([50, 100, 200], solved);
        Assert.Equal(Math.Pow(0.99, 100) - Math.Pow(0.98, 50), table.Rows[0].Errors.Max, 1e-13);
        Assert.Equal(1, table.Rows[1].Order!.Value, 0.02);
    }

    [Fact]
    public void Work_against_precision_lists_each_method_at_each_setting()
    {
        WorkPrecision study = new WorkPrecision(new Decay().Solve(1, 1e-12)) { Repeat = TimeSpan.Zero }
            .Add("Euler", [10, 20], n => new Decay().Solve(1, method: new(Time.ForwardEuler(1.0 / n))))
            .Add("default", [1e-8], tolerance => Study.Solve(new Decay(), 1, tolerance));
        Assert.Equal([("Euler", "10"), ("Euler", "20"), ("default", "1E-08")], study.Points.Select(point => (point.Method, point.Setting)));
        Assert.Equal(Math.Exp(-1) - Math.Pow(0.9, 10), study.Points[0].Error, 1e-11);
        Assert.Equal(20, study.Points[1].Statistics.Steps);
        Assert.StartsWith("method,setting,error,ms,steps,elements\nEuler,10,0.0192", study.ToTable().ToCsv());
    }
}
