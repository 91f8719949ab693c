using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// The exact inverse of a sum whose products each act along one index, from the eigenvectors along each (Lynch, Rice and Thomas, 1964,
/// Direct solution of partial difference equations by tensor product methods).
/// </summary>
internal sealed class FastDiagonalisation
{
    private readonly KroneckerSum _sum;
    private readonly LineFactor?[] _toModes;
    private readonly LineFactor?[] _fromModes;
    private readonly double[] _eigenvalues;

    public FastDiagonalisation(KroneckerSum preconditioner)
    {
        int[] acting = Array.ConvertAll(preconditioner.Products, static factors => factors.Count(static factor => factor is not null));
        (_sum, _toModes, _fromModes) =
            (preconditioner, new LineFactor[preconditioner.Sizes.Count], new LineFactor[preconditioner.Sizes.Count]);
        (_eigenvalues, bool isSound) = ([acting.Count(static count => count == 0)], acting.All(static count => count <= 1));
        foreach ((int axis, int size) in preconditioner.Sizes.Index())
        {
            Evd<double> modes = preconditioner.Products.Select(factors => factors[axis]?.Matrix).OfType<Matrix<double>>()
                .Aggregate(Matrix<double>.Build.Dense(size, size), static (sum, term) => sum + term).Evd();
            isSound &= modes.EigenValues.All(static value => value.Imaginary == 0) && modes.EigenVectors.ConditionNumber() < 1e10;
            (_toModes[axis], _fromModes[axis]) = (new(modes.EigenVectors.Inverse()), new(modes.EigenVectors));
            double[] inner = _eigenvalues;
            _eigenvalues = [.. modes.EigenValues.SelectMany(outer => inner.Select(value => value + outer.Real))];
        }

        if (!isSound || !(_eigenvalues.Min(Math.Abs) > 1e-14 * Spans.Largest(_eigenvalues)))
        {
            throw new ArgumentException(
                "A preconditioner must be regular, each of its products must act along one index, and its eigenvalues must be real with " +
                "independent vectors. Leave out convection and mixed terms.", nameof(preconditioner));
        }
    }

    public void Solve(double[] right, double[] answer) =>
        _sum.Product(_fromModes, [.. _sum.Product(_toModes, right).Zip(_eigenvalues, static (mode, value) => mode / value)])
            .CopyTo(answer, 0);
}
