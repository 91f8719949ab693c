using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Memory;

namespace PdeDsl.Schemes;

/// <summary>
/// An integral from the start to <c>t</c> of <c>(t - s)^(order - 1)</c> times a density that does not depend on <c>t</c>.
/// </summary>
internal sealed class AbelIntegral
{
    private readonly ScopeEvaluator _integrand;
    private readonly double _span;

    private AbelIntegral(MemorySource source, MemoryTerm term, double order, double span) =>
        (Term, Order, _integrand, _span) = (term, order, new(source, term.Integrand!), span);

    public MemoryTerm Term { get; }

    public double Order { get; }

    /// <summary>What the equations take for the integral.</summary>
    public double Value { get; set; }

    /// <summary>
    /// Tries a term on made-up unknowns, at many times and at lags from the whole span down. Null if it has another form.
    /// </summary>
    public static AbelIntegral? Recognise(MemorySource source, MemoryScope scope, MemoryTerm term, double span)
    {
        if (term is not { Kind: MemoryKind.Integral, Arguments.Rows: 2, Slopes: null, Integrand.SwitchesReadTerms: false })
        {
            return null;
        }

        Probe probe = new(source);
        (ScopeEvaluator outer, ScopeEvaluator inner, double[] limits) = (new(probe, scope), new(probe, term.Integrand), []);
        double order = 1 + Math.Log2(Sample(inner, source.From + (0.3 * span), span) / Sample(inner, source.From + (0.3 * span),
            0.5 * span));
        outer.Resize(1);
        outer.Rows.Fill(double.NaN);
        for (int trial = 1; trial <= 32; trial++)
        {
            double at = outer.Time[0] = source.From + (span * trial / 32);
            outer.Run(term.Arguments, ref limits);
            double density = Sample(inner, at, span) * Math.Pow(span, 1 - order);
            bool isPower = Enumerable.Range(1, 24).Select(halvings => at + Math.ScaleB(span, -halvings) - at)
                .All(lag => Math.Abs((Sample(inner, at, lag) * Math.Pow(lag, 1 - order)) - density) <= 1e-10 * Math.Abs(density));
            if (limits[0] != source.From || limits[1] != at || !(order > 1e-6) || !isPower)
            {
                return null;
            }
        }

        return new(source, term, order, span);
    }

    public double DensityAt(double time) => Sample(_integrand, time, _span) * Math.Pow(_span, 1 - Order);

    public TermEvaluator Evaluator(ScopeEvaluator scope) => new Given(scope, this);

    private static double Sample(ScopeEvaluator integrand, double at, double lag)
    {
        double[] results = [];
        integrand.Resize(1);
        (integrand.Time[0], integrand.Row(0)[0], integrand.Row(1)[0]) = (at + lag, at, 0);
        integrand.Fill();
        return integrand.Run(integrand.Scope.Value, ref results)[0];
    }

    private sealed class Given(ScopeEvaluator scope, AbelIntegral integral) : TermEvaluator(scope, integral.Term)
    {
        protected override void Compute(Span<double> values) => values.Fill(integral.Value);

        /// <summary>The stepper sets the value, so it depends on no reading.</summary>
        protected override void Differentiate(int point, double weight, Span<double> byArguments, ISensitivities readings) =>
            byArguments.Clear();
    }

    private sealed class Probe(MemorySource source) : MemorySource(source.Runner, source.From, source.Tolerance)
    {
        public override void Read(Slot slot, ReadOnlySpan<double> x, ReadOnlySpan<double> time, Span<double> values)
        {
            for (int point = 0; point < values.Length; point++)
            {
                values[point] = 0.6 + (0.2 * Math.Sin(time[point] + slot.Unknown));
            }
        }

        /// <summary>The made-up unknowns are smooth.</summary>
        public override void AddBreaks(Axis axis, double low, double high, double time, List<double> breaks)
        {
        }
    }
}
