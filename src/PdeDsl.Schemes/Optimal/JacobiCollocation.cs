using MathNet.Numerics.LinearAlgebra;
using PdeDsl.Control;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Direct transcription with one polynomial in space and time, and Newton's method on the Lagrange conditions. It converges faster than
/// any order on smooth solutions. Shojaeizadeh, Golpar-Raboky and Rahimkhani (2024), A pseudo-operational collocation method for optimal
/// control problems of fractal-fractional nonlinear Ginzburg-Landau equation.
/// </summary>
/// <remarks>
/// The paper projects the fractional derivative onto the polynomials, by a series that cancels badly, and collocates at Lobatto points.
/// Here the equations hold at the Jacobi polynomial's zeros, where interpolation is that projection by Gauss quadrature.
/// </remarks>
internal sealed class JacobiCollocation(int spaceDegree, int timeDegree, double p, double q) : ControlPart
{
    public override string ToString() => Invariant($"Jacobi ({p}, {q}) collocation of degrees {spaceDegree} and {timeDegree}");

    internal override AxisMesh[] MeshesFor(ControlProgram program) => [Mesh(program, 0, spaceDegree - 1), Mesh(program, 1, timeDegree + 1)];

    internal override void Minimise(Stationarity system, double[] values, double tolerance) =>
        Descent.Minimise(system, values, 1e-10, isClose: true);

    private AxisMesh Mesh(ControlProgram program, int axis, int count)
    {
        if (program.Shape.Densities.Select(density => axis == 0 ? density.Space : density.Time).Any(stretch => stretch.IsSpread
            && (program.Position(axis, stretch.Lower, 0) > program.Ends[axis][0]
                || program.Position(axis, stretch.Upper, 1) < program.Ends[axis][1])))
        {
            throw new UnsuitableMethodException(
                "One polynomial cannot follow a cost that covers only part of the domain or the time. Leave the method out.");
        }

        // The zeros are the eigenvalues of the recurrence's matrix (Golub and Welsch, 1969).
        Matrix<double> recurrence = Matrix<double>.Build.Dense(count, count, (i, j) => Math.Abs(i - j) > 1
            ? 0 : Entry(Math.Max(i, j), i == j));
        double[] points = [.. recurrence.Evd(Symmetricity.Symmetric).EigenValues.Select(static value => value.Real).Order()];
        AxisMesh gauss = AxisMesh.Gauss(program.Ends[axis], count);
        double[][] interpolation = Array.ConvertAll(gauss.Points, at => Lagrange.Weights(points, at, 0));
        return new(program.Ends[axis], points,
            [.. points.Select((_, j) => interpolation.Select((row, i) => gauss.Weights[i] * row[j]).Sum())]);
    }

    private double Entry(int n, bool isDiagonal)
    {
        double sum = (2 * n) + p + q;
        return isDiagonal ? (q - p) / (sum + 2) * (n == 0 ? 1 : (p + q) / sum)
            : 2 / sum * Math.Sqrt(n * (n + p) * (n + q) / (sum + 1) * (n == 1 ? 1 : (n + p + q) / (sum - 1)));
    }
}
