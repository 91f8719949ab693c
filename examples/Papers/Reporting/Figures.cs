namespace Papers;

/// <summary>
/// The kinds of figure that the papers print. A "gap" is a problem's <c>[Let]</c> for its distance from the paper's closed form.
/// </summary>
internal static class Figures
{
    public static Figure Value(string name, double x, double published) =>
        new($"{name}({x})", published, solution => solution.Evaluate(name, x));

    public static Figure Value(string name, double x, double t, double published) =>
        new($"{name}({x}, {t})", published, solution => solution.Evaluate(name, x, t));

    public static Figure Value(string name, double[] at, double published) =>
        new($"{name}({string.Join(", ", at)})", published, solution => solution.Evaluate(name, at));

    public static Figure Gap(double x, double t, double published) =>
        new($"|gap({x}, {t})|", published, solution => Math.Abs(solution.Evaluate("gap", x, t)));

    public static Figure MaxGap(double t, double published, string name = "gap") =>
        new($"max |{name}| at t = {t}", published, solution => solution.NodesAt(t).Max(x => Math.Abs(solution.Evaluate(name, x, t))));

    public static Figure Error(double x, double t, double published) =>
        new($"error at ({x}, {t})", published, solution => solution.Errors(t: t, at: [x]).Max);

    public static Figure ErrorAtTime(double t, double published, string? unknown = null) =>
        new($"error{(unknown is null ? "" : $" of {unknown}")} at t = {t}", published, solution => solution.Errors(unknown, t).Max);

    public static Figure ErrorAtPlace(double x, double published) =>
        new($"error at x = {x}", published, solution => solution.Errors(at: [x]).Max);

    public static Figure MaxError(double t, double published, string? unknown = null) =>
        new($"max error{(unknown is null ? "" : $" of {unknown}")} at t = {t}", published, solution => solution.Errors(unknown, t).Max);

    public static Figure L2Error(double t, double published) =>
        new($"L2 error at t = {t}", published, solution => solution.Errors(t: t).L2);
}
