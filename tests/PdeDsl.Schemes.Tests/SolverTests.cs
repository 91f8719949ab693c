namespace PdeDsl.Schemes.Tests;

public class SolverTests
{
    [Fact]
    public void Every_linear_solver_gives_the_discrete_decay_of_a_sine()
    {
        // A sine is an eigenvector of central differences, so each step of backward Euler divides it by a known factor.
        double exact = Math.Pow(1 + (0.01 * 4 * 64 * Math.Pow(Math.Sin(Math.PI / 16), 2)), -5);
        Assert.All([Linear.BandedLu(), Linear.DenseLu(), Linear.GaussSeidel(), Linear.Quantum()], linear =>
            Assert.Equal(exact, new Heat().Solve(0.05, method: new(Space.CentralDifferences(8), Time.BackwardEuler(0.01), linear: linear))
                .U(0.5, 0.05), 1e-10));
    }

    [Fact]
    public void Gauss_Seidel_solves_a_system_with_slope_conditions_and_refuses_a_matrix_that_it_cannot()
    {
        Assert.InRange(new Coupled()
            .Solve(0.1, method: new(Space.LinearElements(16), Time.CrankNicolson(0.001), linear: Linear.GaussSeidel())).Error(), 0, 5e-3);
        Assert.Throws<UnsuitableMethodException>(() =>
            new Slab(1).Solve(method: new(Space.QuinticHermite(4), linear: Linear.GaussSeidel())));
    }

    [Fact]
    public void The_quantum_solver_reports_its_needs()
    {
        // With its rows scaled, the matrix of a very short step is the identity, whose series 1 - (1 - x^2)^b over x has known
        // coefficients.
        List<QuantumReport> reports = [];
        new Heat().Solve(1e-9, method: new(Space.CentralDifferences(7), Time.BackwardEuler(1e-9), Nonlinear.OneNewtonStep(),
            Linear.Quantum(reports.Add, precision: 0.2)));
        QuantumReport report = Assert.Single(reports);

        // For b = 2 it is 2*x - x^3 = 5/4*T_1 - 1/4*T_3: two terms, three steps, and an amplitude of 1/(5/4 + 1/4).
        Assert.Equal((3 + 1 + 1, 3), (report.Qubits, report.Depth));
        Assert.Equal(1, report.ConditionNumber, 1e-6);
        Assert.Equal(4 / 9.0, report.SuccessProbability, 1e-5);
    }

    [Fact]
    public void The_quantum_solver_errs_by_its_precision_and_Newton_corrects_that()
    {
        static double Step(Parts.LinearSolver linear, Parts.NonlinearSolver nonlinear) =>
            new Heat().Solve(0.1, method: new(Space.CentralDifferences(8), Time.BackwardEuler(0.1), nonlinear, linear)).U(0.5, 0.1);
        double exact = 1 / (1 + (0.1 * 4 * 64 * Math.Pow(Math.Sin(Math.PI / 16), 2)));
        Assert.InRange(Math.Abs(Step(Linear.Quantum(precision: 0.01), Nonlinear.OneNewtonStep()) - exact), 1e-7, 0.01);
        Assert.Equal(exact, Step(Linear.Quantum(precision: 0.01), Nonlinear.Newton()), 1e-11);
    }

    [Fact]
    public void The_quantum_solver_refuses_a_system_beyond_its_budget()
    {
        Assert.Contains("qubits", Assert.Throws<UnsuitableMethodException>(() =>
            new Slab(1).Solve(method: new(Space.Chebyshev(20), linear: Linear.Quantum(maxQubits: 10)))).Message);
        Assert.Throws<UnsuitableMethodException>(() =>
            new Slab(1).Solve(method: new(Space.Chebyshev(20), linear: Linear.Quantum(maxDepth: 100))));
        Assert.Throws<UnsuitableMethodException>(() =>
            new Slab(1).Solve(method: new(Space.CentralDifferences(1000), linear: Linear.Quantum())));
    }

    [Fact]
    public void The_homotopy_terms_are_those_of_the_expansion_in_the_source()
    {
        // 1/cosh(phi) = 1 - phi^2/2 + 5*phi^4/24 - 61*phi^6/720 + ...
        double[] sums = [1, 1 - (1 / 2.0), 1 - (1 / 2.0) + (5 / 24.0), 1 - (1 / 2.0) + (5 / 24.0) - (61 / 720.0)];
        Assert.All(sums, (sum, last) =>
            Assert.Equal(sum, new Slab(1).Solve(method: new(Space.Chebyshev(10), nonlinear: Nonlinear.HomotopyPartialSum(last))).U(0),
                1e-12));
    }

    [Fact]
    public void The_steady_solvers_agree_with_the_closed_form_of_Bratus_problem()
    {
        // u(1/2) = 2*ln(cosh(theta/4)) for lambda = theta^2/(2*cosh(theta/4)^2); here theta = 2.
        Bratu problem = new(2 / Math.Pow(Math.Cosh(0.5), 2));
        Assert.All([Nonlinear.Newton(), Nonlinear.Homotopy(), Nonlinear.Lagged(), Nonlinear.Lagged(LaggedReaction.Whole)], solver =>
            Assert.Equal(2 * Math.Log(Math.Cosh(0.5)),
                problem.Solve(method: new(Space.QuinticHermite(8), nonlinear: solver)).U(0.5), 1e-9));
    }

    [Fact]
    public void The_homotopy_series_reports_divergence_past_its_radius()
    {
        // The nearest pole of 1/cosh(phi) is at a distance of pi/2.
        Assert.Empty(new Slab(1.4).Solve(method: new(Space.Chebyshev(16), nonlinear: Nonlinear.HomotopyPartialSum(8))).Warnings);
        Assert.Equal(WarningKind.Divergence,
            Assert.Single(new Slab(1.7).Solve(method: new(Space.Chebyshev(16), nonlinear: Nonlinear.HomotopyPartialSum(8))).Warnings).Kind);
        Assert.Contains("diverges",
            Assert.Throws<SolveException>(() =>
                new Slab(1.7).Solve(method: new(Space.Chebyshev(16), nonlinear: Nonlinear.Homotopy()))).Message);
    }

    [Fact]
    public void Lagging_keeps_one_factor_of_a_square_new_or_none()
    {
        static double Step(LaggedReaction reaction) =>
            new Explosion().Solve(0.1, method: new(Time.BackwardEuler(0.1), Nonlinear.Lagged(reaction))).Y(0.1);
        Assert.Equal(1 / (1 - 0.1), Step(LaggedReaction.Factor), 1e-14);
        Assert.Equal(1 + 0.1, Step(LaggedReaction.Whole), 1e-14);
    }

    [Fact]
    public void A_polynomial_converts_to_the_Lucas_and_Fibonacci_bases()
    {
        // x^3 + 2 = L_3 - 3*L_1 + L_0 = F_4 - 2*F_2 + 2*F_1
        Solution solution = new Cubic().Solve(method: new(Space.Chebyshev(4)));
        Assert.Equal([1, -3, 0, 1, 0], solution.LucasCoefficients("u"), (a, b) => Math.Abs(a - b) < 1e-11);
        Assert.Equal([2, -2, 0, 1, 0], solution.FibonacciCoefficients("u"), (a, b) => Math.Abs(a - b) < 1e-11);
    }
}
