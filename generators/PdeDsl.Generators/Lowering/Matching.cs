namespace PdeDsl.Generators.Lowering;

/// <summary>Pairs equations with unknowns by augmenting paths.</summary>
internal static class Matching
{
    /// <summary>For each unknown its equation, or -1. Edges of a worse rank are tried only once the better ones are exhausted.</summary>
    /// <param name="edges">For each equation, the unknowns that it holds, each with a rank; lower is better.</param>
    public static int[] Find(IReadOnlyList<List<(int Unknown, int Rank)>> edges)
    {
        int[] equationOf = [.. Enumerable.Repeat(-1, edges.Count)];
        int[] unknownOf = [.. equationOf];
        foreach (int rank in edges.SelectMany(list => list).Select(edge => edge.Rank).Distinct().OrderBy(rank => rank))
        {
            foreach (int equation in Enumerable.Range(0, edges.Count).Where(equation => unknownOf[equation] < 0))
            {
                Augment(equation, rank, edges, equationOf, unknownOf);
            }
        }

        return equationOf;
    }

    private static void Augment(int start, int worstRank, IReadOnlyList<List<(int Unknown, int Rank)>> edges, int[] equationOf,
        int[] unknownOf)
    {
        Dictionary<int, int> reachedFrom = [];
        Queue<int> waiting = new([start]);
        while (waiting.Count > 0)
        {
            int equation = waiting.Dequeue();
            foreach ((int unknown, _) in edges[equation].Where(edge => edge.Rank <= worstRank && !reachedFrom.ContainsKey(edge.Unknown)))
            {
                reachedFrom.Add(unknown, equation);
                if (equationOf[unknown] >= 0)
                {
                    waiting.Enqueue(equationOf[unknown]);
                    continue;
                }

                for (int free = unknown; free >= 0;)
                {
                    int taker = equationOf[free] = reachedFrom[free];
                    (free, unknownOf[taker]) = (unknownOf[taker], free);
                }

                return;
            }
        }
    }
}
