using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Memory;

/// <summary>
/// Makes Newton's corrections exact where the matrix holds the terms with memory only roughly, as it does a neutral term that reads
/// within the step. It solves by conjugate residuals on differences of the residual, with the rough matrix as the preconditioner.
/// </summary>
internal sealed unsafe class KrylovStages(StageSystem system, CollocationMemory memory, Workspace workspace) : StageSystem
{
    private const int MostDirections = 16;
    private const double Reduction = 1e-5;

    private readonly Octet* _toEigenvectors = FractionalModes.Columns(workspace, RadauTableau.ToEigenvectors);
    private readonly Octet* _fromEigenvectors = FractionalModes.Columns(workspace, RadauTableau.FromEigenvectors);
    private Buffer<Octet> _vectors;
    private Octet _times;
    private Octet _shifts;
    private Octet* _values;
    private Octet* _rates;
    private bool _isActive;

    // Whether the corrections of the present attempt shrink slowly, or need more than the rough matrix.
    private bool _isSlow;
    private double _lastSize;

    public override int Size => system.Size;

    private Octet* LastResidual => Vector(0);

    public override void Residual(Octet times, Octet* values, Octet* rates, Octet* residual)
    {
        system.Residual(times, values, rates, residual);
        if (_isActive)
        {
            _times = times;
            _values = values;
            _rates = rates;
            Vectors.Copy(residual, LastResidual, Size);
        }
    }

    public override void Factor(double time, double* values, double* rates, Octet shifts)
    {
        memory.Roughness = Roughness.None;
        system.Factor(time, values, rates, shifts);
        _isActive = memory.Roughness == Roughness.Neutral || (memory.Roughness == Roughness.Rough && _isSlow);
        (_shifts, _isSlow, _lastSize) = (shifts, false, double.PositiveInfinity);
        _vectors.Reserve(workspace, _isActive ? (5 + (2 * MostDirections)) * Size : 0);
    }

    public override void Solve(Octet* vector)
    {
        system.Solve(vector);
        double size = memory.Roughness == Roughness.None ? 0 : Math.Sqrt(Dot(vector, vector));
        if (_isActive && size > 0 && double.IsFinite(size))
        {
            Improve(vector, size);
        }
        else
        {
            (_isSlow, _lastSize) = (_isSlow || size > 0.4 * _lastSize, size);
        }
    }

    private Octet* Vector(int index) => _vectors.Values + (index * Size);

    private void Improve(Octet* correction, double size)
    {
        Octet* left = Vector(1);
        Octet* solution = Vector(2);
        Vectors.Copy(correction, left, Size);
        Vectors.Clear(solution, Size);
        double reach = Math.Max(1e-7 * Math.Sqrt(Dot(_values, _values)), 1e-3 * size);
        int count = 0;
        for (; count < MostDirections && Dot(left, left) > Reduction * Reduction * size * size; count++)
        {
            Octet* direction = Vector(5 + (2 * count));
            Octet* image = direction + Size;
            Vectors.Copy(left, direction, Size);
            Multiply(direction, reach / Math.Sqrt(Dot(left, left)), image);
            for (Octet* earlier = Vector(5); earlier < direction; earlier += 2 * Size)
            {
                double overlap = Dot(image, earlier + Size) / Dot(earlier + Size, earlier + Size);
                Add(-overlap, earlier, direction);
                Add(-overlap, earlier + Size, image);
            }

            double length = Dot(left, image) / Dot(image, image);
            Add(length, direction, solution);
            Add(-length, image, left);
        }

        // A correction that has all but vanished would pass for convergence, so it is not trusted.
        _isSlow |= count > 8;
        if (Dot(left, left) < 0.01 * size * size && Dot(solution, solution) > 1e-4 * size * size)
        {
            Vectors.Copy(solution, correction, Size);
        }
    }

    /// <summary>The preconditioned Jacobian times a direction, in the eigenvectors, from a difference across some multiple of it.</summary>
    private void Multiply(Octet* direction, double multiple, Octet* image)
    {
        Octet* values = Vector(3);
        Octet* rates = Vector(4);
        for (int i = 0; i < Size; i++)
        {
            Octet slope = Octet.Product(_shifts, direction[i]);
            values[i] = Octet.MultiplyAdd(multiple, Octet.Transform(_fromEigenvectors, direction + i), _values[i]);
            rates[i] = Octet.MultiplyAdd(multiple, Octet.Transform(_fromEigenvectors, &slope), _rates[i]);
        }

        system.Residual(_times, values, rates, image);
        for (int i = 0; i < Size; i++)
        {
            Octet change = 1 / multiple * (image[i] - LastResidual[i]);
            image[i] = Octet.Transform(_toEigenvectors, &change);
        }

        system.Solve(image);
    }

    private double Dot(Octet* first, Octet* second)
    {
        Octet sum = default;
        for (int i = 0; i < Size; i++)
        {
            sum += first[i] * second[i];
        }

        return sum.Sum();
    }

    private void Add(double factor, Octet* source, Octet* target)
    {
        for (int i = 0; i < Size; i++)
        {
            target[i] = Octet.MultiplyAdd(factor, source[i], target[i]);
        }
    }
}

/// <summary>How far a step's matrix is from the truth in the terms with memory.</summary>
internal enum Roughness
{
    None,

    /// <summary>It approximates a reading within the step, or leaves out one at another place. A shorter step makes up for that.</summary>
    Rough,

    /// <summary>It approximates a rate within the step, which no shorter step makes up for.</summary>
    Neutral,
}
