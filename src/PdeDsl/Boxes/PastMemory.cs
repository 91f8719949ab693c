using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Boxes;

/// <summary>
/// A delayed value or an integral over time on a box. What it reads of the step that is being solved is left out of the Jacobian, which
/// only limits the step's length.
/// </summary>
internal sealed unsafe class PastMemory(MemoryTerm term) : BoxMemory
{
    private readonly Func<double[]>[] _stages = new Func<double[]>[Octet.Lanes];
    private PastReader? _reader;

    public override double AtInstant(BoxSpace space, double time, double shift, double* sums)
    {
        Prepare(space, time, 0);
        At(time)().CopyTo(new Span<double>(sums, space.Grid.Points));
        return 0;
    }

    public override void Begin(BoxSpace space, double start, double length)
    {
        Prepare(space, start, length);
        Array.Clear(_stages);
    }

    public override void Apply(Octet* values, Octet* rates, Octet* sums)
    {
        _reader!.Stages = values;
        for (int stage = 0; stage < _stages.Length; stage++)
        {
            double[] row = (_stages[stage] ??= At(_reader.Step.Start + (RadauTableau.Nodes[stage] * _reader.Step.Length)))();
            for (int point = 0; point < row.Length; point++)
            {
                ((double*)(sums + point))[stage] = row[point];
            }
        }
    }

    private void Prepare(BoxSpace space, double start, double length)
    {
        _reader = _reader?.Space == space ? _reader : new(space);
        _reader.Step = (start, length);
        _reader.Stages = null;
    }

    /// <summary>What gives the term at a time, for whatever the iterate is then.</summary>
    private Func<double[]> At(double now)
    {
        PastReader reader = _reader!;
        double[] arguments = reader.Scalars(term.Arguments, now);
        if (term.Kind == MemoryKind.Integral)
        {
            return new PastIntegral(reader, term, now, arguments[0], arguments[1]).Value;
        }

        (int before, double[] first) = (reader.ProvisionalReads, reader.Read(term, now, arguments[1]));
        return reader.ProvisionalReads == before ? () => first : () => reader.Read(term, now, arguments[1]);
    }
}
