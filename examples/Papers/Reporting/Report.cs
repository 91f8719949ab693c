using System.Text.Json;

namespace Papers;

/// <summary>Prints a paper's figures beside the computed ones.</summary>
internal static class Report
{
    public static void PrintJson(Paper paper, TextWriter output, IProgress<int>? progress)
    {
        IEnumerable<Finding> solved =
            from run in Counted(paper.Runs, progress)
            let solution = run.Solve()
            from figure in run.Figures
            select new Finding(run.Settings, figure.Quantity, figure.Published, figure.Compute(solution));
        foreach (Finding finding in solved.Concat(paper.Findings))
        {
            output.WriteLine(JsonSerializer.Serialize(finding, JsonSerializerOptions.Web));
        }
    }

    public static void Print(Paper paper, TextWriter output, IProgress<int>? progress)
    {
        output.WriteLine($"{paper.Title}\n{paper.Remarks}\n");
        foreach (Run run in Counted(paper.Runs, progress))
        {
            bool hasExact = run.Problem.GetType().IsDefined(typeof(ExactAttribute), inherit: false);
            Solution? reference = hasExact ? null : Study.Solve(run.Problem, run.Until, run.ReferenceTolerance);
            Solution? solution = null;
            WorkPoint scheme = new WorkPrecision(reference).Add("scheme", [run], _ => solution = run.Solve()).Points[0];
            WorkPoint rival = DefaultAtLikeCost(run, reference, scheme.Time);
            output.WriteLine($"{run.Settings}: {run.Method}");
            output.Write(new Table(
                [new("figure"), new("published", "G10"), new("computed", "G10")],
                run.Figures.Select(figure => new object?[] { figure.Quantity, figure.Published, figure.Compute(solution!) })));
            output.Write(string.Concat(solution!.Warnings.Select(warning => $"Warning: {warning}\n")));
            output.WriteLine($"True error{(hasExact ? "" : $", by the default solver at tolerance {run.ReferenceTolerance:0e0}")}: " +
                $"the scheme {Describe(scheme, reference, run)}; " +
                $"the default solver {Describe(rival, reference, run)} (tolerance {rival.Setting}).\n");
        }

        if (paper.Findings.ToArray() is [_, ..] findings)
        {
            output.Write(new Table(
                [new("settings"), new("figure"), new("published", "G10"), new("computed", "G10")],
                findings.Select(finding => new object?[] { finding.Settings, finding.Quantity, finding.Published, finding.Computed })));
        }
    }

    private static IEnumerable<Run> Counted(IEnumerable<Run> runs, IProgress<int>? progress)
    {
        foreach ((int index, Run run) in runs.Index())
        {
            yield return run;
            progress?.Report(index + 1);
        }
    }

    /// <summary>The default solver at the tightest tolerance that takes no longer than the scheme, or else at the loosest.</summary>
    private static WorkPoint DefaultAtLikeCost(Run run, Solution? reference, TimeSpan budget)
    {
        WorkPrecision study = new(reference) { Repeat = TimeSpan.FromMilliseconds(50) };
        foreach (double tolerance in (double[])[1e-2, 1e-4, 1e-6, 1e-8, 1e-10])
        {
            if (study.Add("default", [tolerance], _ => Study.Solve(run.Problem, run.Until, tolerance)).Points[^1].Time > 2 * budget)
            {
                break;
            }
        }

        return study.Points.LastOrDefault(point => point.Time <= budget) ?? study.Points[0];
    }

    private static string Describe(WorkPoint point, Solution? reference, Run run) =>
        (reference is null || point.Error > run.ReferenceTolerance ? $"{point.Error:0.0e+00}" : $"below {run.ReferenceTolerance:0e0}")
        + $" in {point.Time.TotalMilliseconds:0.00} ms";
}
