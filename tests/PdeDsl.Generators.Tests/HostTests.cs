using System.Reflection;
using PdeDsl.CompilerServices;

namespace PdeDsl.Generators.Tests;

public class HostTests
{
    private const string Decay = """[Equation("u' = -rate*u"), Initial("u = 1")]""";

    [Theory]
    [InlineData("namespace A.@class; # public sealed partial record P(double Rate = 3) { public P() : this(3) { } }", "A.class.P")]
    [InlineData("partial struct Outer { partial interface IMiddle { # private partial class P { const long Rate = 3; } } }",
        "Outer+IMiddle+P")]
    [InlineData("# partial class P(double rate) { public P() : this(3) { } }", "P")]
    [InlineData("# partial class P(double rate) { public P() : this(1) { Rate = 3; } public double Rate { get; init; } = rate; }", "P")]
    [InlineData("class Base { protected static readonly int Rate = 3; } # partial class P : Base;", "P")]
    [InlineData("# partial class @event { [System.Obsolete] internal double rate = 3; }", "event")]
    [InlineData("""[Equation("u' = -rate*u")] partial class P; [Initial("u = 1")] partial class P { double Rate => 3; }""", "P")]
    [InlineData("# partial class P { double Rate => 3; } # partial class p { double Rate => 4; }", "P")]
    [InlineData("""[Equation("v' = v"), Initial("v = 1")] partial class Base; # partial class P : Base { double Rate => 3; }""", "P")]
    [InlineData("class Math; class Model; class T; class Span<U>; # partial class P { double Rate => 3; }", "P")]
    [InlineData("# partial class P { double Rate => 3; int System, PdeDsl, CreateProblemModel, request, data; }", "P")]
    public void A_problem_may_be_any_kind_of_class(string source, string name)
    {
        Model model = new Build(source.Replace("#", Decay)).Clean().Model(name);
        Assert.Equal([6], new Probe(model, slot => slot.TimeOrder == 0 ? 2 : 0).Residual());
    }

    [Theory]
    [InlineData(
        "partial class Outer<T> where T : class { # public abstract partial class P<TModel> { protected abstract double Rate { get; } } }")]
    [InlineData("/// <summary/>\n # public partial class P { /// <summary/>\n public required double Rate { get; init; } }")]
    public void Generic_and_abstract_classes_compile(string source) => Assert.Single(new Build(source.Replace("#", Decay)).Clean().Sources);

    [Fact]
    public void Names_that_generated_code_uses_may_be_the_users_too()
    {
        string[] names = "T i batch count Math KernelMath Left Shape Structure shared part result0 at var output _".Split(' ');
        string sum = string.Join(" + ", names.Select(name => $"sqrt({name}*u)"));
        Build asMembers = Build.Problem(
            $"""[Equation("{sum} = u'"), Initial("u = 1")]""", string.Concat(names.Select(name => $"double {name} => 2;")));
        Build asLets = Build.Problem($"""[Equation("{sum} = u'"), Initial("u = 1")]"""
            + string.Concat(names.Select((name, k) => $"""[Let("{name} = u + {k}*(u - 2)")]""")));
        Assert.All([asMembers, asLets], build =>
            Assert.Equal(2 * names.Length, new Probe(build.Clean().Model(), slot => slot.TimeOrder == 0 ? 2 : 0).Residual()[0], 1e-12));
    }

    [Fact]
    public void Accessors_that_would_clash_are_numbered()
    {
        string[] names = ["u", "U", "from", "to_string", "solution", "c_in", "θ"];
        Assert.Equal(["U2", "U", "From2", "ToString2", "Solution2", "CIn", "Theta"], Accessors(names));
    }

    [Fact]
    public void No_accessor_hides_a_member_of_the_base_solution()
    {
        string[] names = [.. typeof(Solution).GetMembers(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance)
            .Where(member =>
                member is MethodInfo { IsSpecialName: false, IsPrivate: false, IsAssembly: false } or PropertyInfo { GetMethod.IsPublic: true })
            .Select(member => member.Name).Distinct()];
        Assert.Empty(Accessors(names).Intersect(names));
    }

    [Fact]
    public void Methods_delegates_and_tables_can_be_called()
    {
        Model model = Build.Problem("""[Equation("k(u) + k(u, t) + heat(u) + table(u) + k(5) = u'"), Initial("u = 1")]""", """
            static double K(double u) => u * u; float K(double u, double t) => 10;
            public System.Func<double, double>? Heat { get; init; } = u => 100 * u;
            MathNet.Numerics.Interpolation.IInterpolation Table = MathNet.Numerics.Interpolate.Linear([0.0, 4], [0.0, 4000]);
            """).Clean().Model();
        var probe = new Probe(model, slot => slot.TimeOrder == 0 ? 2 : 0);
        Assert.Equal(4 + 10 + 200 + 2000 + 25, probe.Residual()[0], 1e-10);
        Assert.Equal(4 + 100 + 1000, probe.Partial(0, new(0, 0, 0)), 1e-5);
    }

    [Theory]
    [InlineData("double Rate => double.NaN; double Heat(double u) => u;", "Rate")]
    [InlineData("double Rate => 1; System.Func<double, double>? Heat => null;", "Heat")]
    public void A_member_without_a_usable_value_is_named(string members, string name)
    {
        Build build = Build.Problem("""[Equation("u' = rate*heat(u)"), Initial("u = 1")]""", members).Clean();
        Assert.Equal(name, Assert.Throws<ArgumentException>(() => build.Model()).ParamName);
    }

    [Fact]
    public void A_parameter_that_only_the_class_reads_is_not_called_unused() => Build.Problem(
        Decay, "public double HalfLife { get; init; } = 2; public double Rate => 0.693 / HalfLife; public const double End = 1;").Clean();

    [Fact]
    public void A_text_stays_text_in_comments_and_strings()
    {
        Model model = Build.Problem($"""[Equation({Build.Quote("u' =\n-u\u2028+\u0085\r1\u202e")}), Initial("u = 1")]""").Clean().Model();
        Assert.Equal(["u' = -u + 1"], model.Shape.Groups[0].Equations);
    }

    private static IEnumerable<string> Accessors(string[] unknowns)
    {
        Build build = Build.Problem(string.Concat(unknowns.Select(name => $"""[Equation("{name}' = 1"), Initial("{name} = 0")]""")));
        const BindingFlags own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        return build.Clean().Load("P+Solution").GetMethods(own).Select(method => method.Name);
    }
}
