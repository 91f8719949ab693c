namespace PdeDsl.Regions.Geometry;

/// <summary>
/// Finds the curves on which each level is zero, as chains of points with the negative side on their left. It marches through the
/// squares of a quadtree that interval bounds refine until no square can hide a loop (Plantinga and Vegter, 2004, Isotopic
/// approximation of implicit curves and surfaces).
/// </summary>
internal sealed class Contours
{
    private const int Deepest = 28;

    /// <summary>The most doubtful squares of one size that are split. Bounds that stay loose along a line would go on for ever.</summary>
    private const int MostDoubtful = 1500;

    // A little beyond the box and uneven, so that no line of the grid falls on an edge.
    private static readonly Rectangle Frame = new(new(-0.013117, -0.017393), new(1.018271, 1.020549));

    private readonly Levels _levels;
    private readonly List<Square> _squares = [];
    private readonly Dictionary<(int X, int Y), double[]> _values = [];

    /// <summary>Lays out the squares.</summary>
    /// <param name="levels">The level functions.</param>
    /// <param name="depth">How often every square that an edge may cross is halved, at least.</param>
    public Contours(Levels levels, int depth)
    {
        _levels = levels;
        List<Square> open = [new(0, 0, 1 << Deepest)];
        for (int halvings = 0; open.Count > 0; halvings++)
        {
            ILookup<bool, Square> doubtful =
                open.ToLookup(square => levels.Survey(AreaOf(square)) is (true, var simple) && (halvings < depth || !simple));
            _squares.AddRange(doubtful[false]);
            open = [.. doubtful[true]];
            if (halvings == Deepest || (halvings > depth && open.Count > MostDoubtful))
            {
                _squares.AddRange(open);
                open.ForEach(square => RefuseThinFeature(AreaOf(square)));
                break;
            }

            open = [.. open.SelectMany(static square => square.Quarters())];
        }

        foreach ((int X, int Y) corner in _squares.SelectMany(static square => square.Corners()))
        {
            if (!_values.ContainsKey(corner))
            {
                levels.Values(PlaceOf(corner), _values[corner] = new double[levels.Count]);
            }
        }
    }

    /// <summary>Every chain, with its level. One that is closed ends with its first point.</summary>
    public IEnumerable<(int Level, List<Point> Chain)> Chains()
    {
        Dictionary<Point, Point>[] links = [.. Enumerable.Range(0, _levels.Count).Select(static _ => new Dictionary<Point, Point>())];
        _squares.ForEach(square => Link(square, links));
        for (int level = 0; level < links.Length; level++)
        {
            Dictionary<Point, Point> next = links[level];
            foreach (Point start in (Point[])[.. next.Keys.Except(next.Values), .. next.Keys])
            {
                List<Point> chain = [start];
                while (next.Remove(chain[^1], out Point following))
                {
                    chain.Add(following);
                }

                if (chain.Count > 1)
                {
                    yield return (level, chain);
                }
            }
        }
    }

    private static Point PlaceOf((int X, int Y) corner) => Frame.At(Math.ScaleB(corner.X, -Deepest), Math.ScaleB(corner.Y, -Deepest));

    private static Rectangle AreaOf(Square square) =>
        new(PlaceOf((square.X, square.Y)), PlaceOf((square.X + square.Side, square.Y + square.Side)));

    private void Link(Square square, Dictionary<Point, Point>[] links)
    {
        (int X, int Y)[] corners = square.Corners();
        List<((int X, int Y) Corner, double[] Values)> rim = [];
        for (int side = 0; side < 4; side++)
        {
            Walk(corners[side], corners[(side + 1) % 4], rim);
        }

        List<(Point Place, bool Leaves)> crossings = [];
        for (int level = 0; level < links.Length; level++, crossings.Clear())
        {
            for (int i = 0, next = 1; i < rim.Count; i++, next = (i + 1) % rim.Count)
            {
                if (rim[i].Values[level] <= 0 != rim[next].Values[level] <= 0)
                {
                    crossings.Add((_levels.Crossing(level, PlaceOf(rim[i].Corner), PlaceOf(rim[next].Corner))!.Value,
                        rim[i].Values[level] <= 0));
                }
            }

            int turn = crossings.Count > 2 && _levels.Value(level, AreaOf(square).Centre) > 0 ? crossings.Count - 1 : 1;
            for (int i = 0; i < crossings.Count; i++)
            {
                if (crossings[i].Leaves)
                {
                    links[level][crossings[i].Place] = crossings[(i + turn) % crossings.Count].Place;
                }
            }
        }
    }

    /// <summary>Lists the corners along a side, with those of smaller neighbours, so that both find the same crossings.</summary>
    private void Walk((int X, int Y) from, (int X, int Y) to, List<((int X, int Y), double[])> rim)
    {
        (int, int) middle = ((from.X + to.X) / 2, (from.Y + to.Y) / 2);
        if (middle != from && middle != to && _values.ContainsKey(middle))
        {
            Walk(from, middle, rim);
            Walk(middle, to, rim);
        }
        else
        {
            rim.Add((from, _values[from]));
        }
    }

    /// <summary>Follows each level downhill along the diagonals of a square that stays in doubt, to see if it changes sign twice.</summary>
    private void RefuseThinFeature(Rectangle area)
    {
        for (int search = 2 * Levels.Faces; search < 2 * _levels.Count && area.Size > 1e-6; search++)
        {
            (int level, Point from, Point to) = (search / 2, area.At(0, search % 2), area.At(1, 1 - (search % 2)));
            bool inside = _levels.Value(level, from) <= 0;
            Point direction = (inside ? 1 : -1) * (to - from);
            bool Nears(Point point) => _levels.Slope(level, point).Dot(direction) > 0;
            int halvings = _levels.Value(level, to) <= 0 == inside && Nears(from) && !Nears(to) ? 20 : 0;
            for (; halvings > 0; halvings--)
            {
                Point middle = from.Toward(to, 0.5);
                if (_levels.Value(level, middle) <= 0 != inside && _levels.Contains(middle) != _levels.Contains(from))
                {
                    throw RegionFailures.TooThin(_levels, middle);
                }

                (from, to) = Nears(middle) ? (middle, to) : (from, middle);
            }
        }
    }

    private readonly record struct Square(int X, int Y, int Side)
    {
        public (int X, int Y)[] Corners() => [(X, Y), (X + Side, Y), (X + Side, Y + Side), (X, Y + Side)];

        public Square[] Quarters()
        {
            int half = Side / 2;
            return [new(X, Y, half), new(X + half, Y, half), new(X, Y + half, half), new(X + half, Y + half, half)];
        }
    }
}
