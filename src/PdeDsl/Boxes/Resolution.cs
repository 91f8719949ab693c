using System.Buffers;

namespace PdeDsl.Boxes;

/// <summary>
/// How well a grid resolves some values: for each element along each coordinate, the largest of each Legendre coefficient on any
/// line through it, over the error allowed there.
/// </summary>
internal sealed unsafe class Resolution
{
    /// <summary>The error of a polynomial, as a share of its last coefficients.</summary>
    public const double ErrorShare = 0.2;

    private readonly BoxSpace _space;
    private readonly Grid _grid;
    private readonly double*[] _states;
    private readonly bool _innerOnly;
    private readonly double _slack;

    /// <summary>Measures some states.</summary>
    /// <param name="space">Where they live.</param>
    /// <param name="states">The values.</param>
    /// <param name="slack">By how much the errors allowed are widened.</param>
    /// <param name="innerOnly">Whether to leave out the ends and the joints, as where those are not yet consistent.</param>
    public Resolution(BoxSpace space, double*[] states, double slack = 1, bool innerOnly = false)
    {
        (_space, _grid, _states, _slack, _innerOnly) = (space, space.Grid, states, slack, innerOnly);
        Surveys = [.. _grid.Meshes.Select((mesh, axis) => Measure(axis, mesh, null))];
        Corners = [.. Surveys.SelectMany(survey => survey.Corners(space.Pass.Tolerance)).Distinct()];
        Surveys = Corners.Length == 0 ? Surveys : [.. _grid.Meshes.Select((mesh, axis) => Measure(axis, mesh, null))];
        Worst = _grid.Meshes.Select((mesh, axis) =>
            Enumerable.Range(0, mesh.Pieces.Length).Max(element => Error(Of(Surveys[axis].Envelope, mesh, element)))).Max();
    }

    /// <summary>What was found along each coordinate.</summary>
    public Survey[] Surveys { get; }

    /// <summary>The singular corners, near which the errors allowed grow.</summary>
    public Corner[] Corners { get; } = [];

    /// <summary>The largest weighted error of any element.</summary>
    public double Worst { get; }

    public static ReadOnlySpan<double> Of(double[] envelope, LineMesh mesh, int element) =>
        envelope.AsSpan(mesh.FirstTerms[element]..mesh.FirstTerms[element + 1]);

    /// <summary>An element's error, from its last two coefficients, since one may vanish by symmetry.</summary>
    public static double Error(ReadOnlySpan<double> envelope) => ErrorShare * Math.Max(envelope[^1], envelope[^2]);

    /// <summary>The envelope that the same values would have on another mesh along one coordinate.</summary>
    public double[] On(int axis, LineMesh other) => Measure(axis, other, new Line(other)).Envelope;

    private Survey Measure(int axis, LineMesh mesh, Line? other)
    {
        Extent extent = _grid.Extent.With(axis, mesh.Terms);
        Survey survey = new(_grid, axis, mesh, Corners, _slack);
        LineMatrix? sampling = other is null ? null : _grid.Meshes[axis].Sampling(mesh.Places);
        double[] room = ArrayPool<double>.Shared.Rent(2 * Math.Max(extent.Count, _grid.Extent.With(axis, _grid.Meshes[axis].Terms).Count));
        fixed (double* series = room)
        {
            foreach (double* state in _states)
            {
                for (int field = 0; field < _grid.Fields; field++)
                {
                    // A field with no second derivative is not smooth across the joints, so only its own Gauss points speak for an element.
                    bool inner = _innerOnly || _grid.Order(field, axis) < 2;
                    double* values = _space.Field(state, field);
                    if (sampling is not null)
                    {
                        _grid.Extent.Apply(_grid.Lines[axis].Series, axis, values, series)
                            .Apply(sampling, axis, series, values = series + (room.Length / 2));
                    }

                    Line line = other ?? _grid.Lines[axis];
                    _grid.Extent.With(axis, mesh.Count).Apply(inner ? line.InnerSeries : line.Series, axis, values, series);
                    survey.Add(series, extent, _space.Pass.AllowanceOf(field), inner ? 2 : 0);
                }
            }
        }

        ArrayPool<double>.Shared.Return(room);
        return survey;
    }
}
