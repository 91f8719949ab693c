using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Boxes;

/// <summary>A problem on one grid, with its present values and the memory that goes with them. A new mesh makes a new one.</summary>
internal sealed unsafe class BoxSpace : IDisposable
{
    private const int ShortestBasis = 8;

    /// <summary>The eigenvectors along a longer line take minutes to find.</summary>
    private const int LongestLine = 700;

    public BoxSpace(SolveContext context, BoxPass pass, LineMesh[] meshes, Grid? earlier, double time)
    {
        (Context, Pass) = (context, pass);
        LongestBasis = CheckSize(context, meshes, time);
        Workspace = new(context.Limits.MaxBytes);
        Grid = new(context.Shape, meshes, earlier);
        Equations = new(new(context.Model), Grid, Workspace);
        Operator = new(Equations, Workspace);
        Form = new(Equations, Workspace, pass.Scales.Magnitudes, !context.Shape.HasTime);
        Values = Workspace.Allocate<double>(Grid.Size);
        Rates = Workspace.Allocate<double>(Grid.Size);
        Vectors.Clear(Rates, Grid.Size);
    }

    public SolveContext Context { get; }

    public BoxPass Pass { get; }

    public Workspace Workspace { get; }

    public Grid Grid { get; }

    public BoxEquations Equations { get; }

    public BoxOperator<Real> Operator { get; }

    public SeparableForm Form { get; }

    public double* Values { get; }

    public double* Rates { get; }

    /// <summary>The most vectors that the memory limit leaves for GMRES.</summary>
    public int LongestBasis { get; }

    public BoxNewton Newton => field ??= new(this);

    public void Dispose() => Workspace.Dispose();

    /// <summary>Sets the values to the initial values or the guesses.</summary>
    public void SampleStart(double time)
    {
        Equations.Patches[0].Run<Real>(Kernel.Start, new(time), [], (Real*)Values, Grid.Fields);
        int worst = Flat.Largest(Values, Grid.Size);
        if (!double.IsFinite(Values[worst]))
        {
            throw Diagnosis.Failures.StartNotANumber(Context.Shape, worst / Grid.Points, time, new(Grid.PlaceOf(worst % Grid.Points)));
        }
    }

    /// <summary>Sets the values from the Legendre coefficients of each field on some meshes.</summary>
    public void Sample(LineMesh[] meshes, double[][] series)
    {
        LineMatrix[] sampling = [.. meshes.Select((mesh, axis) => mesh.Sampling(Grid.Meshes[axis].Places))];
        for (int field = 0; field < Grid.Fields; field++)
        {
            Extent.Of(meshes, static mesh => mesh.Terms).Apply(sampling, series[field])
                .CopyTo(new Span<double>(Field(Values, field), Grid.Points));
        }
    }

    /// <summary>The Legendre coefficients of each field of a vector whose entries have some lanes.</summary>
    public double[][] Series(double* vector, int lanes = 1)
    {
        LineMatrix[] matrices = Array.ConvertAll(Grid.Lines, static line => line.Series);
        return [.. Enumerable.Range(0, Grid.Fields)
            .Select(field => Grid.Extent.Apply(matrices, vector + ((long)field * Grid.Points * lanes), lanes))];
    }

    /// <summary>Makes the same problem on other meshes, with the values carried over, and gives up this one's memory.</summary>
    public BoxSpace MoveTo(LineMesh[] meshes, double time)
    {
        double[][] series = Series(Values);
        Dispose();
        BoxSpace moved = new(Context, Pass, meshes, Grid, time);
        moved.Sample(Grid.Meshes, series);
        foreach (BoxMemory memory in Pass.Memories)
        {
            LineMatrix[] toSeries = Array.ConvertAll(Grid.Lines, static line => line.Series);
            LineMatrix[] sampling = [.. Grid.Meshes.Select((mesh, axis) => mesh.Sampling(meshes[axis].Places))];
            memory.Move(values => Extent.Of(Grid.Meshes, static mesh => mesh.Terms).Apply(sampling, Grid.Extent.Apply(toSeries, values)));
        }

        return moved;
    }

    public double* Field(double* vector, int field) => vector + ((long)field * Grid.Points);

    /// <summary>The largest size in one field of a vector.</summary>
    public double Largest(double* vector, int field) => Math.Abs(Field(vector, field)[Flat.Largest(Field(vector, field), Grid.Points)]);

    /// <summary>Tells the pass how large the values are.</summary>
    public void Observe()
    {
        for (int field = 0; field < Grid.Fields; field++)
        {
            Pass.Scales.Observe(field, Largest(Values, field));
        }
    }

    public void Linearize(double time, double* values, double* rates)
    {
        Context.Request.CancellationToken.ThrowIfCancellationRequested();
        Context.Work.Factorizations++;
        for (int index = 0; index < Equations.Patches.Count; index++)
        {
            Patch patch = Equations.Patches[index];
            Operator.Run(Kernel.Jacobian, index, new(time), (Real*)values, (Real*)rates, (Real*)patch.Entries, patch.Group.Entries.Length);
        }
    }

    /// <summary>Refuses meshes that are past a limit, before anything is made on them, and returns the room for GMRES.</summary>
    private static int CheckSize(SolveContext context, LineMesh[] meshes, double time)
    {
        (ModelShape shape, SolveLimits limits) = (context.Shape, context.Limits);
        (int fields, int slots) = (shape.Unknowns.Length, shape.Groups[0].Slots.Length);
        double points = meshes.Aggregate(1.0, static (product, mesh) => product * mesh.Count);
        double steady = 8 * points * (((9 + fields + ShortestBasis) * fields) + slots + shape.Groups[0].Entries.Length + 6);
        double stages = 64 * points * (((7 + fields + ShortestBasis) * fields) + slots + 2);
        double modes = 8 * 150 * points * (shape.Memory?.Groups[0].Terms.Length ?? 0);
        double bytes = shape.HasTime ? steady + stages + modes : steady;
        if (bytes > limits.MaxBytes || 64 * points * fields * (shape.HasTime ? fields : 1) > 8.0 * int.MaxValue / (shape.HasTime ? 8 : 1))
        {
            throw BoxFailures.MemoryLimit(shape, meshes, bytes, limits.MaxBytes, time);
        }

        bool tooMany = meshes.Aggregate(1.0, static (product, mesh) => product * mesh.Pieces.Length) > limits.MaxElements;
        if (tooMany || Array.Exists(meshes, static mesh =>
            mesh.Count > LongestLine || mesh.Pieces.Min(static piece => piece.Width) < 1e-10 * mesh.Length))
        {
            throw BoxFailures.MeshLimit(shape, meshes, tooMany ? limits.MaxElements : null, time);
        }

        return (int)Math.Min(ShortestBasis + ((limits.MaxBytes - bytes) / (points * fields * (shape.HasTime ? 72 : 8)) / 2), shape.HasTime
            ? 30 : 100);
    }
}
