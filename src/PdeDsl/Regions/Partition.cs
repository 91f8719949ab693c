using PdeDsl.Elements;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>
/// Divides a region into elements and the straight faces between them. An element is a piece of a cell and any slivers beside it.
/// </summary>
internal sealed class Partition
{
    private const double Sliver = 0.25;

    private readonly Levels _levels;
    private readonly Cell _root;
    private readonly HashSet<Cell> _mesh;
    private readonly Dictionary<Piece, int> _elementOf = [];

    public Partition(Levels levels, Cell root, List<Cell> cells)
    {
        (_levels, _root, _mesh, Cells) = (levels, root, [.. cells], cells);
        List<Contact> contacts = [.. cells.SelectMany(cell => Contacts(cell, 0).Concat(Contacts(cell, 1)))];
        Dictionary<Piece, Piece> hosts = [];
        foreach (Contact contact in contacts.Where(static contact => contact.Lower == contact.Upper)
            .OrderBy(static contact => contact.To - contact.From))
        {
            foreach ((Piece guest, Piece host) in (ReadOnlySpan<(Piece, Piece)>)[(contact.Below, contact.Above),
                (contact.Above, contact.Below)])
            {
                if (IsSliver(guest) && !IsSliver(host) && host.Frame.Size > 0.4 * guest.Frame.Size)
                {
                    hosts[guest] = host;
                }
            }
        }

        Elements = [.. cells.SelectMany(static cell => cell.Pieces).GroupBy(piece => hosts.GetValueOrDefault(piece, piece))
            .Select(static group => group.ToArray())];
        for (int element = 0; element < Elements.Length; element++)
        {
            Array.ForEach(Elements[element], piece => _elementOf[piece] = element);
        }

        Faces = contacts.FindAll(contact => contact.Lower != contact.Upper || ElementOf(contact.Below) != ElementOf(contact.Above));
        RefuseUnequalSeams();
    }

    public List<Cell> Cells { get; }

    public Piece[][] Elements { get; }

    public List<Contact> Faces { get; }

    public int ElementOf(Piece piece) => _elementOf[piece];

    /// <summary>The element that holds a point, which may be a rounding outside the region.</summary>
    public int ElementAt(Point point)
    {
        List<Cell> near = [];
        for (double margin = 0; near.Count == 0 && margin < 1e-4; margin = Math.Max(100 * margin, Point.Snap))
        {
            _root.Find(_mesh, new(point, point), margin, near);
        }

        return ElementOf(Piece.Nearest(near is [var only] ? only.Pieces : [.. near.SelectMany(static cell => cell.Pieces)], point)
            ?? throw RegionFailures.TooThin(_levels, point));
    }

    private static bool IsSliver(Piece piece) => piece.Area < Sliver * piece.Frame.Extent.X * piece.Frame.Extent.Y;

    private IEnumerable<Contact> Contacts(Cell cell, int axis)
    {
        int along = 1 - axis;
        double lower = cell.Area.High[axis];
        double upper = _levels.IsSeam(2 * axis) && lower > 1 - Point.Snap ? _root.Area.Low[axis] : lower;
        List<Cell> near = [];
        _root.Find(_mesh, new(Point.On(axis, upper, cell.Area.Low[along]), Point.On(axis, upper, cell.Area.High[along])), 0, near);
        foreach (Cell other in near.Where(other => other.Area.Low[axis] == upper))
        {
            IEnumerable<double> Ends(Cell side, double line) => side.Edges.SelectMany(static edge => (Point[])[edge.From, edge.To])
                .Where(end => Math.Abs(end[axis] - line) < 4 * Point.Snap).Select(end => end[along]);
            (double low, double high) = (Math.Max(cell.Area.Low[along], other.Area.Low[along]),
                Math.Min(cell.Area.High[along], other.Area.High[along]));
            foreach ((double from, double to) in Piece.Intervals(low, high, Ends(cell, lower).Concat(Ends(other, upper))))
            {
                double middle = double.Lerp(from, to, 0.4871);
                (Point below, Point above) = (Point.On(axis, lower - (3 * Point.Snap), middle),
                    Point.On(axis, upper + (3 * Point.Snap), middle));
                if (_levels.Contains(below) && _levels.Contains(above))
                {
                    yield return new(axis, lower, upper, from, to, Piece.Nearest(cell.Pieces, below)!, Piece.Nearest(other.Pieces, above)!);
                }
            }
        }
    }

    private void RefuseUnequalSeams()
    {
        foreach (IGrouping<int, Stretch> seam in _root.Edges.Where(edge => _levels.IsSeam(edge.Arc.Level))
            .GroupBy(static edge => edge.Arc.Level))
        {
            double joined = Faces.Where(face => face.Axis == seam.Key / 2 && face.Lower != face.Upper)
                .Sum(static face => face.To - face.From);
            if (Math.Abs(seam.Sum(static edge => (edge.To - edge.From).Length) - joined) > 1e-6)
            {
                throw RegionFailures.NotPeriodic(_levels, seam.Key / 2);
            }
        }
    }
}

/// <summary>
/// A segment across an axis, along which two pieces meet. It lies at <paramref name="Lower"/> for the piece below and at
/// <paramref name="Upper"/> for the one above; these differ only where periodic ends are joined.
/// </summary>
internal sealed record Contact(int Axis, double Lower, double Upper, double From, double To, Piece Below, Piece Above)
{
    public IEnumerable<Node> Rule(bool below, int count) => Gauss.Between(From, To, count)
        .Select(node => new Node(Point.On(Axis, below ? Lower : Upper, node.Place), node.Weight, Point.On(Axis, below ? 1 : -1, 0)));
}
