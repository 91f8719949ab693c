using PdeDsl.Studies.Optimizers;

namespace PdeDsl.Studies;

/// <summary>
/// A seeded way to minimise a function. It holds only its settings, and a seed gives the same result on any number of cores.
/// </summary>
public abstract record Optimizer
{
    private protected Optimizer()
    {
    }

    /// <summary>Whether it needs a gradient and a start. Those that do not search between finite bounds.</summary>
    public virtual bool UsesGradient => false;

    /// <summary>
    /// How many candidates may be evaluated at once; null for one on each core. Set it to 1 if threads cannot share the function.
    /// </summary>
    public int? Threads { get; init => field = value is null ? null : AtLeast(1, value.Value, nameof(Threads)); }

    /// <summary>The imperialist competitive algorithm: colonies move toward their empire's leader, and weak empires lose them.</summary>
    /// <param name="population">The number of candidates.</param>
    /// <param name="empires">How many of them lead at the start; at most half.</param>
    /// <param name="iterations">How often every colony moves.</param>
    /// <param name="seed">The seed of the random numbers.</param>
    public static Optimizer ImperialistCompetition(int population = 50, int empires = 5, int iterations = 500, int seed = 0) =>
        new ImperialistCompetition(
            AtLeast(2 * AtLeast(1, empires, nameof(empires)), population, nameof(population)), empires,
                AtLeast(0, iterations, nameof(iterations)), seed);

    /// <summary>
    /// The same as improved by Dana Mazraeh et al. (2024), for entries that are samples of a smooth function: each is drawn toward
    /// the mean of its neighbours, and reflected at the bounds.
    /// </summary>
    /// <param name="population">The number of candidates.</param>
    /// <param name="empires">How many of them lead at the start; at most half.</param>
    /// <param name="iterations">How often every colony moves.</param>
    /// <param name="smoothing">The weight of the neighbours' mean, against 1 for the entry.</param>
    /// <param name="seed">The seed of the random numbers.</param>
    public static Optimizer ImprovedImperialistCompetition(
        int population = 50, int empires = 5, int iterations = 500, double smoothing = 0.1, int seed = 0) =>
        (ImperialistCompetition)ImperialistCompetition(population, empires, iterations, seed) with
        {
            Smoothing = smoothing == 0 ? 0 : Positive(smoothing, nameof(smoothing)),
        };

    /// <summary>
    /// A steady-state genetic algorithm: parents by roulette wheel, one-point crossover, and children that replace the worst.
    /// </summary>
    /// <param name="population">The number of candidates.</param>
    /// <param name="iterations">The number of broods.</param>
    /// <param name="children">The size of a brood, which is evaluated in parallel; less than the population.</param>
    /// <param name="mutation">The largest random change of an entry, as a share of the distance between its bounds.</param>
    /// <param name="seed">The seed of the random numbers.</param>
    public static Optimizer Genetic(int population = 50, int iterations = 500, int children = 8, double mutation = 0.1, int seed = 0) =>
        new Genetic(
            AtLeast(1 + AtLeast(1, children, nameof(children)), population, nameof(population)),
            AtLeast(0, iterations, nameof(iterations)), children, Positive(mutation, nameof(mutation)), seed);

    /// <summary>
    /// Gradient steps of Barzilai and Borwein's length, accepted as in simulated annealing (Sharma and Nayak, 2024). It finds a
    /// stationary point. The first two arguments choose among SABB, SABBm, SABBstab and SABBmstab.
    /// </summary>
    /// <param name="modified">Whether each step is first cut back until it descends, and then stretched.</param>
    /// <param name="longestMove">The cap on the length of a move, which stabilises the method; null for none.</param>
    /// <param name="tolerance">The length of the gradient at which to stop, leaving out entries that press on a bound.</param>
    /// <param name="iterations">The most steps to take.</param>
    /// <param name="temperature">The rise in the function that is often accepted at first. It falls by 1% in each step.</param>
    /// <param name="seed">The seed of the random numbers.</param>
    public static Optimizer BarzilaiBorwein(
        bool modified = false, double? longestMove = null, double tolerance = 1e-6, int iterations = 3000, double temperature = 1000,
            int seed = 0) =>
        new BarzilaiBorwein(
            modified, longestMove is { } cap ? Positive(cap, nameof(longestMove))
                : double.PositiveInfinity, Positive(tolerance, nameof(tolerance)),
            AtLeast(0, iterations, nameof(iterations)), Positive(temperature, nameof(temperature)), seed);

    /// <summary>Searches for the least value of a function.</summary>
    /// <param name="function">
    /// Called only between the bounds, with an array of its own. A candidate for which it gives NaN or an infinity, or throws
    /// <see cref="SolveException"/>, counts as worse than any other.
    /// </param>
    /// <param name="lower">The least value of each entry; null for no bounds.</param>
    /// <param name="upper">The greatest value of each entry; null for no bounds.</param>
    /// <param name="start">Where a gradient method starts. A population takes it as one of its members.</param>
    /// <param name="gradient">The function's gradient, where <see cref="UsesGradient"/>.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentException">
    /// The optimiser lacks something that it needs, or the bounds and the start do not agree.
    /// </exception>
    /// <exception cref="ArithmeticException">No candidate gave a finite value.</exception>
    public Optimum Minimize(
        Func<double[], double> function, IReadOnlyList<double>? lower = null, IReadOnlyList<double>? upper = null,
        IReadOnlyList<double>? start = null, Func<double[], double[]>? gradient = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        SearchBox box = new(lower, upper, start);
        if (UsesGradient && (gradient is null || start is null))
        {
            throw new ArgumentException("This optimiser needs a gradient and a start.", gradient is null
                ? nameof(gradient) : nameof(start));
        }

        if (!UsesGradient && !box.IsFinite)
        {
            throw new ArgumentException("This optimiser draws its candidates between the bounds. Give finite lower and upper bounds.",
                nameof(lower));
        }

        return Run(new(function, gradient, Threads, cancellationToken), box);
    }

    private protected abstract Optimum Run(Search search, SearchBox box);

    private static int AtLeast(int least, int value, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least, name);
        return value;
    }

    private static double Positive(double value, string name) =>
        value > 0 && double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(name, value, "It must be positive and finite.");
}
