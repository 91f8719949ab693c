using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Emit;

/// <summary>Decides which operations get a variable: those that are shared or named, and enough others to keep lines short.</summary>
internal static class Schedule
{
    private const int MaxInlineOperations = 8;

    /// <summary>The operations that get a variable, in an order to compute them.</summary>
    /// <param name="roots">The results.</param>
    /// <param name="isComputed">Whether an operation is computed here, and not read from elsewhere.</param>
    /// <param name="holdRoots">Whether each result gets a variable too.</param>
    public static List<Code> Variables(IReadOnlyList<Code> roots, Func<Code, bool> isComputed, bool holdRoots)
    {
        List<Code> order = Graph.PostOrder(roots, code => isComputed(code) ? code.Operands : []).FindAll(code => isComputed(code));
        ILookup<Code, Code> uses = order
            .SelectMany(code => code.Operands)
            .Concat(holdRoots ? roots.Concat(roots) : roots)
            .ToLookup(code => code);
        HashSet<Code> results = [.. roots];
        Dictionary<Code, int> inline = [];
        List<Code> variables = [];
        foreach (Code code in order)
        {
            int size = 1 + code.Operands.Sum(operand => inline.TryGetValue(operand, out int inner) ? inner : 0);
            if ((size >= MaxInlineOperations && !results.Contains(code)) || code.Name is not null || uses[code].Count() > 1)
            {
                variables.Add(code);
            }
            else
            {
                inline.Add(code, size);
            }
        }

        return variables;
    }
}
