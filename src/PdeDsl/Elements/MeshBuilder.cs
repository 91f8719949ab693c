using System.Runtime.CompilerServices;

namespace PdeDsl.Elements;

/// <summary>Collects which elements of a mesh to split and which to merge, and makes the new mesh.</summary>
/// <param name="maxElements">The most elements of a mesh.</param>
/// <param name="leastWidth">No split makes an element narrower than this.</param>
internal sealed class MeshBuilder(int maxElements, double leastWidth = 0)
{
    /// <summary>No element is split below this share of the domain's length and its own distance from zero.</summary>
    private const double FinestShare = 1e-12;

    private const int MergedWithNext = 0;

    private Mesh _mesh = Mesh.Empty;
    private int[] _pieces = [];

    /// <summary>Whether any element is to be split.</summary>
    public bool Splits { get; private set; }

    /// <summary>Whether any are to be merged.</summary>
    public bool Merges { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(Mesh mesh)
    {
        (_mesh, Splits, Merges) = (mesh, false, false);
        if (_pieces.Length < mesh.Count)
        {
            _pieces = new int[2 * mesh.Count];
        }

        _pieces.AsSpan(0, mesh.Count).Fill(1);
    }

    /// <summary>Splits an element into equal pieces, unless they would be narrower than a width. False if they would.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Split(int element, int pieces, double narrowest = 0)
    {
        double finest = Math.Max(Math.Max(narrowest, leastWidth), FinestShare * ((1e-3 * _mesh.Length) + Math.Abs(_mesh.Centre(element))));
        pieces = (int)Math.Min(pieces, 2 * _mesh.Radius(element) / finest);
        if (pieces < 2)
        {
            return false;
        }

        _pieces[element] = Math.Max(_pieces[element], pieces);
        Splits = true;
        return true;
    }

    /// <summary>
    /// Splits the elements whose errors are above 1 and among the largest. The error of an unresolved element spills into its
    /// neighbours, and goes when it does.
    /// </summary>
    /// <returns>Whether any could be split.</returns>
    [MethodImpl(Jit.Hot)]
    public bool SplitWorst(ReadOnlySpan<double> errors, int order, double narrowest = 0)
    {
        double worst = 0;
        for (int element = 0; element < errors.Length; element++)
        {
            worst = _mesh.Radius(element) >= Math.Max(narrowest, leastWidth) ? Math.Max(worst, errors[element]) : worst;
        }

        bool any = false;
        for (int element = 0; element < errors.Length; element++)
        {
            double neighbours = Math.Max(errors[Math.Max(element - 1, 0)], errors[Math.Min(element + 1, errors.Length - 1)]);
            if (errors[element] > 1 && (errors[element] == worst
                || (errors[element] > 1e-3 * worst && errors[element] > 0.03 * neighbours)))
            {
                any |= Split(element, errors[element] > Math.ScaleB(1, order - 1) && errors[element] < Math.Pow(3, order - 1)
                    ? 3 : 2, narrowest);
            }
        }

        return any;
    }

    /// <summary>
    /// Whether an element and the next may become one, which is no more than a given number of times as wide as a neighbour.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool CanMerge(int element, double ratio)
    {
        if (_mesh.Pinned[element + 1] || _pieces[element] != 1 || _pieces[element + 1] != 1
            || (element > 0 && _pieces[element - 1] == MergedWithNext))
        {
            return false;
        }

        double radius = (_mesh.Radius(element) + _mesh.Radius(element + 1)) / ratio;
        return (element == 0 || radius <= PlannedRadius(element - 1))
            && (element + 2 == _mesh.Count || radius <= PlannedRadius(element + 2));
    }

    public void Merge(int element) => (_pieces[element], Merges) = (MergedWithNext, true);

    /// <summary>Makes the mesh.</summary>
    /// <param name="time">For the message, if it has too many elements.</param>
    [MethodImpl(Jit.Hot)]
    public Mesh Build(double? time)
    {
        int count = 0;
        foreach (int pieces in _pieces.AsSpan(0, _mesh.Count))
        {
            count += pieces;
        }

        if (count > maxElements)
        {
            throw Diagnosis.Failures.ElementLimit(maxElements, time, _mesh.Centre(_mesh.Narrowest()));
        }

        double[] nodes = new double[count + 1];
        bool[] pinned = new bool[count + 1];
        (nodes[0], pinned[0]) = (_mesh.Nodes[0], true);
        for (int element = 0, next = 1; element < _mesh.Count; element++)
        {
            for (int piece = 1; piece <= _pieces[element]; piece++, next++)
            {
                bool last = piece == _pieces[element];
                nodes[next] = last ? _mesh.Nodes[element + 1]
                    : _mesh.Nodes[element] + (2 * _mesh.Radius(element) * piece / _pieces[element]);
                pinned[next] = last && _mesh.Pinned[element + 1];
            }
        }

        return new(nodes, pinned);
    }

    private double PlannedRadius(int element) => _mesh.Radius(element) / Math.Max(_pieces[element], 1);
}
