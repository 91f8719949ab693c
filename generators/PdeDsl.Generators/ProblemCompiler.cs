using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Emit;
using PdeDsl.Generators.Lowering;

namespace PdeDsl.Generators;

/// <summary>What a declaration becomes: its source, unless nothing can be added to its class, and its mistakes.</summary>
internal sealed record CompiledProblem(string MetadataName, string? Source, EquatableArray<Finding> Findings);

/// <summary>Runs one declaration through binding, lowering and emission. It throws nothing but cancellation.</summary>
internal static class ProblemCompiler
{
    public static CompiledProblem Compile(Declaration declaration, CancellationToken cancellation)
    {
        List<Finding> findings = declaration.Host.Obstacle is { } obstacle ? [obstacle] : [];
        string? source = null;
        try
        {
            var script = new Script(declaration);
            var members = new MemberTable(declaration.Members);
            var outline = new Outline(script, members);
            source = new SurfaceWriter(declaration, outline).Write(model: null);
            if (new ProblemBinder(script, new Scope(new Pool(cancellation), outline, members), findings).Bind() is { } problem)
            {
                source = new SurfaceWriter(declaration, outline).Write(Lowerer.Lower(problem, findings));
                findings.AddRange(members.Unused.Select(member => new Finding(
                    Mistake.UnusedParameter,
                    Site.Class,
                    $"The parameter '{member.Name}' is never used, so setting it has no effect. Use it, or remove it.")
                {
                    Member = member.Name,
                }));
            }
        }
        catch (MistakeException mistake)
        {
            findings.Add(mistake.Finding);
        }
        catch (InsufficientExecutionStackException)
        {
            findings.Add(
                new Finding(Mistake.TooLarge, Site.Class,
                    "Brackets nest too deeply for the compiler's stack. Name an inner part with [Let]."));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            findings.Add(new Finding(Mistake.GeneratorFault, Site.Class,
                $"The generator failed on '{declaration.Host.Name}' ({fault.GetType().Name}: {Wording.Excerpt(fault.Message)}). "
                + "This is a fault in PdeDsl; please report the declaration."));
        }

        return new CompiledProblem(declaration.Host.MetadataName, declaration.Host.Obstacle is null ? source : null, new(findings));
    }
}
