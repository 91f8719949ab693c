using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Memory;
using PdeDsl.Numbers;
using PdeDsl.Solutions;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Nystrom's method on one closed Newton-Cotes rule. The error falls geometrically with the degree for analytic data, and need not fall
/// at all for a kernel with a kink. Shahsavaran (2021), Application of Newton-Cotes quadrature rule for nonlinear Hammerstein integral
/// equations.
/// </summary>
/// <remarks>Every integrand is sampled at all the nodes of the domain, whatever the limits, so it must be smooth beyond them.</remarks>
internal sealed class NewtonCotesNystrom(int degree) : SpacePart
{
    private static readonly (double[] Points, double[] Weights) Gauss = Legendre.Gauss(8);

    public override Basis Discretize(Field field) =>
        new PolynomialCollocation("Newton-Cotes quadrature", Grid.Equal(degree)).Discretize(field);

    public override string ToString() => Invariant($"Nystrom's method on the Newton-Cotes rule of degree {degree}");

    internal override void Check(ModelShape shape)
    {
        if (shape.HasTime || shape.Memory?.FirstTerm is null || shape.Unknowns.Any(static unknown => unknown.SpaceOrder > 0))
        {
            throw new UnsuitableMethodException(
                $"Nystrom's method is for integral equations without derivatives or t, and {shape.Name} is not one. Choose Legendre collocation.");
        }
    }

    internal override TermEvaluator CreateIntegral(ScopeEvaluator scope, MemoryTerm term) => new Rule(scope, term, degree);

    internal override Trajectory Interpolant(Model model, Trajectory stored) => new NystromInterpolant(this, model, stored);

    private sealed class Rule(ScopeEvaluator scope, MemoryTerm term, int degree) : TermEvaluator(scope, term)
    {
        private readonly ScopeEvaluator _integrand = new(scope.Source, term.Integrand!);
        private readonly double[] _nodes = [.. Enumerable.Range(0, degree + 1)
            .Select(j => double.Lerp(scope.Source.Runner.Model.Left, scope.Source.Runner.Model.Right, (double)j / degree))];

        private double[] _samples = [];
        private double[] _slopes = [];

        protected override void Compute(Span<double> values)
        {
            for (int point = 0; point < values.Length; point++)
            {
                Sample(point);
                values[point] = Spans.Dot(Weights(point), _samples);
            }
        }

        protected override void Differentiate(int point, double weight, Span<double> byArguments, ISensitivities readings)
        {
            Sample(point);
            (double[] weights, JacobianEntry[] entries) = (Weights(point), _integrand.Scope.Slopes.Entries);
            _integrand.Run(_integrand.Scope.Slopes.Formula, ref _slopes);
            for (int node = 0; node < _nodes.Length; node++)
            {
                double[] byRows = new double[_integrand.Scope.Rows];
                for (int entry = 0; entry < entries.Length; entry++)
                {
                    byRows[entries[entry].Slot] = weight * weights[node] * _slopes[(entry * _nodes.Length) + node];
                }

                _integrand.Spread(node, byRows, readings);
                Spans.AddScaled(byArguments[2..], 1, byRows.AsSpan(2));
            }

            byArguments[0] = -weight * Spans.Dot(Lagrange.Weights(_nodes, Argument(0)[point], 0), _samples);
            byArguments[1] = weight * Spans.Dot(Lagrange.Weights(_nodes, Argument(1)[point], 0), _samples);
        }

        private void Sample(int point)
        {
            _integrand.Resize(_nodes.Length);
            _integrand.X.Fill(Scope.X[point]);
            _nodes.CopyTo(_integrand.Row(0));
            _integrand.Row(1).Clear();
            for (int input = 2; input < _integrand.Scope.Inputs; input++)
            {
                _integrand.Row(input).Fill(Argument(input)[point]);
            }

            _integrand.Fill();
            Span<double> guards = _integrand.Run(_integrand.Scope.Value, ref _samples)[_nodes.Length..];
            for (int i = 0; i < guards.Length; i++)
            {
                if (guards[i] < -100 * Source.Tolerance)
                {
                    _samples[0] = Fail(FaultKind.NegativeArgument, point, _nodes[i % _nodes.Length]);
                }
            }
        }

        /// <summary>The integrals of the Lagrange polynomials between the limits.</summary>
        private double[] Weights(int point)
        {
            (double lower, double upper, double[] weights) = (Argument(0)[point], Argument(1)[point], new double[_nodes.Length]);
            double rounding = 1e-12 * (_nodes[^1] - _nodes[0]);
            if (Math.Min(lower, upper) < _nodes[0] - rounding || Math.Max(lower, upper) > _nodes[^1] + rounding)
            {
                throw new UnsuitableMethodException(
                    $"The limits of {Term.Text} leave the domain, where the Newton-Cotes rule has no nodes. Choose Legendre collocation.");
            }

            foreach ((double place, double weight) in Gauss.Points.Zip(Gauss.Weights))
            {
                Spans.AddScaled(weights, 0.5 * weight * (upper - lower),
                    Lagrange.Weights(_nodes, double.Lerp(lower, upper, 0.5 * (1 + place)), 0));
            }

            return weights;
        }
    }
}
