namespace PdeDsl.Files;

/// <summary>Writes and reads what a solve found besides its values.</summary>
internal static class Findings
{
    public static void Write(FileWriter file, SolveStatistics work, IReadOnlyList<SolveWarning> warnings,
        IReadOnlyList<EventTime> events) => file
        .Integer(work.Steps).Integer(work.Elements).Integer(work.RejectedSteps).Integer(work.Iterations).Integer(work.Factorizations)
        .Integer(work.Passes)
        .List(warnings, warning => file.Integer((int)warning.Kind).Text(warning.Message))
        .List(events, one => file.Text(one.Name).Number(one.Time).Integer((int)one.Direction));

    public static SolveStatistics ReadStatistics(FileReader file) => new()
    {
        Steps = file.Integer(),
        Elements = file.Integer(),
        RejectedSteps = file.Integer(),
        Iterations = file.Integer(),
        Factorizations = file.Integer(),
        Passes = file.Integer(),
    };

    public static List<SolveWarning> ReadWarnings(FileReader file) =>
        file.List(() => new SolveWarning((WarningKind)file.Integer(), file.Text()));

    public static List<EventTime> ReadEvents(FileReader file) =>
        file.List(() => new EventTime(file.Text(), file.Number(), (CrossingDirection)file.Integer()));
}
