using PdeDsl.CompilerServices;
using PdeDsl.Derivatives;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Models;

namespace PdeDsl.Stability;

/// <summary>Values on a mesh.</summary>
internal sealed record MeshValues(Mesh Mesh, double[] Values);

/// <summary>A problem's collocation with all time derivatives zero, for work on arrays. It belongs to one thread.</summary>
internal sealed unsafe class RestSystem : IDisposable
{
    private readonly Workspace _workspace = new(new SolveLimits().MaxBytes);
    private readonly ForwardingModel _model;
    private readonly LinearModel _linear;
    private readonly Collocation _space;
    private readonly Collocation _linearSpace;
    private readonly CollocationMatrix<Real> _matrix;
    private readonly MeshBuilder _builder = new(new SolveLimits().MaxElements);
    private double[] _zeros = [];

    public RestSystem(Model model, ElementLayout layout)
    {
        _linear = new(_model = new(model));
        (_space, _linearSpace) = (new(new(_model), layout, _workspace), new(new(_linear), layout, _workspace));
        _matrix = new(_space);
    }

    public Model Model { get => _model.Inner; set => _model.Inner = value; }

    public ElementLayout Layout => _space.Layout;

    /// <exception cref="NotSupportedException">The problem is not of a kind that this can hold.</exception>
    public static void Check(Model model, string task)
    {
        if (model.Shape.Axes.Length > 0)
        {
            throw new NotSupportedException(
                $"{task} works with one coordinate at most, and {model.Shape.Name} has more. Solve it in time instead.");
        }

        CheckIsLocal(model, task);
    }

    public static void CheckIsLocal(Model model, string task)
    {
        if (model.Shape.Memory is not null || model.Lagrangian is not null)
        {
            throw new NotSupportedException(
                $"{task} does not take integrals, delays, fractional derivatives or [Minimize]. Solve {model.Shape.Name} in time instead.");
        }
    }

    public static MeshValues Read(ElementTrajectory steady) =>
        new(steady[0].Mesh, steady[0].Chunk.AsSpan(steady[0].Offset, steady.Layout.Size(steady[0].Mesh)).ToArray());

    public void Dispose() => _workspace.Dispose();

    public ElementTrajectory Store(MeshValues state)
    {
        ElementTrajectory trajectory = new(Layout, 0, long.MaxValue);
        fixed (double* values = state.Values)
        {
            trajectory.Add(0, state.Mesh, values, null);
        }

        return trajectory;
    }

    public double[] Residual(MeshValues state)
    {
        double[] residual = Use(state.Mesh);
        fixed (double* values = state.Values, zeros = _zeros, results = residual)
        {
            _space.Residual(default, (Real*)values, (Real*)zeros, (Real*)results);
        }

        return residual;
    }

    /// <summary>Linearises about a state, and factors <c>dF/dy + shift*dF/dy'</c>. False if a derivative is not a number.</summary>
    public bool Linearise(MeshValues state, double shift = 0, Direction? direction = null)
    {
        double[] magnitudes = Observe(state, 1).Scales.Magnitudes;
        fixed (double* scratch = Use(state.Mesh), values = state.Values, zeros = _zeros)
        {
            _matrix.Factor(0, values, zeros, new(shift), magnitudes);
            return _linear.Record(_linearSpace, default, (Real*)values, (Real*)zeros, (Real*)scratch, direction is null ? [] : [direction]);
        }
    }

    /// <summary>The linearisation's residual, with the scaled variation if asked. Null stands for zeros.</summary>
    public double[] Apply(double[]? change, double[]? rate, bool withVariation = false)
    {
        double[] result = new double[_space.Size];
        fixed (double* values = change ?? _zeros, rates = rate ?? _zeros, results = result)
        {
            _linear.Apply(_linearSpace, default, (Real*)values, (Real*)rates, (Real*)results, withVariation ? 0 : -1);
        }

        return result;
    }

    /// <summary>Solves in place with the last factors.</summary>
    public double[] Solve(double[] vector)
    {
        fixed (double* values = vector)
        {
            _matrix.Solve((Real*)values);
        }

        return vector;
    }

    /// <summary>The largest size of each unknown.</summary>
    public double[] Sizes(MeshValues state) => Observe(state, 1).Scales.Sizes;

    /// <summary>A mesh with the unresolved elements split, or null if there are none.</summary>
    public Mesh? Finer(MeshValues state, double tolerance)
    {
        Allowances allowances = Observe(state, tolerance);
        double[] errors = new double[state.Mesh.Count];
        fixed (double* values = state.Values)
        {
            allowances.Update(values);
            for (int element = 0; element < errors.Length; element++)
            {
                errors[element] = allowances.ErrorOn(element, values);
            }
        }

        _builder.Begin(state.Mesh);
        return _builder.SplitWorst(errors, Layout.GaussPoints) ? _builder.Build(null) : null;
    }

    public MeshValues Halved(MeshValues state)
    {
        _builder.Begin(state.Mesh);
        for (int element = 0; element < state.Mesh.Count; element++)
        {
            _builder.Split(element, 2);
        }

        return _builder.Splits ? Move(state, _builder.Build(null)) : state;
    }

    public MeshValues Move(MeshValues state, Mesh finer)
    {
        double[] moved = new double[Layout.Size(finer)];
        fixed (double* source = state.Values, target = moved)
        {
            Transfer.Run(Layout, state.Mesh, (Real*)source, Layout, finer, (Real*)target);
        }

        return new(finer, moved);
    }

    /// <summary>Returns a new vector for the mesh.</summary>
    private double[] Use(Mesh mesh)
    {
        _space.Use(mesh);
        _linearSpace.Use(mesh);
        _zeros = _zeros.Length == _space.Size ? _zeros : new double[_space.Size];
        return new double[_space.Size];
    }

    private Allowances Observe(MeshValues state, double tolerance)
    {
        Use(state.Mesh);
        Allowances allowances = new(_space, tolerance, new(Model.Shape.Unknowns, null));
        fixed (double* values = state.Values)
        {
            allowances.Observe(values);
        }

        return allowances;
    }
}
