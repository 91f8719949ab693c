using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Models;
using PdeDsl.Stability;
using PdeDsl.Studies.Stability;

namespace PdeDsl.Studies;

public static partial class Study
{
    /// <summary>Finds a state in which a problem in time stays, whether it is stable or not.</summary>
    /// <param name="problem">The problem. Its initial values are the guess.</param>
    /// <param name="tolerance">The error allowed in the state, and in its eigenvalues.</param>
    /// <param name="near">A solution of the same problem, whose end is then the guess.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentException">The problem has no time, or its data change with time.</exception>
    /// <exception cref="SolveException">No equilibrium was found.</exception>
    public static Equilibrium Equilibrium(IProblem problem, double tolerance = 1e-8, Solution? near = null,
        CancellationToken cancellationToken = default)
    {
        Model model = InTime(problem);
        return new(model, Settle(model, tolerance, near, cancellationToken), tolerance);
    }

    /// <summary>
    /// The basic reproduction number: the spectral radius of the next-generation operator, at the equilibrium without infection.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="transmission">The parameters that multiply the new infections, and nothing else that the infected feel.</param>
    /// <param name="tolerance">The error allowed.</param>
    /// <param name="near">A solution of the same problem that ends near that equilibrium, if the initial values do not lead to it.</param>
    /// <exception cref="SolveException">No equilibrium was found.</exception>
    public static double ReproductionNumber<TProblem>(
        TProblem problem, IEnumerable<Parameter<TProblem>> transmission, double tolerance = 1e-8, Solution? near = null)
            where TProblem : class, IProblem
    {
        (Model model, Parameter<TProblem>[] rates) = (InTime(problem), [.. transmission]);
        RestSystem.Check(model, "The reproduction number");
        Model without = rates.Length > 0 ? rates.Aggregate(problem, static (changed, rate) => rate.With(changed, 0)).CreateModel()
            : throw new ArgumentException("Name the parameters that multiply the new infections.", nameof(transmission));
        var state = (ElementTrajectory)Settle(without, tolerance, near, default).Data.Trajectory;
        using RestSystem system = new(model, state.Layout);
        return Spectrum.ReproductionNumber(system, without, RestSystem.Read(state), tolerance);
    }

    /// <summary>Follows a steady state, or an equilibrium, as a parameter changes, round any folds.</summary>
    /// <param name="problem">The problem, with the value of the parameter at which to start.</param>
    /// <param name="parameter">The parameter.</param>
    /// <param name="to">The value to head for. The branch ends where it leaves the range between the two.</param>
    /// <param name="tolerance">The local error allowed in each point.</param>
    /// <param name="stop">Ends the branch at the first point for which it holds.</param>
    /// <param name="maxPoints">Where to give up, with a warning.</param>
    /// <param name="near">A solution of the same problem, whose end is the guess for the first point.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="SolveException">The first point was not found.</exception>
    public static Branch FollowBranch<TProblem>(
        TProblem problem, Parameter<TProblem> parameter, double to, double tolerance = 1e-8, Func<BranchPoint, bool>? stop = null,
        int maxPoints = 500, Solution? near = null, CancellationToken cancellationToken = default) where TProblem : class, IProblem
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentOutOfRangeException.ThrowIfLessThan(maxPoints, 2);
        (Model model, double from) = (problem.CreateModel(), parameter.ValueIn(problem));
        RestSystem.Check(model, "Continuation");
        if (!double.IsFinite(to) || to == from)
        {
            throw new ArgumentException($"Give a finite value of {parameter} that differs from the problem's own.", nameof(to));
        }

        if (Derivatives.Direction.Of(parameter, problem).Obstacle is { } obstacle)
        {
            throw new ArgumentException(
                $"{parameter} moves {obstacle}. Rescale the coordinate, or smooth the switch, so that it enters as a coefficient.",
                nameof(parameter));
        }

        var first = (ElementTrajectory)Settle(model, tolerance, near, cancellationToken).Data.Trajectory;
        BranchTracer tracer = new(model, first.Layout, value => Derivatives.Direction.Of(parameter, parameter.With(problem, value)), from,
            to, tolerance);
        return tracer.Trace(RestSystem.Read(first), stop, maxPoints, cancellationToken);
    }

    private static Model InTime(IProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Model model = problem.CreateModel();
        RestSystem.CheckIsLocal(model, "An equilibrium");
        return model.Shape.HasTime ? model
            : throw new ArgumentException($"{model.Shape.Name} has no t, so it has no stability. Add its time derivatives, or call Solve.",
                nameof(problem));
    }

    private static Solution Settle(Model model, double tolerance, Solution? near, CancellationToken cancellation)
    {
        Model steady = model.Shape.HasTime ? new SteadyModel(model) : model;
        return Solve(near is null ? steady : RestartedModel.From(near.Data, steady),
            new() { Tolerance = tolerance, CancellationToken = cancellation });
    }
}
