using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>Each unknown's highest derivatives, in a problem whose derivatives are worked out.</summary>
internal sealed class Orders(Problem problem)
{
    private readonly Dictionary<Unknown, int> _inSpace =
        Highest(
            Graph.Nodes(problem.Interior.Select(equation => equation.Residual)).Where(MemoryAlgebra.ReadsOwnPlace)
                .Select(node => node.Reading),
            reading => reading.SpaceOrder);

    private readonly Dictionary<Unknown, int> _inTime =
        Highest(Graph.Readings(problem.Relations.Select(relation => relation.Residual)), reading => reading.TimeOrder);

    /// <summary>The number of boundary conditions that the fields take between them.</summary>
    public int Total => _inSpace.Values.Sum();

    public int InSpace(Unknown unknown) => _inSpace.TryGetValue(unknown, out int order) ? order : 0;

    public int InTime(Unknown unknown) => _inTime.TryGetValue(unknown, out int order) ? order : 0;

    private static Dictionary<Unknown, int> Highest(IEnumerable<Reading> readings, Func<Reading, int> order) =>
        readings.GroupBy(reading => reading.Unknown).ToDictionary(group => group.Key, group => group.Max(order));
}
