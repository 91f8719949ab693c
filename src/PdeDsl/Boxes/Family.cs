using System.Runtime.CompilerServices;

namespace PdeDsl.Boxes;

/// <summary>
/// Fields that share their operator <c>L</c> along each coordinate. In the form, the equation of member <c>i</c> is the sum over
/// members <c>j</c> of <c>(c[i, j, 0] + c[i, j, 1]*Lx + c[i, j, 2]*Ly + c[i, j, 3]*Lz)*u[j]</c>, with <c>c = Stiffness + shift*Mass</c>.
/// </summary>
/// <param name="first">The first member.</param>
/// <param name="modes">The operator along each coordinate, or null where the members have none.</param>
internal sealed unsafe class Family(int first, LineModes?[] modes)
{
    public List<int> Fields { get; } = [first];

    public LineModes?[] Modes => modes;

    /// <summary>Whether its operators are triangular, and not diagonal. It then has one member.</summary>
    public bool IsSwept { get; } = Array.Exists(modes, static line => line?.Triangle is not null);

    public double[,,] Stiffness { get; private set; } = new double[0, 0, 0];

    public double[,,] Mass { get; private set; } = new double[0, 0, 0];

    /// <summary>For each member, the size of its equation's terms for a field that varies over the whole box.</summary>
    public double[] Sizes { get; private set; } = [];

    /// <summary>Finds the factors, and the scale of each member's rows at the Gauss points.</summary>
    public void Fit(BoxEquations equations, JacobianSamples samples, double[] magnitudes, double* rowScales)
    {
        (Stiffness, Mass, Sizes) =
            (new double[Fields.Count, Fields.Count, 4], new double[Fields.Count, Fields.Count, 4], new double[Fields.Count]);
        for (int member = 0; member < Fields.Count; member++)
        {
            List<Term> terms = Terms(member, equations.Grid, samples, magnitudes);
            FitFactors(member, terms, equations, samples);
            Scale(member, terms, equations, samples.Shift, rowScales + ((long)Fields[member] * equations.Grid.Points));
        }
    }

    private List<Term> Terms(int member, Grid grid, JacobianSamples samples, double[] magnitudes)
    {
        List<Term> terms = [];
        for (int other = 0; other < Fields.Count; other++)
        {
            double weight = magnitudes[Fields[other]] / magnitudes[Fields[member]];
            terms.Add(new(other, 0, 0, samples.Of(Fields[member], Fields[other], 0, 0), weight));
            for (int axis = 0; axis < grid.Axes; axis++)
            {
                for (int order = IsSwept ? 1 : 2; order <= 2 && modes[axis] is not null; order++)
                {
                    terms.Add(new(other, axis, order, samples.Of(Fields[member], Fields[other], axis, order), weight));
                }
            }
        }

        terms.RemoveAll(term => term.Coefficient.IsZero && !(term.Order == 0 && term.Member == member));
        return terms;
    }

    private void FitFactors(int member, List<Term> terms, BoxEquations equations, JacobianSamples samples)
    {
        Extent extent = equations.Grid.Extent;
        double Shape(Term term, int point) => term.Order == 0 ? 1 : Profile(term)[extent.IndexOf(point, term.Axis)];
        int highest = terms.Max(static term => term.Order);
        List<Term> leading = terms.FindAll(term => term.Order == highest);

        // A swept operator has its factors within it, so the row's scale is their true size over that.
        double Reference(int point) => IsSwept
            ? leading.Sum(term => term.Coefficient.Size(point)) / leading.Sum(term => Math.Abs(Shape(term, point)))
            : leading.Sum(term => term.Weight * term.Coefficient.Size(point) / Shape(term, point));
        double[] references = Array.ConvertAll(samples.Points, Reference);
        references = Array.Exists(references, static reference => reference > 0)
            ? references : Array.ConvertAll(references, static _ => 1.0);
        int[] indices = [.. Enumerable.Range(0, references.Length)];
        foreach (Term term in terms)
        {
            double Typical(Func<int, double> factor) =>
                JacobianSamples.Median(indices, i => factor(samples.Points[i]) / references[i] / Shape(term, samples.Points[i]), 0);
            double damping = term.Order == 0 && term.Member == member ? equations.Damping[Fields[member]] : 0;
            Stiffness[member, term.Member, term.Index] = IsSwept && term.Order > 0
                ? 1 : Typical(point => term.Coefficient.Stiffness(point) + damping);
            Mass[member, term.Member, term.Index] = samples.Shift == 0 ? 0 : Typical(term.Coefficient.Mass);
            double shape = Math.Abs(Shape(term, samples.Points[indices.Length / 2]));
            Sizes[member] += Size(member, term, samples.Shift) * shape / Math.Pow(equations.Grid.Meshes[term.Axis].Length, term.Order);
        }
    }

    // A row's scale is the size of its terms, for a field that varies from one point to the next, in the form over that in the Jacobian.
    private void Scale(int member, List<Term> terms, BoxEquations equations, double shift, double* scales)
    {
        Grid grid = equations.Grid;
        (Extent extent, int last) = (grid.Extent, grid.Axes - 1);
        double[][] waves = [.. terms.Select(term => Array.ConvertAll(grid.Meshes[term.Axis].Weights, weight =>
            term.Order == 0 ? 1 : term.Order == 1 ? 1 / weight : 1 / (weight * weight)))];
        double[][] formed = [.. terms.Select((term, i) => waves[i].Select((wave, at) =>
            wave * Size(member, term, shift) * (term.Order == 0 ? 1 : Math.Abs(Profile(term)[at]))).ToArray())];
        double damping = Math.Abs(equations.Damping[Fields[member]]);
        Cores.For(extent.Outer(last), 8L * terms.Count * extent[last], [MethodImpl(Jit.Hot)] (firstLine, endLine) =>
        {
            Span<double> truth = stackalloc double[extent[last]];
            Span<double> form = stackalloc double[extent[last]];
            for (int start = firstLine * truth.Length; start < endLine * truth.Length; start += truth.Length)
            {
                truth.Fill(damping);
                form.Clear();
                for (int i = 0; i < terms.Count; i++)
                {
                    (Term term, double[] wave, double[] size) = (terms[i], waves[i], formed[i]);
                    for (int index = 0, at = extent.IndexOf(start, term.Axis), step = term.Axis == last
                        ? 1 : 0; index < truth.Length; index++, at += step)
                    {
                        truth[index] += term.Weight * term.Coefficient.Size(start + index) * wave[at];
                        form[index] += term.Weight * size[at];
                    }
                }

                for (int index = grid.IsInner(start + 1) ? 0 : truth.Length; index < truth.Length; index++)
                {
                    scales[start + index] = grid.Meshes[last].Weights[index] == 0 ? scales[start + index]
                        : form[index] / truth[index] is > 0 and < double.PositiveInfinity and double scale ? scale : 1;
                }
            }
        });
    }

    private double Size(int member, Term term, double shift) =>
        Math.Abs(Stiffness[member, term.Member, term.Index]) + (shift * Math.Abs(Mass[member, term.Member, term.Index]));

    private double[] Profile(Term term) => term.Order == 2 ? modes[term.Axis]!.Source.Diffusion : modes[term.Axis]!.Source.Drift;

    /// <summary>
    /// A derivative of a member in an equation. Its weight is that member's size over the size of the equation's own field.
    /// </summary>
    private readonly record struct Term(int Member, int Axis, int Order, Coefficient Coefficient, double Weight)
    {
        public int Index => Order == 0 ? 0 : Axis + 1;
    }
}
