using System.Runtime.CompilerServices;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Syntax;

/// <summary>Reads one expression by recursive descent, from the loosest operator to the tightest.</summary>
internal sealed class ExpressionParser(Passage passage, TokenReader reader)
{
    private const int MaxNesting = 256;

    private int _nesting;

    public Node Expression() => Logic(TokenKind.Or);

    private Node Logic(TokenKind kind)
    {
        Token first = reader.Next;
        List<Node> operands = [];
        do
        {
            operands.Add(kind == TokenKind.Or ? Logic(TokenKind.And) : Comparison());
        }
        while (reader.Skip(kind));
        return operands.Count == 1 ? operands[0] : new LogicNode(reader.Since(first), kind == TokenKind.And, operands);
    }

    private Node Comparison()
    {
        Token first = reader.Next;
        Node left = Sum();
        if (!IsComparison(reader.Next.Kind))
        {
            return left;
        }

        TokenKind kind = reader.Take().Kind;
        Token middle = reader.Next;
        Node right = Sum();
        if (IsComparison(reader.Next.Kind))
        {
            string shared = passage.Slice(reader.Since(middle));
            const string message =
                "A chain of comparisons means one thing in Python and another in MATLAB. Join two comparisons with 'and'.";
            throw new MistakeException(
                new Finding(Mistake.AmbiguousChain, reader.Since(middle), message) { Replacement = $"{shared} and {shared}" });
        }

        bool orEqual = kind is TokenKind.LessOrEqual or TokenKind.GreaterOrEqual;
        return kind is TokenKind.Less or TokenKind.LessOrEqual
            ? new ComparisonNode(reader.Since(first), left, right, orEqual)
            : new ComparisonNode(reader.Since(first), right, left, orEqual);
    }

    private Node Sum()
    {
        Token first = reader.Next;
        List<(Node Term, int)> terms = [(Product(), 1)];
        while (reader.Next.Kind is TokenKind.Plus or TokenKind.Minus)
        {
            int sign = reader.Take().Kind == TokenKind.Plus ? 1 : -1;
            terms.Add((Product(), sign));
        }

        return terms.Count == 1 ? terms[0].Term : new SumNode(reader.Since(first), terms);
    }

    private Node Product()
    {
        Token first = reader.Next;
        List<(Node Factor, int)> factors = [(Signed(isExponent: false), 1)];
        while (reader.Next.Kind is TokenKind.Times or TokenKind.Divide)
        {
            int exponent = reader.Take().Kind == TokenKind.Times ? 1 : -1;
            factors.Add((Signed(isExponent: false), exponent));
        }

        return factors.Count == 1 ? factors[0].Factor : new ProductNode(reader.Since(first), factors);
    }

    private Node Signed(bool isExponent)
    {
        Token first = reader.Next;
        int sign = 1;
        while (reader.Next.Kind is TokenKind.Plus or TokenKind.Minus)
        {
            sign *= reader.Take().Kind == TokenKind.Plus ? 1 : -1;
        }

        Node value = isExponent ? Primary() : Power();
        return sign == 1 ? value : new SumNode(reader.Since(first), [(value, -1)]);
    }

    private Node Power()
    {
        Token first = reader.Next;
        Node value = Primary();
        Site baseSite = reader.Since(first);
        if (Exponent() is not { } exponent)
        {
            return value;
        }

        Site powerSite = reader.Since(first);
        return Exponent() is null ? new PowerNode(powerSite, value, exponent) : throw PowerChain(baseSite, powerSite, reader.Since(first));
    }

    private Node? Exponent() =>
        reader.Skip(TokenKind.Superscript) ? Number(reader.Last) : reader.Skip(TokenKind.Caret) ? Signed(isExponent: true) : null;

    private MistakeException PowerChain(Site baseSite, Site power, Site chain)
    {
        string fromLeft = $"({passage.Slice(power)}){passage.Text.Substring(power.End, chain.End - power.End)}";
        string exponents = passage.Text.Substring(baseSite.End, chain.End - baseSite.End).TrimStart();
        string? fromRight = exponents[0] is '^' or '*' or '.'
            ? $"{passage.Slice(baseSite)}^({exponents.TrimStart('^', '*', '.').Trim()})"
            : null;
        string message = $"'{passage.Excerpt(chain)}' means one thing in MATLAB and another in Python. Write '{Wording.Excerpt(fromLeft)}'"
            + (fromRight is null ? "." : $" or '{Wording.Excerpt(fromRight)}'.");
        return new MistakeException(new Finding(Mistake.AmbiguousChain, chain,
            message)
        { Replacement = fromLeft, Alternative = fromRight });
    }

    private Node Primary()
    {
        Token first = reader.Next;
        switch (first.Kind)
        {
            case TokenKind.Number:
                return Number(reader.Take());
            case TokenKind.Name:
                reader.Take();
                int primes = Primes();
                var name = new NameNode(reader.Since(first), first.Text, primes);
                return reader.Next.Kind == TokenKind.Open ? Call(name) : name;
            case TokenKind.Open or TokenKind.OpenSquare or TokenKind.Bar:
                Node inner = Nested(reader.Take());
                reader.Close(first);
                inner = first.Kind == TokenKind.Bar ? new BarsNode(reader.Since(first), inner) : inner;
                return Primes() is > 0 and var count ? new PrimedNode(reader.Since(first), inner, count) : inner;
            default:
                throw reader.Unexpected("a number, a name or a bracket");
        }
    }

    private CallNode Call(NameNode callee)
    {
        Token open = reader.Take();
        List<Node> arguments = [];
        if (reader.Next.Kind != TokenKind.Close)
        {
            do
            {
                arguments.Add(Nested(open));
            }
            while (reader.Skip(TokenKind.Comma));
        }

        reader.Close(open);
        return new CallNode(callee.Site.Through(reader.Last.Site), callee, arguments);
    }

    private Node Nested(Token open)
    {
        if (++_nesting > MaxNesting)
        {
            throw new MistakeException(
                Mistake.TooLarge, open.Site, $"Brackets nest more than {MaxNesting} deep. Name an inner part with [Let].");
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        Node inner = Expression();
        _nesting--;
        return inner;
    }

    private int Primes()
    {
        int count = 0;
        while (reader.Skip(TokenKind.Prime))
        {
            count += (int)reader.Last.Value;
        }

        return count;
    }

    private static NumberNode Number(Token token) => double.IsInfinity(token.Value)
        ? throw new MistakeException(
            Mistake.Syntax, token.Site, $"'{Wording.Excerpt(token.Text)}' is too large for a double. Rescale the problem.")
        : new NumberNode(token.Site, token.Value);

    private static bool IsComparison(TokenKind kind) =>
        kind is TokenKind.Less or TokenKind.LessOrEqual or TokenKind.Greater or TokenKind.GreaterOrEqual;
}
