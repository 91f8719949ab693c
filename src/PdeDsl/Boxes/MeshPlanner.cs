namespace PdeDsl.Boxes;

/// <summary>
/// Chooses the next mesh along each coordinate. An element whose coefficients fall quickly gets more Gauss points; one whose do not
/// is split, unevenly beside the end of a segment, which grades the mesh toward corners and layers.
/// </summary>
internal static class MeshPlanner
{
    /// <summary>No element has more Legendre coefficients than this.</summary>
    public const int MostTerms = MostPoints + 6;

    private const int MostPoints = 40;

    /// <summary>The weighted error that a changed element aims for.</summary>
    private const double Target = 0.2;

    /// <summary>
    /// The meshes on which no element's weighted error should be above a limit; optionally with fewer points where they are not needed.
    /// </summary>
    public static LineMesh[] Plan(BoxSpace space, Resolution resolution, double limit, bool coarsen) =>
        [.. space.Grid.Meshes.Select((mesh, axis) =>
    {
        List<(Piece Piece, bool IsEasy)> pieces = [];
        for (int element = 0; element < mesh.Pieces.Length; element++)
        {
            (Piece piece, double[] tails) = (mesh.Pieces[element], Tails(Resolution.Of(resolution.Surveys[axis].Envelope, mesh, element)));
            if (tails[piece.Points] > limit)
            {
                pieces.AddRange(Refined(mesh, element, tails, resolution.Surveys[axis].Leans[element])
                    .Select(static part => (part, false)));
            }
            else
            {
                pieces.Add(coarsen ? (Thinned(piece, tails, space.Pass.LeastPoints), tails[piece.Points] < Target) : (piece, false));
            }
        }

        return new LineMesh(coarsen
            ? Merged(pieces, resolution, axis, space.Pass.LeastPoints) : [.. pieces.Select(static part => part.Piece)]);
    })];

    /// <summary>The same elements with two more points each.</summary>
    public static LineMesh Enriched(LineMesh mesh) =>
        new(Array.ConvertAll(mesh.Pieces, static piece => piece with { Points = Math.Min(piece.Points + 2, MostTerms - 2) }));

    public static LineMesh Halved(LineMesh mesh) =>
        new([.. mesh.Pieces.SelectMany(static piece => Split(piece, 0.5, piece.Points + 2, piece.Points + 2))]);

    /// <summary>For each number of Gauss points, the error that an element would have with so many.</summary>
    private static double[] Tails(ReadOnlySpan<double> envelope)
    {
        double[] tails = new double[envelope.Length];
        double largest = 0;
        for (int term = envelope.Length - 1; term >= 0; term--)
        {
            tails[term] = largest = Math.Max(largest, Resolution.ErrorShare * envelope[term]);
        }

        return tails;
    }

    private static int Even(double points) => 2 * (int)Math.Ceiling(Math.Min(points, 1000) / 2);

    private static Piece[] Refined(LineMesh mesh, int element, double[] tails, Lean lean)
    {
        Piece piece = mesh.Pieces[element];
        (int points, int back) = (piece.Points, Math.Max(2, piece.Points / 6 * 2));
        double decay = Math.Log(tails[points - back] / tails[points]) / back;
        int needed = Even(points + (Math.Log(tails[points] / Target) / Math.Max(decay, 1e-3)));
        lean &= (mesh.EndsSegment(element, 0) ? Lean.Low : Lean.None) | (mesh.EndsSegment(element, 1) ? Lean.High : Lean.None);

        // Beside a corner the coefficients fall only as a power of the degree, and would promise too much time after time.
        bool hasBegunToFall = tails[points] < 0.1 * tails[0];
        if (lean != Lean.None && hasBegunToFall && points >= 12 && decay * points < 9
            && needed > (lean == (Lean.Low | Lean.High) ? 28 : points + 4))
        {
            int rest = Math.Min(points + 2, 18);
            return lean == Lean.Low ? Split(piece, 0.2, 12, rest) : lean == Lean.High ? Split(piece, 0.8, rest, 12)
                : Split(piece, 0.12, 12, rest) is var parts ? [parts[0], .. Split(parts[1], 0.76 / 0.88, rest, 12)] : [];
        }

        if (needed <= MostPoints || points < 26)
        {
            return [piece with { Points = needed <= MostPoints ? Math.Min(needed, points + 12) : points < 12 ? 14 : 28 }];
        }

        // The fall of a wave's coefficients quickens once it has begun, so they promise too little.
        if (hasBegunToFall && points < MostPoints - 4 && needed <= 1.4 * MostPoints)
        {
            return [piece with { Points = MostPoints }];
        }

        int each = Math.Clamp(Even(0.55 * needed), 18, 28);
        return Split(piece, 0.5, each, each);
    }

    private static Piece[] Split(Piece piece, double share, int lowPoints, int highPoints)
    {
        double middle = piece.Low + (share * piece.Width);
        return [new(piece.Low, middle, Math.Min(lowPoints, MostPoints), piece.Joint),
            new(middle, piece.High, Math.Min(highPoints, MostPoints), Joint.Free)];
    }

    private static Piece Thinned(Piece piece, double[] tails, int least)
    {
        int points = piece.Points;
        while (points - 2 >= least && tails[points - 2] < Target)
        {
            points -= 2;
        }

        return piece with { Points = points };
    }

    // Neighbours are joined on trial, and stay so where the values are still well resolved.
    private static Piece[] Merged(List<(Piece Piece, bool IsEasy)> pieces, Resolution resolution, int axis, int least)
    {
        List<(Piece Piece, Piece[] Parts)> trial = [];
        for (int i = 0; i < pieces.Count; i++)
        {
            Piece piece = pieces[i].Piece;
            bool joins = pieces[i].IsEasy && i + 1 < pieces.Count && pieces[i + 1] is ({ Joint: Joint.Free } next, true)
                && piece.Points + next.Points <= MostPoints;
            Piece[] parts = joins ? [piece, pieces[++i].Piece] : [piece];
            trial.Add((joins ? piece with { High = parts[1].High, Points = piece.Points + parts[1].Points - 2 } : piece, parts));
        }

        if (trial.Count == pieces.Count)
        {
            return [.. trial.Select(static entry => entry.Piece)];
        }

        LineMesh mesh = new([.. trial.Select(static entry => entry.Piece)]);
        double[] envelope = resolution.On(axis, mesh);
        return [.. trial.SelectMany((entry, element) => Tails(Resolution.Of(envelope, mesh, element)) is var tails
            && entry.Parts.Length == 2 && tails[entry.Piece.Points] < 0.3 * Target ? [Thinned(entry.Piece, tails, least)] : entry.Parts)];
    }
}
