using MathNet.Numerics.LinearAlgebra;

namespace PdeDsl.Schemes.Tests;

public class KroneckerTests
{
    [Fact]
    public void Solves_a_generalised_Sylvester_equation()
    {
        var (a, b, c, d) = (Random(6, 1, 8), Random(9, 2, 8), Random(6, 3, 0), Random(9, 4, 0));
        var x = Matrix<double>.Build.Random(6, 9, 5);
        var found = Linear.Dqgmres(5, 1e-12).Solve(KroneckerSum.Sylvester(a, b, c, d), ((a * x * b) + (c * x * d)).ToColumnMajorArray());
        Assert.All(found.Values.Zip(x.ToColumnMajorArray()), pair => Assert.Equal(pair.Second, pair.First, 1e-9));
        Assert.InRange(found.Residual, 0, 1e-12);

        static Matrix<double> Random(int size, int seed, double shift) =>
            Matrix<double>.Build.Random(size, size, seed) + (shift * Matrix<double>.Build.DenseIdentity(size));
    }

    // The counts are those of an independent run of the algorithm.
    [Theory, InlineData(4, 4), InlineData(6, 10), InlineData(8, 16), InlineData(10, 20)]
    public void Takes_the_known_iterations_for_a_constant_source(int points, int expected)
    {
        var laplacian = Operator(points, 0);
        Assert.Equal(expected, Linear.Dqgmres(10, 1e-6).Solve(laplacian, Ones(laplacian)).Iterations);
        List<int> counts = [];
        new Cube(0).Solve(method: new(Space.CentralDifferences(points + 1), linear: Linear.Dqgmres(10, 1e-6, report: counts.Add)));
        Assert.Equal(expected, counts[0]);
    }

    [Fact]
    public void The_preconditioner_keeps_the_iterations_level()
    {
        int[] counts = Array.ConvertAll([8, 24], n =>
            Linear.Dqgmres(10, 1e-6).Solve(Operator(n, 5), Ones(Operator(n, 5)), Operator(n, 0)).Iterations);
        Assert.InRange(counts[1], 10, counts[0] + 4);
        Assert.Equal(1, Linear.Dqgmres().Solve(Operator(8, 0), Ones(Operator(8, 0)), Operator(8, 0)).Iterations);
    }

    [Fact]
    public void Keeps_more_vectors_when_it_stalls()
    {
        // On a cyclic shift, no Krylov space short of the whole holds any better answer than zero.
        var shift = new KroneckerSum(70).Plus(Matrix<double>.Build.Dense(70, 70, (i, j) => i == (j + 1) % 70 ? 1 : 0));
        Assert.Equal(1, Linear.Dqgmres(2).Solve(shift, [1, .. new double[69]]).Values[^1], 1e-9);
    }

    [Fact]
    public void Says_what_is_wrong()
    {
        var singular = new KroneckerSum(2).Plus(Matrix<double>.Build.Dense(2, 2, 1));
        Assert.Contains("singular", Assert.Throws<SolveException>(() => Linear.Dqgmres().Solve(singular, [1, 0])).Message);
        Assert.Throws<ArgumentException>("right", () => Linear.Dqgmres().Solve(singular, [1, double.NaN]));
        Assert.Throws<ArgumentException>("preconditioner", () => Linear.Dqgmres().Solve(singular, [1, 1], singular));
        Assert.Throws<ArgumentException>("factors", () => singular.Plus(Matrix<double>.Build.Dense(3, 3)));
    }

    private static double[] Ones(KroneckerSum sum) => [.. Enumerable.Repeat(1.0, sum.Size)];

    private static KroneckerSum Operator(int n, double c)
    {
        Matrix<double> Line(double speed) => Matrix<double>.Build.Dense(n, n, (i, j) =>
            i == j ? 2.0 * (n + 1) * (n + 1) : Math.Abs(i - j) == 1 ? (n + 1) * ((0.5 * speed * (j - i)) - n - 1) : 0);
        return new KroneckerSum(n, n, n).Plus(Line(c), null, null).Plus(null, Line(2 * c), null).Plus(null, null, Line(3 * c));
    }
}
