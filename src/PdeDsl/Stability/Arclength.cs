using PdeDsl.CompilerServices;
using PdeDsl.Derivatives;
using PdeDsl.Numbers;

namespace PdeDsl.Stability;

/// <summary>A point of a branch, with its unit tangent and the sizes by which the unknowns count in the length.</summary>
internal sealed record ArcPoint(MeshValues State, double Parameter, double[] Slope, double ParameterSlope, double[] Scales)
{
    /// <summary>The cosine of the angle from the tangent of the point that it was reached from.</summary>
    public double Straightness { get; init; } = 1;
}

/// <summary>Pseudo-arclength steps along a branch of steady states (Keller, 1977). The mesh is refined as the branch needs.</summary>
/// <param name="system">The discrete problem.</param>
/// <param name="directionAt">The parameter, given its value.</param>
/// <param name="range">The change of the parameter that counts as a length of 1.</param>
/// <param name="tolerance">The error allowed in each point.</param>
internal sealed class Arclength(RestSystem system, Func<double, Direction> directionAt, double range, double tolerance)
{
    private const int MostIterations = 8;

    /// <summary>The first point, heading the way of the range's sign. Null if the branch has no direction there.</summary>
    public ArcPoint? Begin(MeshValues state, double parameter)
    {
        if (Response(state, parameter) is not { } response)
        {
            return null;
        }

        double[] scales = [.. system.Sizes(state).Zip(system.Sizes(new(state.Mesh, response)), (size, rate) =>
            (size > 0 ? size : rate * Math.Abs(range)) is > 0 and double scale ? scale : 1)];
        return WithTangent(new(state, parameter, new double[response.Length], Math.Sign(range), scales), state, parameter, response);
    }

    /// <summary>The point at a distance along the tangent, or null if Newton's method does not find it.</summary>
    public ArcPoint? Step(ArcPoint origin, double length)
    {
        (MeshValues state, double parameter) =
            (new(origin.State.Mesh, [.. origin.State.Values]), origin.Parameter + (length * origin.ParameterSlope));
        Spans.AddScaled(state.Values, length, origin.Slope);
        for (int iteration = 0; iteration < MostIterations && Response(state, parameter) is { } response; iteration++)
        {
            // Two solves with one matrix give the correction that stays normal to the tangent.
            double[] change = system.Solve(system.Residual(state));
            double move = Dot(origin, origin.Slope,
                change) / (Dot(origin, origin.Slope, response) + (origin.ParameterSlope / (range * range)));
            Spans.AddScaled(change, -move, response);
            Spans.AddScaled(state.Values, -1, change);
            parameter += move;
            double size = Math.Sqrt(Dot(origin, change, change) + (move * move / (range * range)));
            if (!(size <= Math.Max(length, 1e-3)))
            {
                return null;
            }

            if (size <= Math.Max(0.01 * tolerance, 1e-12))
            {
                if (system.Finer(state, 0.1 * tolerance) is not { } mesh)
                {
                    return Response(state, parameter) is { } last ? WithTangent(origin, state, parameter, last) : null;
                }

                origin = origin with { State = system.Move(origin.State, mesh), Slope = system.Move(new(state.Mesh, origin.Slope), mesh).Values };
                (state, iteration) = (system.Move(state, mesh), 0);
            }
        }

        return null;
    }

    /// <summary>
    /// The point within a step at which a function changes sign, by the Illinois rule. The search may begin part of the way along.
    /// </summary>
    public (ArcPoint Point, double Length) Locate(ArcPoint origin, ArcPoint to, double length, Func<ArcPoint, double> function,
        (ArcPoint Point, double Length)? after = null)
    {
        (double kept, double atKept, double last, double atLast, ArcPoint best) =
            (after?.Length ?? 0, function(after?.Point ?? origin), length, function(to), to);
        for (int round = 0; round < 40 && Math.Abs(last - kept) > 1e-11 * length && atLast != 0; round++)
        {
            double next = last - (atLast * (last - kept) / (atLast - atKept));
            if (Step(origin, next) is not { } point)
            {
                // Where branches cross, the matrix is singular, so the last point is as near as one can get.
                break;
            }

            double value = function(point);
            (kept, atKept) = value * atLast < 0 ? (last, atLast) : (kept, 0.5 * atKept);
            (last, atLast, best) = (next, value, point);
        }

        return (best, last);
    }

    /// <summary>The model at a point, which the system then holds.</summary>
    public Model ModelAt(double parameter) => system.Model = directionAt(parameter).With(parameter).CreateModel();

    /// <summary>The derivative of the state by the parameter. It leaves the matrix factored.</summary>
    private double[]? Response(MeshValues state, double parameter)
    {
        try
        {
            Direction direction = directionAt(parameter);
            system.Model = direction.With(parameter).CreateModel();
            double[]? response = system.Linearise(state, 0, direction) ? system.Solve(system.Apply(null, null, withVariation: true)) : null;
            return response is not null && Spans.AllFinite(response) ? Array.ConvertAll(response, value => -value / direction.Scale) : null;
        }
        catch (ArgumentException)
        {
            // The parameter's setter refuses a value beyond its range.
            return null;
        }
    }

    private ArcPoint WithTangent(ArcPoint origin, MeshValues state, double parameter, double[] response)
    {
        origin = origin with { Scales = [.. origin.Scales.Zip(system.Sizes(state), Math.Max)] };
        double norm = Math.Sqrt(Dot(origin, response, response) + (1 / (range * range)));
        double before = Math.Sqrt(Dot(origin, origin.Slope, origin.Slope) + Math.Pow(origin.ParameterSlope / range, 2));
        double cosine = (Dot(origin, origin.Slope, response) + (origin.ParameterSlope / (range * range))) / (norm * before);
        double factor = Math.CopySign(1 / norm, cosine);
        return new(state, parameter, Array.ConvertAll(response, value => factor * value), factor,
            origin.Scales)
        { Straightness = Math.Abs(cosine) };
    }

    private double Dot(ArcPoint at, double[] first, double[] second) =>
        system.Layout.Owners(at.State.Mesh)
            .Select((owner, i) => owner.Share * (first[i] / at.Scales[owner.Unknown]) * (second[i] / at.Scales[owner.Unknown])).Sum();
}
