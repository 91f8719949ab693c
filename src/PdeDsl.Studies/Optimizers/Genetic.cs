namespace PdeDsl.Studies.Optimizers;

/// <summary>
/// The real-coded, steady-state genetic algorithm that Dana Mazraeh et al. (2024) compare with. Theirs has one child in a brood.
/// </summary>
internal sealed record Genetic(int Population, int Iterations, int Children, double Mutation, int Seed) : Optimizer
{
    /// <summary>The changes are spread evenly over so many powers of ten, so that some explore and some polish.</summary>
    private const double Decades = 3;

    private protected override Optimum Run(Search search, SearchBox box)
    {
        Random random = new(Seed);
        Candidate[] ranked = search.Populate(Population, box, random);
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            double[] weights = Array.ConvertAll(ranked, new Fitness(ranked).Of);
            double[] Parent() => weights[0] > 0 ? ranked[Fitness.Draw(weights, random)].Point : box.Draw(random);
            Candidate[] brood = search.Evaluate([.. Enumerable.Range(0, Children).Select(_ => Breed(Parent(), Parent(), box, random))]);
            ranked = [.. ranked.SkipLast(Children).Concat(brood).OrderBy(static member => member.Value)];
            search.EndIteration();
        }

        return search.Finish();
    }

    private double[] Breed(double[] first, double[] second, SearchBox box, Random random)
    {
        int cut = random.Next(1, box.Size);
        double[] child = [.. first[..cut], .. second[cut..]];
        for (int i = 0; i < child.Length; i++)
        {
            if (random.Next(box.Size) == 0)
            {
                double reach = Mutation * box.Width(i) * Math.Pow(10, -Decades * random.NextDouble());
                child[i] = box.Reflect(i, child[i] + (reach * ((2 * random.NextDouble()) - 1)));
            }
        }

        return child;
    }
}
