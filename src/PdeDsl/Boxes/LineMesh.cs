using PdeDsl.Elements;

namespace PdeDsl.Boxes;

/// <summary>What stands at the lower end of an element.</summary>
internal enum Joint
{
    /// <summary>A node that may go.</summary>
    Free,

    /// <summary>A node that stays, since it lets the mesh see a narrow feature of the data.</summary>
    Pinned,

    /// <summary>The start of a segment: the domain's end, or a place where the data may jump.</summary>
    Break,
}

/// <summary>One element of a <see cref="LineMesh"/>, with its number of Gauss points.</summary>
internal readonly record struct Piece(double Low, double High, int Points, Joint Joint)
{
    public double Width => High - Low;
}

/// <summary>A point at the end of a segment. Its side is 0 at the lower end and 1 at the upper.</summary>
internal readonly record struct SegmentEnd(int Point, int Element, int Side);

/// <summary>
/// The elements along one coordinate. They form segments, within which a field is smooth. Values are stored at each element's
/// Gauss points and at both ends of each segment.
/// </summary>
internal sealed class LineMesh
{
    public LineMesh(Piece[] pieces)
    {
        Pieces = pieces;
        (FirstPoints, FirstTerms) = (new int[pieces.Length], new int[pieces.Length + 1]);
        List<double> places = [];
        List<double> weights = [];
        List<SegmentEnd> ends = [];
        for (int element = 0; element < pieces.Length; element++)
        {
            Piece piece = pieces[element];
            AddEnd(element, 0, piece.Low);
            (FirstPoints[element], FirstTerms[element + 1]) = (places.Count, FirstTerms[element] + piece.Points + 2);
            ReferenceElement reference = ReferenceElement.With(piece.Points);
            for (int point = 0; point < piece.Points; point++)
            {
                places.Add(piece.Low + (0.5 * piece.Width * (1 + reference.Points[point])));
                weights.Add(0.5 * piece.Width * reference.Weights[point]);
            }

            AddEnd(element, 1, piece.High);
        }

        (Places, Weights, Ends) = ([.. places], [.. weights], [.. ends]);

        void AddEnd(int element, int side, double place)
        {
            if (EndsSegment(element, side))
            {
                // At a jump, each side reads the data from its own.
                bool isOuter = element + side == 0 || element + side == pieces.Length;
                ends.Add(new(places.Count, element, side));
                places.Add(place + (isOuter ? 0 : (1 - (2 * side)) * 4e-15 * (Math.Abs(place) + Length)));
                weights.Add(0);
            }
        }
    }

    public Piece[] Pieces { get; }

    /// <summary>Where values are stored, rising.</summary>
    public double[] Places { get; }

    /// <summary>The quadrature weight of each place; zero at the end of a segment.</summary>
    public double[] Weights { get; }

    /// <summary>The lower and the upper end of each segment.</summary>
    public SegmentEnd[] Ends { get; }

    /// <summary>The index of each element's first Gauss point.</summary>
    public int[] FirstPoints { get; }

    /// <summary>The index of each element's first Legendre coefficient, and then their number.</summary>
    public int[] FirstTerms { get; }

    public int Count => Places.Length;

    public int Terms => FirstTerms[^1];

    public double Length => Pieces[^1].High - Pieces[0].Low;

    public bool EndsSegment(int element, int side) => element + side == Pieces.Length || Pieces[element + side].Joint == Joint.Break;

    /// <summary>Writes a derivative of each Legendre polynomial of the element that holds a place, and returns that element.</summary>
    public int Basis(double place, int derivative, Span<double> values)
    {
        int element = 0;
        while (element + 1 < Pieces.Length && place > Pieces[element].High)
        {
            element++;
        }

        Piece piece = Pieces[element];
        values = values[..(piece.Points + 2)];
        Legendre.Values((2 * (place - piece.Low) / piece.Width) - 1, derivative, values);
        for (int term = 0; derivative > 0 && term < values.Length; term++)
        {
            values[term] *= Math.Pow(2 / piece.Width, derivative);
        }

        return element;
    }

    /// <summary>The matrix from the Legendre coefficients to the values at some places.</summary>
    public LineMatrix Sampling(double[] places)
    {
        double[] entries = new double[places.Length * Terms];
        Span<double> values = stackalloc double[MeshPlanner.MostTerms];
        for (int row = 0; row < places.Length; row++)
        {
            int element = Basis(places[row], 0, values);
            values[..(Pieces[element].Points + 2)].CopyTo(entries.AsSpan((row * Terms) + FirstTerms[element]));
        }

        return new(entries, Terms);
    }
}
