using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>
/// An approximation of the Jacobian that can be inverted line by line: up to a scale for each row, a sum of one operator along
/// each coordinate. Fields whose conditions are alike form a family, within which their coupling is kept.
/// </summary>
internal sealed unsafe class SeparableForm(BoxEquations equations, Workspace workspace, double[] magnitudes, bool isSteady)
{
    /// <summary>The Peclet number, over the distance to the nearer end, up to which eigenvectors are good to use.</summary>
    private const double MildDrift = 3;

    private readonly Grid _grid = equations.Grid;
    private readonly EndFit _fit = new(equations);

    public JacobianSamples Samples { get; } = new(equations);

    public List<Family> Families { get; } = [];

    /// <summary>For each field, its relations along each coordinate.</summary>
    public LineEnds[,] Ends { get; } = new LineEnds[equations.Grid.Fields, equations.Grid.Axes];

    /// <summary>What each row of the Jacobian is multiplied by to come close to the form.</summary>
    public double* RowScales { get; } = workspace.Allocate<double>(equations.Grid.Size);

    /// <summary>Whether it leaves out strong advection, so that it fits the worse the longer a step is.</summary>
    public bool OmitsAdvection { get; private set; }

    /// <summary>Fits the form to the last linearisation, for shifts of about some size.</summary>
    public void Fit(double shift)
    {
        (Samples.Shift, OmitsAdvection) = (shift, false);
        for (int field = 0; field < _grid.Fields; field++)
        {
            for (int axis = 0; axis < _grid.Axes; axis++)
            {
                Ends[field, axis] = _fit.Fit(field, axis, Samples, RowScales + ((long)field * _grid.Points), Ends[field, axis]);
            }
        }

        Families.Clear();
        foreach (int field in Enumerable.Range(0, _grid.Fields).OrderBy(field => !Diffuses(field)))
        {
            LineOperator?[] operators = Operators(field);
            bool isSwept = Array.Exists(operators, static line => line is { Density: null });
            if (Families.Find(family => !isSwept && !family.IsSwept && Suits(family, field, operators)) is { } known)
            {
                known.Fields.Add(field);
            }
            else
            {
                Families.Add(new(field, [.. operators.Select((line, axis) =>
                    line is null ? null : LineModes.Of(_grid.Lines[axis], line, _grid.Derivative(field, axis, 1)))]));
            }
        }

        Families.ForEach(family => family.Fit(equations, Samples, magnitudes, RowScales));
    }

    private bool Diffuses(int field) => Enumerable.Range(0, _grid.Axes).Any(axis => _grid.Order(field, axis) == 2);

    private bool Suits(Family family, int field, LineOperator?[] operators) => Diffuses(field)
        ? Enumerable.Range(0, _grid.Axes).All(axis => family.Modes[axis] is { } modes
            ? operators[axis] is { } line && modes.Source.Ends.Resembles(line.Ends.Shares) : operators[axis] is null)
        : equations.Patches[0].Group.Entries.Any(entry => equations.Patches[0].Group.Slots[entry.Slot].Unknown is int read
            && ((entry.Equation == field && family.Fields.Contains(read)) || (read == field && family.Fields.Contains(entry.Equation))));

    private LineOperator?[] Operators(int field)
    {
        int[] axes = [.. Enumerable.Range(0, _grid.Axes)];
        int equation = Enumerable.Range(0, _grid.Fields).Prepend(field)
            .FirstOrDefault(other => axes.Any(axis => !Samples.Of(other, field, axis, 2).IsZero), field);
        Coefficient[] second = Array.ConvertAll(axes, axis => Samples.Of(equation, field, axis, 2));
        Coefficient[] first = Array.ConvertAll(axes, axis => Samples.Of(equation, field, axis, 1));
        double[][] diffusion = Array.ConvertAll(axes, axis => Anisotropy(second, axis));
        double[][] drift = Array.ConvertAll(axes, axis => first[axis].IsZero
            ? new double[_grid.Extent[axis]] : Samples.Profile(axis, point => first[axis][point] / second[axis][point], 0));
        bool isAdvected = axes.Any(axis => !first[axis].IsZero && (second[axis].IsZero || !IsMild(drift[axis], axis)));
        OmitsAdvection |= isAdvected && !isSteady;
        if (isSteady && equation == field && isAdvected)
        {
            double Reference(int point) => Diffuses(field)
                ? axes.Sum(axis => Math.Abs(second[axis][point]) / diffusion[axis][_grid.Extent.IndexOf(point, axis)])
                : axes.Sum(axis => Math.Abs(first[axis][point]));
            return Array.ConvertAll(axes, axis => _grid.Order(field, axis) == 0 ? null : new LineOperator(
                Samples.Profile(axis, point => second[axis][point] / Reference(point), 0),
                Samples.Profile(axis, point => first[axis][point] / Reference(point), 0), Ends[field, axis], null));
        }

        return Array.ConvertAll(axes, axis => _grid.Order(field, axis) < 2 ? null
            : Symmetric(field, axis, diffusion[axis], IsMild(drift[axis], axis) && !equations.IsPeriodic(axis)
                ? drift[axis] : new double[drift[axis].Length]));
    }

    /// <summary>
    /// How the diffusion along an axis varies along it, beside that along the others. A factor common to all is the row's scale.
    /// </summary>
    private double[] Anisotropy(Coefficient[] second, int axis)
    {
        Coefficient[] others = [.. second.Where((coefficient, other) => other != axis && !coefficient.IsZero)];
        double[] profile = Samples.Profile(axis, point => others.Length == 0 || second[axis].Size(point) == 0 ? double.NaN
            : second[axis].Size(point) / (others.Length == 1
                ? others[0].Size(point) : Math.Sqrt(others[0].Size(point) * others[1].Size(point))), 1);
        double middle = profile[_grid.Extent.IndexOf(Samples.Points[Samples.Points.Length / 2], axis)];
        return Array.ConvertAll(profile, value => value / middle);
    }

    private bool IsMild(double[] drift, int axis)
    {
        double[] places = _grid.Meshes[axis].Places;
        return Enumerable.Range(0, places.Length)
            .All(point => Math.Abs(drift[point]) * Math.Min(places[point] - places[0], places[^1] - places[point]) <= MildDrift);
    }

    // a*(u'' + b*u') is (a/p)*(p*u')' with p' = b*p; at a jump, p changes as the flux's factor does.
    private LineOperator Symmetric(int field, int axis, double[] diffusion, double[] drift)
    {
        Line line = _grid.Lines[axis];
        (LineMesh mesh, double[] density, double logarithm) = (line.Mesh, new double[diffusion.Length], 0);
        for (int point = 0, end = 0; point < density.Length; point++)
        {
            if (mesh.Weights[point] > 0)
            {
                double change = drift[point] * mesh.Weights[point];
                density[point] = Math.Exp(logarithm + (0.5 * change)) / diffusion[point];
                logarithm += change;
            }
            else if (Ends[field, axis].Shares[end++] is > 0 and < 1 and double share && point > 0 && mesh.Ends[end - 1].Side == 0)
            {
                logarithm += Math.Log(share / (1 - share) * Math.Abs(
                    line.Derivative(1)[point - 1][point - 1] / line.Derivative(1)[point][point]));
            }
        }

        return new(diffusion, [.. drift.Select((ratio, point) => ratio * diffusion[point])], Ends[field, axis], density);
    }
}
