using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Regions.Geometry;
using PdeDsl.Solving;

namespace PdeDsl.Regions;

/// <summary>
/// A problem made discrete on one mesh. A vector holds the elements' coefficients, and after them the traces on the faces.
/// </summary>
internal sealed unsafe class RegionSpace
{
    private readonly SolveContext _context;
    private readonly Scratch _scratch = new();
    private readonly double[] _work;
    private readonly long _bytes;

    public RegionSpace(SolveContext context, PatchKernels kernels, Partition partition, int degree, RegionSpace? before)
    {
        (_context, Kernels) = (context, kernels);
        (int terms, UnknownInfo[] unknowns) = ((degree + 1) * (degree + 2) / 2, context.Shape.Unknowns);

        // Five tables at the points of each strip and side, and the coupling.
        _bytes = partition.Elements.Sum(pieces =>
            8L * terms * ((5 * (degree + 4) * (degree + 8) * pieces.Sum(static piece => piece.Strips.Count))
            + (4 * terms * unknowns.Length * unknowns.Length)));
        CheckMemory(0);
        Dictionary<Piece, Element> known = before?.Elements.ToDictionary(static old => old.Element.Pieces[0], static old => old.Element)
            ?? [];
        Switches switches = new(kernels.Levels);
        Element[] elements = Array.ConvertAll(partition.Elements, pieces =>
        {
            context.Request.CancellationToken.ThrowIfCancellationRequested();
            return known.TryGetValue(pieces[0], out Element? same) && same.Pieces.SequenceEqual(pieces)
                ? same : new(kernels.Levels, switches, pieces, degree);
        });

        _bytes += elements.Where(static element => element.IsCrossed).Sum(element => 40L * terms * element.Inside.Count);
        Layout = new(partition, elements, unknowns.Length);
        int[] traced = [.. Enumerable.Range(0, unknowns.Length).Where(field => unknowns[field].SpaceOrder > 0)];
        List<FaceSide>[] sides = Array.ConvertAll(elements, static _ => new List<FaceSide>());
        Table traces = new(degree + 1, degree + 1);
        foreach ((int point, (double place, _)) in Gauss.Between(-1, 1, degree + 1).Index())
        {
            Legendre.Values(place, 0, traces[point]);
        }

        Size = Layout.Size;
        foreach (Contact face in partition.Faces)
        {
            (int below, int above) = (partition.ElementOf(face.Below), partition.ElementOf(face.Above));
            sides[below].Add(new(new(elements[below].Basis, [.. face.Rule(below: true, degree + 1)]), traces, Size));
            sides[above].Add(new(new(elements[above].Basis, [.. face.Rule(below: false, degree + 1)]), traces, Size));
            Size += traced.Length * (degree + 1);
        }

        Elements = [.. elements.Select((element, index) =>
            new ElementTerms(kernels, element, Layout.Start(index, 0), sides[index], traced))];
        _work = new double[2 * Octet.Lanes * Elements.Max(static element => element.Indices.Length)];
    }

    public PatchKernels Kernels { get; }

    public Layout Layout { get; }

    public ElementTerms[] Elements { get; }

    public int Size { get; }

    public int Fields => _context.Shape.Unknowns.Length;

    public Dissection<T> NewSolver<T>() where T : unmanaged, IEntry<T>
    {
        Dissection<T> solver = new(Elements);
        CheckMemory(solver.Bytes);
        return solver;
    }

    public void Residual<T>(in LocalState<T> state, T* residual) where T : unmanaged, IEntry<T>
    {
        _context.Request.CancellationToken.ThrowIfCancellationRequested();
        Vectors.Clear(residual, Size);
        fixed (double* work = _work)
        {
            foreach (ElementTerms element in Elements)
            {
                element.AddResidual(state, residual, (T*)work);
            }
        }
    }

    /// <summary>
    /// Freezes the terms on the sides at a state, and factors the matrix there. A drag adds that multiple of each field to its equation.
    /// </summary>
    public void Factor<T>(Dissection<T> solver, LocalState<Real> state, T shift, double[]? drag = null) where T : unmanaged, IEntry<T>
    {
        _context.Work.Factorizations++;
        solver.Factor(element =>
        {
            _context.Request.CancellationToken.ThrowIfCancellationRequested();
            element.Freeze(state, _scratch);
            element.Linearise(state, _scratch);
            for (int i = 0; drag is not null && i < element.InnerSize; i++)
            {
                _scratch.Stiffness[i][i] += drag[i / element.Element.Basis.Count] * element.Element.Basis.Area;
            }

            return (_scratch.Stiffness, _scratch.Mass);
        }, shift);
    }

    /// <summary>The best fit to the initial values or the guess.</summary>
    public double[] Start(double time)
    {
        double[] values = new double[Size];
        fixed (double* coefficients = values)
        {
            foreach (ElementTerms terms in Elements)
            {
                Patch inside = terms.Element.Inside;
                double* rows = (double*)Kernels.Run<Real>(Kernel.Start, 0, inside, new(new(time), null, null));
                for (int i = 0; i < Fields * inside.Count; i++)
                {
                    rows[i] = double.IsFinite(rows[i]) ? rows[i]
                        : throw Failures.StartNotANumber(_context.Shape, i / inside.Count, time,
                            new(Kernels.Levels.Coordinates(inside.Nodes[i % inside.Count].Place)));
                }

                for (int field = 0; field < Fields; field++)
                {
                    terms.Element.Fit(rows + (field * inside.Count), coefficients + terms.Start + (field * inside.Basis.Count));
                }
            }
        }

        return values;
    }

    /// <summary>The best fit to values on another mesh.</summary>
    public double[] Fit(Snapshot source)
    {
        double[] values = new double[Size];
        foreach (ElementTerms terms in Elements)
        {
            Node[] nodes = terms.Element.Inside.Nodes;
            int same = Array.IndexOf(source.Layout.Bases, terms.Element.Basis);
            int[] owners = Array.ConvertAll(nodes, node => same >= 0 ? same : source.Layout.Partition.ElementAt(node.Place));
            for (int field = 0; field < Fields; field++)
            {
                double[] found = [.. nodes.Select((node, point) => source.At(owners[point], field, node.Place))];
                fixed (double* samples = found, coefficients = values)
                {
                    terms.Element.Fit(samples, coefficients + terms.Start + (field * terms.Element.Basis.Count));
                }
            }
        }

        return values;
    }

    private void CheckMemory(long more)
    {
        if (_bytes + more > _context.Limits.MaxBytes)
        {
            throw Workspace.LimitPassed(_bytes + more, _context.Limits.MaxBytes);
        }
    }
}
