namespace PdeDsl.Generators.Tests.Support;

/// <summary>A valid problem for each feature of the language.</summary>
internal static class Examples
{
    public const string Members = """
        public double Alpha => 0.7; public double Length => 2; public const int N = 3; public System.Numerics.Complex Z => new(1, 2);
        public System.Func<double, double> Source { get; init; } = System.Math.Sin; private double K(double u) => 1 + u * u;
        """;

    private const string Rod = "Domain: x in [0, 1]";

    /// <summary>Each attribute is its name, a colon, and its strings with semicolons between; a star sets its option.</summary>
    public static IReadOnlyDictionary<string, string[]> All { get; } = new Dictionary<string, string[]>
    {
        ["Evolution"] =
        [
            "Equation: u_t + alpha*u^N*u_x = u_xx + u*(1 - u^N)/length", "Domain: x in [0, length]", "Initial: u = sin(pi*x)",
            "Boundary: x = 0; u = 0", "Boundary: x = length; u_x + 2*u = 0",
        ],
        ["Steady"] =
        [
            "Equation: c'' + 2/r*c' = alpha*c^alpha/(1 + c)", "Domain: r in [0, 1]",
            "Boundary: dn(c) = r*(1 - c)", "Guess: c = 1",
        ],
        ["Constraint"] = ["Equation: x'' = -y", "Equation: y^3 + y = x", "Initial: x = 1", "Initial: x' = 0", "Guess: y = x"],
        ["Complex"] = ["Unknowns*: u", "Equation: i*u_t + u_xx + z*|u|^2*u = 0", "Domain*: x in [-pi, pi]", "Initial: u = exp(i*x)"],
        ["Flux"] =
        [
            "Let: k = if(x < 0.4, 1, alpha)", "Equation: u_t = diff(k*u_x, x) + alpha*u_xx", Rod, "Initial: u = max(x - 0.5, 0)",
            "Boundary: u = x",
        ],
        ["Beam"] =
        [
            "Equation: diff(if(x < 0.5, 2, 1)*u_xx, x, 2) = 1", Rod,
            "Boundary: u = 0", "Boundary: x = 0; u_x = 0", "Boundary: x = 1; u_xx = 0",
        ],
        ["Degenerate"] = ["Equation: u_t = diff(u*u_x, x) - u*ln(u)", Rod, "Initial: u = x", "Boundary: u_x = 0"],
        ["MixedInTime"] =
        [
            "Equation: u_tt - u_xxtt = u_xx", Rod, "Initial: u = x", "Initial: u_t = x^2",
            "Boundary: x = 0; u = 0", "Boundary: x = 1; u_tt = -u_x",
        ],
        ["Lumped"] =
        [
            "Unknowns: u; w(t)", "Equation: u_t = u_xx", "Equation: w' = -u_x(1, t)", Rod, "Initial: u = 1", "Initial: w = u(1, t)",
            "Boundary: x = 0; u = 0", "Boundary: x = 1; u = w",
        ],
        ["Functions"] = ["Equation: u_t = diff(k(u)*u_x, x) + source(t)*besselj(0, x)", Rod, "Initial: u = erf(x)", "Boundary: u = 0"],
        ["Memory"] =
        [
            "Equation: caputo(u, t, alpha) = u_xx - u(x, t - 1) + integral(u(s, t)^2/sqrt(x - s), s, 0, x)", Rod, "History: u = x*t",
            "Boundary: u = 0",
        ],
        ["Exact"] = ["Equation: u_t + alpha*u_x = 0", Rod, "Let: wave = tanh(x - alpha*t)", "Let: error = u - wave", "Exact: u = wave"],
    };

    public static string Attribute(string line)
    {
        string[] parts = line.Split(':', 2);
        string name = parts[0].TrimEnd('*');
        string option = name == parts[0] ? "" : name == "Domain" ? ", Periodic = true" : ", Complex = true";
        return $"[{name}({string.Join(", ", parts[1].Split(';').Select(text => Build.Quote(text.Trim())))}{option})]\n";
    }
}
