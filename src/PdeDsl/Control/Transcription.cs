using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Parts;

namespace PdeDsl.Control;

/// <summary>
/// A Lagrangian's variables on one pair of meshes. Their coefficients are ordered by time, so that the matrices are banded.
/// </summary>
internal sealed class Transcription
{
    private readonly int[][] _columns;

    public Transcription(ControlProgram program, AxisMesh[] meshes)
    {
        (Program, Meshes) = (program, meshes);
        Bases = Array.ConvertAll(Variables, variable =>
            new Splines[] { new(meshes[0], variable.SpaceOrder), new(meshes[1], variable.TimeOrder) });
        _columns = Array.ConvertAll(Bases, static pair => new int[pair[0].Count * pair[1].Count]);
        double[][][] places = Array.ConvertAll(Bases, static pair => Array.ConvertAll(pair, static splines => splines.Places));
        double[] homes = [.. Enumerable.Range(0, Variables.Length).Select(Home)];
        Coefficients = [.. _columns.SelectMany((columns, variable) => columns.Select((_, index) =>
                (Variable: variable, X: index % Bases[variable][0].Count, Time: index / Bases[variable][0].Count)))
            .OrderBy(one => Variables[one.Variable].TimeOrder < 0 && HasTime
            ? double.NegativeInfinity : meshes[1].Locate(places[one.Variable][1][one.Time]))
            .ThenBy(one => Variables[one.Variable].SpaceOrder < 0 ? meshes[0].Locate(homes[one.Variable])
            : meshes[0].Locate(places[one.Variable][0][one.X]))
            .ThenBy(one => places[one.Variable][1][one.Time])
            .ThenBy(one => Variables[one.Variable].SpaceOrder < 0 ? homes[one.Variable] : places[one.Variable][0][one.X])];
        foreach ((int column, (int variable, int x, int time)) in Coefficients.Index())
        {
            _columns[variable][(time * Bases[variable][0].Count) + x] = column;
        }
    }

    public ControlProgram Program { get; }

    public AxisMesh[] Meshes { get; }

    public VariableInfo[] Variables => Program.Shape.Variables;

    /// <summary>Each variable's functions in space and in time.</summary>
    public Splines[][] Bases { get; }

    /// <summary>What each column is.</summary>
    public (int Variable, int X, int Time)[] Coefficients { get; }

    public int Size => Coefficients.Length;

    private bool HasTime => Program.Context.Shape.HasTime;

    public double MassOf(int column) =>
        Coefficients[column] is var (variable, x, time) ? Bases[variable][0].MassOf(x) * Bases[variable][1].MassOf(time) : 0;

    /// <summary>The product of a reading in space and one in time, as a weighted sum of columns.</summary>
    public Term[] Product(int variable, Run space, Run time)
    {
        Term[] terms = new Term[space.Weights.Length * time.Weights.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            (int late, int far) = Math.DivRem(i, space.Weights.Length);
            terms[i] = new(_columns[variable][((time.First + late) * Bases[variable][0].Count) + space.First + far],
                time.Weights[late] * space.Weights[far]);
        }

        return terms;
    }

    [MethodImpl(Jit.Hot)]
    public double Read(double[] values, int variable, Run space, Run time)
    {
        double sum = 0;
        for (int late = 0; late < time.Weights.Length; late++)
        {
            ReadOnlySpan<int> columns = _columns[variable].AsSpan(((time.First + late) * Bases[variable][0].Count) + space.First,
                space.Weights.Length);
            for (int far = 0; far < columns.Length; far++)
            {
                sum += time.Weights[late] * space.Weights[far] * values[columns[far]];
            }
        }

        return sum;
    }

    /// <summary>A variable on the product of some places and some times, with the places fastest.</summary>
    public double[] Sample(double[] values, int variable, double[] places, double[] times)
    {
        Run[] across = Array.ConvertAll(places, x => Bases[variable][0].Read(x, 0));
        return [.. times.Select(time => Bases[variable][1].Read(time, 0))
            .SelectMany(late => across.Select(far => Read(values, variable, far, late)))];
    }

    /// <summary>
    /// The coefficients that match some functions, which are given on products of places and times, and kept within their bounds.
    /// </summary>
    public double[] Fit(Func<int, double[], double[], double[]> sample)
    {
        double[] values = new double[Size];
        foreach ((int variable, Splines[] pair) in Bases.Index())
        {
            double[][] at = Array.ConvertAll(pair, static splines => splines.Places);
            (double[] data, Factorization across, Factorization along) =
                (sample(variable, at[0], at[1]), pair[0].Interpolation(), pair[1].Interpolation());
            for (int time = 0; time < at[1].Length; time++)
            {
                across.Solve(data.AsSpan(time * at[0].Length, at[0].Length));
            }

            for (int x = 0; x < at[0].Length; x++)
            {
                double[] line = [.. at[1].Select((_, time) => data[(time * at[0].Length) + x])];
                along.Solve(line);
                for (int time = 0; time < line.Length; time++)
                {
                    values[_columns[variable][(time * at[0].Length) + x]] =
                        Math.Clamp(double.IsFinite(line[time])
                            ? line[time] : 0, Program.LowerOf(Variables[variable]), Program.UpperOf(Variables[variable]));
                }
            }
        }

        return values;
    }

    /// <summary>A variable without space sits beside the first condition that reads it.</summary>
    private double Home(int variable) => Program.Position(0, Program.Shape.Densities
        .Where(density => !density.Space.IsSpread && density.Probes.Any(probe => Program.Shape.Probes[probe].Variable == variable))
        .Select(static density => density.Space.Lower).DefaultIfEmpty(-1).First(), 0);
}
