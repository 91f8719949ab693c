using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Regions;

/// <summary>Solves for a steady state, or for one implicit Euler step, on one mesh.</summary>
/// <param name="context">The solve.</param>
/// <param name="space">The mesh.</param>
/// <param name="tolerance">The local tolerance.</param>
/// <param name="time">The time.</param>
/// <param name="frequency">The reciprocal of the step's length; zero for a steady state.</param>
internal sealed unsafe class RegionNewton(SolveContext context, RegionSpace space, double tolerance, double time, double frequency)
{
    private readonly Dissection<Real> _solver = space.NewSolver<Real>();
    private readonly double[] _largest = new double[space.Fields];
    private double[] _origin = [];

    /// <summary>Damped Newton, which keeps its matrix while that converges fast. Null if it fails.</summary>
    public double[]? Solve(double[] values)
    {
        _origin = values;
        double[]? correction = null;
        for (int iteration = 0; iteration < 50; iteration++)
        {
            if (correction is null)
            {
                Factor(values, null);
                correction = Correction(values);
            }

            double[] sizes = Sizes(values, Step(values, correction, 1));
            double norm = Norm(correction, sizes);
            if (!double.IsFinite(norm) || (_solver.IsSingular && frequency == 0))
            {
                return null;
            }

            for (double damping = 1; ; damping /= 3)
            {
                double[] trial = Step(values, correction, damping);
                double[] next = Correction(trial);
                double ratio = Norm(next, sizes) / norm;
                if (Norm(next, Array.ConvertAll(Sizes(trial, trial), size => (0.02 * tolerance * Math.Min(size, 1)) + (1e-13 * size))) <= 1
                    || (norm < 1e-9 && ratio > 0.5))
                {
                    return Step(trial, next, 1);
                }

                if (ratio <= 1 - (damping / 4))
                {
                    (values, correction) = (trial, ratio < 0.1 ? next : null);
                    break;
                }

                if (damping < 1e-3)
                {
                    return null;
                }
            }
        }

        return null;
    }

    /// <summary>Runs toward a steady state in a false time whose steps grow, and ends with Newton's method. Null if it fails.</summary>
    public double[]? Relax(double[] values)
    {
        _origin = values;
        double drag = 100;
        for (int step = 0; step < 80 && drag < 1e9; step++)
        {
            Factor(values, Array.ConvertAll(Diffusivities(space, time, values), diffusivity =>
                drag * (diffusivity == 0 ? 1 : diffusivity)));
            double[] correction = Correction(values);
            double change = Norm(correction, Array.ConvertAll(Sizes(values, values), static size => size + 1));
            values = change < 0.6 ? Step(values, correction, 1) : values;
            drag *= change < 0.15 ? 0.3 : change < 0.6 ? 0.9 : 4;
            if (drag < 0.01)
            {
                return Solve(values);
            }
        }

        return null;
    }

    /// <summary>The mean of each equation's factor on its own field's second derivatives, or on its rate, in unit coordinates.</summary>
    public static double[] Diffusivities(RegionSpace space, double time, double[] values, bool ofRates = false)
    {
        EquationGroup group = space.Kernels.Shape.Groups[0];
        double[] sums = new double[space.Fields];
        fixed (double* coefficients = values, rates = new double[space.Size])
        {
            foreach (ElementTerms terms in space.Elements)
            {
                double[][] rows = space.Kernels.Jacobian(0, terms.Element.Inside,
                    new LocalState<Real>(new(time), (Real*)coefficients, (Real*)rates).From(terms.Start));
                foreach ((int entry, (int equation, int index)) in group.Entries.Index())
                {
                    if (group.Slots[index] is var slot && slot.Unknown == equation
                        && (ofRates ? slot.TimeOrder == 1 : slot is { SpaceOrder: 2, YOrder: not 1 }))
                    {
                        sums[equation] += (ofRates ? 1 : -0.5) * rows[entry].Average() / space.Elements.Length;
                    }
                }
            }
        }

        return sums;
    }

    private static double[] Step(double[] values, double[] correction, double damping)
    {
        double[] result = new double[values.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = values[i] - (damping * correction[i]);
        }

        return result;
    }

    private double[] Rates(double[] values) => Step(new double[values.Length], Step(_origin, values, 1), frequency);

    private void Factor(double[] values, double[]? drag)
    {
        fixed (double* coefficients = values, rates = Rates(values))
        {
            space.Factor(_solver, new(new(time), (Real*)coefficients, (Real*)rates), new Real(frequency), drag);
        }
    }

    private double[] Correction(double[] values)
    {
        context.Work.Iterations++;
        double[] correction = new double[values.Length];
        fixed (double* coefficients = values, rates = Rates(values), residual = correction)
        {
            space.Residual<Real>(new(new(time), (Real*)coefficients, (Real*)rates), (Real*)residual);
            _solver.Solve((Real*)residual);
        }

        return correction;
    }

    /// <summary>Each field's size in two states, kept above a trace of the largest so far so that zero can be reached.</summary>
    private double[] Sizes(double[] first, double[] second)
    {
        double[] sizes = new double[space.Fields];
        for (int field = 0; field < sizes.Length; field++)
        {
            double size = Math.Max(Largest(first, field), Largest(second, field));
            _largest[field] = size < 1e6 * Math.Max(_largest[field], 1) ? Math.Max(_largest[field], size) : _largest[field];
            int partner = context.Shape.Unknowns[field].Part == ComplexPart.Imaginary ? field - 1 : field;
            sizes[field] = sizes[partner] = Math.Max(sizes[partner], Math.Max(size, Math.Max(1e-30 * _largest[field], 1e-290)));
        }

        return sizes;
    }

    private double Norm(double[] correction, double[] sizes) =>
        sizes.Select((size, field) => Largest(correction, field) / size).Aggregate(Math.Max);

    private double Largest(double[] vector, int field)
    {
        double largest = 0;
        for (int element = 0; element < space.Elements.Length; element++)
        {
            foreach (double value in space.Layout.Of(vector, element, field))
            {
                largest = Math.Max(largest, Math.Abs(value));
            }
        }

        return largest;
    }
}
