namespace PdeDsl.Studies.Optimizers;

/// <summary>
/// The imperialist competitive algorithm, as in Dana Mazraeh, Parand, Farahani and Kheradpisheh (2024), "An improved imperialist
/// competitive algorithm for solving an inverse form of the Huxley equation". No colony is restarted, so it can settle early.
/// </summary>
internal sealed record ImperialistCompetition(int Population, int Empires, int Iterations, int Seed) : Optimizer
{
    private const double ColonyWeight = 0.1;

    /// <summary>The weight of the improved variant's smoothing; null for the plain one, which clips at the bounds.</summary>
    public double? Smoothing { get; init; }

    /// <summary>From left to right and in place. The first entry stays, and the last takes its neighbour's mean.</summary>
    public static void Smooth(double[] entries, double weight)
    {
        double mean = 0;
        for (int k = 1; k < entries.Length && entries.Length > 2; k++)
        {
            mean = k + 1 < entries.Length ? (entries[k - 1] + entries[k + 1]) / 2 : mean;
            entries[k] = (entries[k] + (weight * mean)) / (1 + weight);
        }
    }

    private protected override Optimum Run(Search search, SearchBox box)
    {
        Random random = new(Seed);

        // An empire is a list with its leader first.
        List<List<Candidate>> empires = Found(search.Populate(Population, box, random), random);
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            Queue<Candidate> moved = new(search.Evaluate(
                [.. empires.SelectMany(empire => empire.Skip(1).Select(colony => Move(colony, empire[0], box, random)))]));
            foreach (List<Candidate> empire in empires)
            {
                for (int colony = 1; colony < empire.Count; colony++)
                {
                    Candidate next = moved.Dequeue();
                    (empire[0], empire[colony]) = next.Value < empire[0].Value ? (next, empire[0]) : (empire[0], next);
                }
            }

            Compete(empires, random);
            search.EndIteration();
        }

        return search.Finish();
    }

    private static void Compete(List<List<Candidate>> empires, Random random)
    {
        if (empires.Count == 1)
        {
            return;
        }

        Fitness fitness = new(empires.SelectMany(static empire => empire));
        List<double> powers = empires.ConvertAll(empire => fitness.Of(empire[0]) + (ColonyWeight * empire.Skip(1).Average(fitness.Of)));
        int weakest = powers.IndexOf(powers.Min());
        powers.RemoveAt(weakest);
        int drawn = Fitness.Draw([.. powers], random);
        (List<Candidate> loser, List<Candidate> winner) = (empires[weakest], empires[drawn < weakest ? drawn : drawn + 1]);
        Candidate lost = loser.Skip(1).MaxBy(static colony => colony.Value)!;
        loser.Remove(lost);
        winner.Add(lost);
        if (loser.Count == 1)
        {
            winner.Insert(loser[0].Value < winner[0].Value ? 0 : winner.Count, loser[0]);
            empires.RemoveAt(weakest);
        }
    }

    /// <summary>Gives each leader one colony, and the rest in proportion to its fitness.</summary>
    private List<List<Candidate>> Found(Candidate[] ranked, Random random)
    {
        List<List<Candidate>> empires = [.. ranked.Take(Empires).Select(static leader => new List<Candidate> { leader })];
        double[] weights = [.. ranked.Take(Empires).Select(new Fitness(ranked).Of)];
        Candidate[] colonies = ranked[Empires..];
        random.Shuffle(colonies);
        for (int colony = 0; colony < colonies.Length; colony++)
        {
            empires[colony < Empires ? colony : Fitness.Draw(weights, random)].Add(colonies[colony]);
        }

        return empires;
    }

    private double[] Move(Candidate colony, Candidate leader, SearchBox box, Random random)
    {
        // A leader without a value shows no way to go.
        if (!double.IsFinite(leader.Value))
        {
            return box.Draw(random);
        }

        double[] point = [.. colony.Point.Select((entry, i) => entry + (2 * random.NextDouble() * (leader.Point[i] - entry)))];
        if (Smoothing is { } weight)
        {
            Smooth(point, weight);
        }

        return [.. point.Select((entry, i) => Smoothing is null ? box.Clip(i, entry) : box.Reflect(i, entry))];
    }
}
