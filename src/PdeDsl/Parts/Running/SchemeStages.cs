using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Parts;

/// <summary>Any space part's system as the one that <see cref="RadauStep"/> advances.</summary>
internal sealed unsafe class SchemeStages(Assembler assembler, Workspace workspace) : StageSystem
{
    private readonly SchemeMatrix _stiffness = new(assembler.Matrices.Pattern);
    private readonly SchemeMatrix _mass = new(assembler.Matrices.Pattern);
    private readonly BandElimination<Octet> _elimination = new(assembler.Matrices.Pattern.Band);
    private readonly Octet* _matrix = workspace.Allocate<Octet>(assembler.Matrices.Pattern.Band.Length);
    private readonly double[] _values = new double[assembler.Layout.Size];
    private readonly double[] _rates = new double[assembler.Layout.Size];
    private readonly double[] _residual = new double[assembler.Layout.Size];

    public override int Size => _values.Length;

    public override void Residual(Octet times, Octet* values, Octet* rates, Octet* residual)
    {
        for (int stage = 0; stage < Octet.Lanes; stage++)
        {
            for (int i = 0; i < Size; i++)
            {
                (_values[i], _rates[i]) = (((double*)(values + i))[stage], ((double*)(rates + i))[stage]);
            }

            assembler.Read(times[stage], _values, _rates);
            assembler.Residual(_residual);
            for (int i = 0; i < Size; i++)
            {
                ((double*)(residual + i))[stage] = _residual[i];
            }
        }
    }

    public override void Factor(double time, double* values, double* rates, Octet shifts)
    {
        Linearise(time, new(values, Size), new(rates, Size));
        (MatrixPattern pattern, BandPattern band) = (_mass.Pattern, _mass.Pattern.Band);
        Vectors.Clear(_matrix, band.Length);
        for (int row = 0; row < Size; row++)
        {
            (int start, int count) = pattern.Stored(row);
            for (int entry = 0; entry < count; entry++)
            {
                _matrix[band.IndexOf(row, pattern.ColumnAt(row, entry))] =
                    Octet.Shifted(_stiffness.Entries[start + entry], _mass.Entries[start + entry], shifts);
            }
        }

        _elimination.Factor(_matrix);
    }

    public override void Solve(Octet* vector) => _elimination.Solve(_matrix, vector);

    /// <summary>Roughly the fastest rate at which any value can change.</summary>
    public double FastestRate(double time, ReadOnlySpan<double> values)
    {
        Linearise(time, values, []);
        return Enumerable.Range(0, Size).Select(row => _stiffness.LargestIn(row) / _mass.LargestIn(row)).Where(double.IsFinite)
            .DefaultIfEmpty().Max();
    }

    private void Linearise(double time, ReadOnlySpan<double> values, ReadOnlySpan<double> rates)
    {
        assembler.Read(time, values, rates);
        assembler.Differentiate();
        assembler.Matrices.Fill(_stiffness, Blend.Shifted(0));
        assembler.Matrices.Fill(_mass, new(0, 0, 1));
    }
}
