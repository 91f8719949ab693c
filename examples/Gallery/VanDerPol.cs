namespace Gallery;

/// <summary>The stiff relaxation oscillator, with its jumps marked as events.</summary>
[Equation("y'' = mu*(1 - y^2)*y' - y")]
[Initial("y = 2")]
[Initial("y' = 0")]
internal sealed partial record VanDerPol(double Mu)
{
    public static Picture Draw(CancellationToken stop)
    {
        RunPlan plan = new() { Events = [SolveEvent.Crossing("y", level: 0)] };
        Solution solution = new VanDerPol(Mu: 1000).Solve(until: 5000, plan: plan, cancellationToken: stop);
        Picture picture = solution.Plot();
        picture.Plot.Add.Markers(solution.Events.Select(jump => jump.Time).ToArray(), new double[solution.Events.Count]);
        return picture;
    }
}
