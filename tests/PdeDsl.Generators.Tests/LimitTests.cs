namespace PdeDsl.Generators.Tests;

public class LimitTests
{
    private const string Start = """[Initial("u = 1")]""";

    public static TheoryData<string> Shapes =>
        ["terms", "factors", "signs", "arguments", "conditions", "lets", "doubling", "nesting", "unknowns", "hub", "fluxes"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Work_and_output_grow_about_linearly(string shape)
    {
        // Allocation stands in for time, which a busy machine would distort.
        (long Bytes, int Length) Cost(int size) => OnSmallStack(() =>
        {
            string attributes = Declare(shape, size);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Build build = Build.Problem(attributes);
            Assert.Empty(build.Findings);
            return (GC.GetAllocatedBytesForCurrentThread() - before, build.Sources[0].Length);
        });
        int size = shape switch { "nesting" => 64, "terms" or "signs" or "hub" => 500, _ => 250 };
        ((long Bytes, int Length) small, (long Bytes, int Length) large) = (Cost(size), Cost(4 * size));
        Assert.InRange(large.Bytes, 0, 6 * small.Bytes);
        Assert.InRange(large.Length, 0, 6 * small.Length);
    }

    [Fact]
    public void A_sum_of_twenty_thousand_terms_is_computed()
    {
        string sum = string.Join("+", Enumerable.Range(0, 20_000).Select(k => k % 10 == 0 ? $"|u-{k}|" : "u"));
        Build build = OnSmallStack(() => Build.Problem($"""[Equation("{sum} = u'")]{Start}"""));
        var probe = new Probe(build.Model(), slot => slot.TimeOrder == 0 ? -1 : 0);
        Assert.Equal([(10.0 * 1999 * 2000 / 2) + 2000 - 18_000], probe.Residual());
        Assert.Equal(18_000 - 2000, probe.Partial(0, new(0, 0, 0)));
    }

    [Fact]
    public void A_long_chain_of_names_is_computed_and_each_can_be_read()
    {
        const int length = 2100;
        IEnumerable<string> lets = Enumerable
            .Range(1, length)
            .Select(k => $"""[Let("a{k} = a{k - 1} + u"), Let("c{k} = c{k - 1} + p")]""")
            .Reverse();
        Build build = OnSmallStack(() => Build.Problem(
            $"""[Let("a0 = u"), Let("c0 = p"), Equation("a{length} + c{length} = u'")]{Start}{string.Concat(lets)}""", "double p => 0.5;"));
        var probe = new Probe(build.Model(), slot => slot.TimeOrder == 0 ? 2 : 0);
        Assert.Equal([2.5 * (length + 1)], probe.Residual());
        Assert.Equal([2 * 101], probe.Output(Array.FindIndex(probe.Model.Shape.Outputs, output => output.Name == "a100")));
    }

    [Fact]
    public void Many_short_names_that_share_one_loop_can_each_be_read()
    {
        string lets = string.Concat(Enumerable.Range(0, 66).Select(k => $"""[Let("a{k} = {(k == 65 ? "u^3" : "u")}")]"""));
        Build build = Build.Problem($"""[Equation("u' = u")]{Start}{lets}""");
        Assert.DoesNotContain("OutputPart", build.Sources[0], StringComparison.Ordinal);
        var probe = new Probe(build.Model(), _ => 2);
        double[] Read(string name) => probe.Output(Array.FindIndex(probe.Model.Shape.Outputs, output => output.Name == name));
        Assert.Equal([2, 8], [.. Read("a64"), .. Read("a65")]);
    }

    [Theory]
    [InlineData("(", ")", 257)]
    [InlineData("sin(", ")", 19_000)]
    [InlineData("|", "|", 40_000)]
    [InlineData("(", "", 90_000)]
    [InlineData("u + ", "", 25_000)]
    public void Past_a_limit_there_is_one_diagnostic(string open, string close, int count)
    {
        string text = $"u' = {Repeat(open, count)}u{Repeat(close, count)}";
        Assert.Equal("PDE0006", Assert.Single(OnSmallStack(() => Build.Problem($"""[Equation("{text}")]{Start}""")).Findings).Id);
    }

    [Fact]
    public void Derivatives_cannot_be_nested_without_end()
    {
        string text = $"u_t = {Repeat("diff(sin(u)*", 100)}u{Repeat(", x)", 100)}";
        Assert.Equal(
            "PDE0014", Assert.Single(Build.Problem($"""[Equation("{text}"), Domain("x in [0, 1]", Periodic = true)]{Start}""").Findings).Id);
    }

    private static string Declare(string shape, int size)
    {
        string Each(string separator, Func<int, string> part) => string.Join(separator, Enumerable.Range(1, size).Select(part));
        string Equation(string right) => $"""[Equation("u' = {right}")]{Start}""";
        return shape switch
        {
            "terms" => Equation(Each("+", k => $"sin({k}*u)")),
            "factors" => Equation(Each("*", k => $"(u-{k})")),
            "signs" => Equation(Each("", _ => "-") + "u"),
            "arguments" => Equation($"max({Each(",", k => $"{k}*u")})"),
            "conditions" => Equation($"if({Each(" and ", k => $"u<{k}*t")}, u, 0)"),
            "lets" => Equation($"a{size}") + """[Let("a0 = u")]""" + Each("", k => $"""[Let("a{k} = sin(a{k - 1})*u + t")]"""),
            "doubling" =>
                Equation($"a{size}") + """[Let("a0 = u")]""" + Each("", k => $"""[Let("a{k} = sin(a{k - 1})*cos(a{k - 1})/(2 + a{k - 1})")]"""),
            "nesting" => Equation($"{Each("", k => k % 2 == 0 ? "1 + u*sin(" : "-u^2/if(u < 1 or t > 0, 1, ")}u{Repeat(")", size)}"),
            "hub" => Equation(Each("+", k => $"y{k}")) + Each("", k => $"""[Equation("y{k}' = u"), Initial("y{k} = 1")]"""),
            "fluxes" => $"""[Equation("u_t = {Each("+", k => $"diff(|x-{k}|*u_x,x)")}"), Domain("x in [0, 1]"), Boundary("u = 0")]{Start}""",
            _ => Each("", k => $"""[Equation("y{k}' = y{(k % size) + 1}^2 - y{k}"), Initial("y{k} = 1")]"""),
        };
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    // One megabyte is the least that a compiler's thread has.
    private static TResult OnSmallStack<TResult>(Func<TResult> work)
    {
        var task = new Task<TResult>(work);
        var thread = new Thread(() => task.RunSynchronously(), maxStackSize: 1 << 20);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
