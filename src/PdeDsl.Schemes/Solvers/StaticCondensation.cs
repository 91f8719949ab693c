using MathNet.Numerics.LinearAlgebra;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// Eliminates the unknowns <c>X</c> that are private to each element, solves <c>(D - C*inverse(A)*B)*Y = s - C*inverse(A)*r</c> for the
/// shared ones by sparse LU, and recovers <c>X</c> element by element. As used by Baharlouei, Mokhtari and Chegini (2023).
/// </summary>
internal sealed class StaticCondensation : LinearSolver
{
    public override string ToString() => "static condensation";

    internal override Factorization For(SchemeMatrix matrix) =>
        matrix.Pattern is SparsePattern pattern && pattern.Owners.Any(static owner => owner >= 0)
        ? new Condensed(matrix, pattern)
        : throw new UnsuitableMethodException(
            "Static condensation needs unknowns that are private to an element, as HDG has. Choose sparse LU.");

    /// <summary>One element's unknowns, and the shared ones that it is coupled to.</summary>
    private sealed class Element(int[] own, int[] shared)
    {
        public int[] Own { get; } = own;

        public int[] Shared { get; } = shared;

        /// <summary>For each pair of shared unknowns, where the condensed matrix stores their entry.</summary>
        public int[] Targets { get; set; } = [];

        public Block? A { get; set; }

        public Block? B { get; set; }

        public Block? C { get; set; }

        public Matrix<double>? Inverse { get; set; }

        public Matrix<double>? InverseTimesB { get; set; }
    }

    /// <summary>A dense copy of some rows and columns.</summary>
    private sealed class Block(SparsePattern pattern, int[] rows, int[] columns)
    {
        private readonly int[] _sources = [.. columns.SelectMany(column => rows.Select(row => pattern.IndexOf(row, column)))];

        public Matrix<double> Values { get; } = Matrix<double>.Build.Dense(rows.Length, columns.Length);

        public Matrix<double> Gather(double[] entries)
        {
            double[] values = Values.AsColumnMajorArray();
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = _sources[i] >= 0 ? entries[_sources[i]] : 0;
            }

            return Values;
        }
    }

    private sealed class Condensed : Factorization
    {
        private readonly SchemeMatrix _matrix;
        private readonly Element[] _elements;
        private readonly int[] _shared;
        private readonly int[] _ranks;
        private readonly SchemeMatrix _schur;
        private readonly (int Target, int Source)[] _copies;
        private readonly Factorization _factors;

        public Condensed(SchemeMatrix matrix, SparsePattern pattern)
        {
            int[] owners = pattern.Owners;
            (_matrix, _shared, _ranks) = (matrix, [.. Enumerable.Range(0, matrix.Size).Where(index => owners[index] < 0)],
                new int[matrix.Size]);
            for (int rank = 0; rank < _shared.Length; rank++)
            {
                _ranks[_shared[rank]] = rank;
            }

            ILookup<int, int> coupled = matrix.Stored().Where(entry => owners[entry.Row] < 0 != owners[entry.Column] < 0).ToLookup(
                entry => Math.Max(owners[entry.Row], owners[entry.Column]), entry => owners[entry.Row] < 0 ? entry.Row : entry.Column);
            _elements = [.. Enumerable.Range(0, matrix.Size).Where(index => owners[index] >= 0).GroupBy(index => owners[index])
                .Select(own => new Element([.. own], [.. coupled[own.Key].Distinct()]))];
            (int Row, int Column, double Value)[] direct =
                [.. matrix.Stored().Where(entry => owners[entry.Row] < 0 && owners[entry.Column] < 0)];
            ILookup<int, int> columns = _elements.SelectMany(static element => Pairs(element.Shared))
                .Concat(direct.Select(static entry => (entry.Row, entry.Column)))
                .ToLookup(static pair => pair.Row, pair => _ranks[pair.Column]);
            _schur = new(new SparsePattern(
                Array.ConvertAll(_shared, row => columns[row].Distinct().Order().ToArray()), Array.ConvertAll(_shared, static _ => -1),
                    long.MaxValue));
            _copies = Array.ConvertAll(direct, entry => (Target((entry.Row, entry.Column)), pattern.IndexOf(entry.Row, entry.Column)));
            foreach (Element element in _elements)
            {
                (element.A, element.Targets) = (new(pattern, element.Own, element.Own), [.. Pairs(element.Shared).Select(Target)]);
                (element.B, element.C) = (new(pattern, element.Own, element.Shared), new(pattern, element.Shared, element.Own));
            }

            _factors = new SparseLu().For(_schur);

            int Target((int Row, int Column) pair) => _schur.Pattern.IndexOf(_ranks[pair.Row], _ranks[pair.Column]);
        }

        public override void Factor()
        {
            Array.Clear(_schur.Entries);
            Array.ForEach(_copies, copy => _schur.Entries[copy.Target] = _matrix.Entries[copy.Source]);
            foreach (Element element in _elements)
            {
                element.Inverse = element.A!.Gather(_matrix.Entries).Inverse();
                element.InverseTimesB = Product(element.Inverse, element.B!.Gather(_matrix.Entries));
                double[] update = Product(element.C!.Gather(_matrix.Entries), element.InverseTimesB).AsColumnMajorArray();
                for (int i = 0; i < update.Length; i++)
                {
                    _schur.Entries[element.Targets[i]] -= update[i];
                }
            }

            _factors.Factor();
        }

        public override void Solve(Span<double> vector)
        {
            double[] all = [.. vector];
            double[] shared = Array.ConvertAll(_shared, index => all[index]);
            Vector<double>[] inner = Array.ConvertAll(_elements, element => element.Inverse! * Pick(all, element.Own));
            foreach ((int index, Element element) in _elements.Index())
            {
                foreach ((int i, double share) in (element.C!.Values * inner[index]).Index())
                {
                    shared[_ranks[element.Shared[i]]] -= share;
                }
            }

            _factors.Solve(shared);
            Array.ForEach(_shared, index => all[index] = shared[_ranks[index]]);
            foreach ((int index, Element element) in _elements.Index())
            {
                foreach ((int i, double value) in (inner[index] - (element.InverseTimesB! * Pick(all, element.Shared))).Index())
                {
                    all[element.Own[i]] = value;
                }
            }

            all.CopyTo(vector);
        }

        /// <summary>By columns, as a dense matrix is stored.</summary>
        private static IEnumerable<(int Row, int Column)> Pairs(int[] indices) =>
            indices.SelectMany(column => indices.Select(row => (row, column)));

        private static Vector<double> Pick(double[] values, int[] indices) =>
            Vector<double>.Build.Dense(Array.ConvertAll(indices, index => values[index]));

        /// <summary>The library's product starts threads, which costs far more than these small ones do.</summary>
        private static Matrix<double> Product(Matrix<double> left, Matrix<double> right)
        {
            Matrix<double> product = Matrix<double>.Build.Dense(left.RowCount, right.ColumnCount);
            (double[] sums, double[] columns, double[] factors) =
                (product.AsColumnMajorArray(), left.AsColumnMajorArray(), right.AsColumnMajorArray());
            for (int i = 0; i < factors.Length; i++)
            {
                (int column, int inner) = Math.DivRem(i, right.RowCount);
                Spans.AddScaled(sums.AsSpan(column * left.RowCount, left.RowCount), factors[i], columns.AsSpan(inner * left.RowCount));
            }

            return product;
        }
    }
}
