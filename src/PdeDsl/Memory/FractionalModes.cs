using System.Runtime.Intrinsics;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Memory;

/// <summary>
/// A fractional integral of some unknowns' values or rates <c>g</c>, as a weighted sum of modes <c>z' = g - rate*z</c> that the step's own
/// Radau collocation advances. Over a step the sum is a known part plus a factor times <c>g</c>, and that factor is one complex number
/// in each of the tableau's eigenvectors, so the modes add nothing to the matrix's size. They follow the mesh like any values.
/// </summary>
/// <remarks>Modes lie eight to a block. A step keeps as many as the logarithm of the span over its length asks for.</remarks>
internal sealed unsafe class FractionalModes(Collocation space, PowerKernel kernel, int timeOrder)
{
    private readonly List<MeshState<Octet>> _blocks = [];
    private readonly List<(double Rate, double Weight)> _modes = [];
    private readonly MeshState<Real> _last = new(space.Layout, space.Workspace);
    private readonly Octet* _toEigenvectors = Columns(space.Workspace, RadauTableau.ToEigenvectors);
    private readonly Octet* _fromEigenvectors = Columns(space.Workspace, RadauTableau.FromEigenvectors);
    private int[] _indices = [];
    private int _active;
    private double _length;
    private Buffer<Octet> _updates;
    private Buffer<Octet> _known;
    private Buffer<Octet> _sums;

    public double Order => kernel.Order;

    public int TimeOrder => timeOrder;

    public SortedSet<int> Unknowns { get; } = [];

    /// <summary>The factor of <c>g</c> in each eigenvector, for the present step.</summary>
    public Octet Factor { get; private set; }

    /// <summary>The integrals that were last computed, laid out like the values.</summary>
    public void* Sums => _sums.Values;

    /// <summary>Moves to the present mesh. Before the first step there is nothing to move.</summary>
    public void Follow(bool hasPast)
    {
        _active = hasPast ? _active : 0;
        if (hasPast)
        {
            _last.MoveTo(space.Mesh);
        }
        else
        {
            _last.Reset(space.Mesh);
        }

        for (int block = 0; block < _active; block++)
        {
            _blocks[block].MoveTo(space.Mesh);
        }

        _indices = [.. Unknowns.SelectMany(unknown => ValueIndices.Of(space.Layout, space.Mesh, unknown))];
        _known.Zeros(space.Workspace, space.Size);
        _sums.Zeros(space.Workspace, space.Size);
    }

    /// <summary>Works out a step's factor and its known part.</summary>
    public void Begin(double length)
    {
        Activate(length);
        _length = length;
        Factor = Octet.Shifted(kernel.Direct(Octet.Lanes * _active), 0, default);
        _updates.Reserve(space.Workspace, (Octet.Lanes + 1) * _active);
        Vectors.Clear(_known.Values, space.Size);
        for (int block = 0; block < _active; block++)
        {
            Begin(block, 1 / length * Octet.Load(RadauTableau.Eigenvalues));
        }
    }

    /// <summary>Computes the integrals at the stages.</summary>
    public void Apply(Octet* input)
    {
        foreach (int i in _indices)
        {
            Octet scaled = Octet.Product(Factor, Octet.Transform(_toEigenvectors, input + i));
            _sums.Values[i] = _active == 0 ? input[i] : _known.Values[i] + Octet.Transform(_fromEigenvectors, &scaled);
        }
    }

    /// <summary>Computes the integrals at one time, as their values at the last step's end plus a factor times the input.</summary>
    public void Apply(double* input, double factor)
    {
        foreach (int i in _indices)
        {
            ((double*)Sums)[i] = Order == 1 ? input[i] : _last.Values[i].Value + (factor * input[i]);
        }
    }

    /// <summary>Advances the modes to the end of the step.</summary>
    public void Accept(Octet* input)
    {
        Apply(input);
        _active = BlocksFor(_length);
        foreach (int i in _indices)
        {
            _last.Values[i] = new(_sums.Values[i].Last);
            Octet parts = Octet.Transform(_toEigenvectors, input + i);
            for (int block = 0; block < _active; block++)
            {
                Octet* update = _updates.Values + ((Octet.Lanes + 1) * block);
                Octet* modes = _blocks[block].Values + i;
                *modes += Octet.Transform(update, &parts) - (update[Octet.Lanes] * *modes);
            }
        }
    }

    /// <summary>Takes in a jump of the values, which is an impulse of their rates, for steps down to some length.</summary>
    public void Jump(Real* before, Real* after, double shortest)
    {
        Activate(shortest);
        foreach (int i in timeOrder == 1 ? _indices : [])
        {
            for (int block = 0; block < _active; block++)
            {
                _blocks[block].Values[i] += Octet.Fill(after[i].Value - before[i].Value);
            }
        }
    }

    public static Octet* Columns(Workspace workspace, ReadOnlySpan<double> matrix)
    {
        Octet* columns = workspace.Allocate<Octet>(Octet.Lanes);
        matrix.CopyTo(new Span<double>(columns, matrix.Length));
        return columns;
    }

    private int BlocksFor(double length) => (kernel.ModesFor(length) + Octet.Lanes - 1) / Octet.Lanes;

    /// <summary>Adds the modes that a shorter step needs. So far each has been the input over its rate, as the fastest one has.</summary>
    private void Activate(double length)
    {
        Span<double> shares = stackalloc double[Octet.Lanes];
        for (int needed = BlocksFor(length); _active < needed; _active++)
        {
            int first = Octet.Lanes * _active;
            if (_active == _blocks.Count)
            {
                _blocks.Add(new(space.Layout, space.Workspace));
                _modes.AddRange(Enumerable.Range(first, Octet.Lanes).Select(mode => (kernel.Rate(mode), kernel.Weight(mode))));
            }

            _blocks[_active].Reset(space.Mesh);
            for (int lane = 0; lane < Octet.Lanes && first > 0; lane++)
            {
                shares[lane] = _modes[first - 1].Rate / _modes[first + lane].Rate;
            }

            foreach (int i in first > 0 ? _indices : [])
            {
                _blocks[_active].Values[i] = _blocks[_active - 1].Values[i].Last * Octet.Load(shares);
            }
        }
    }

    // With D the slope matrix, a mode's stages are z + inverse(D + rate)*(g - rate*z), and the last row of T is (1, 1, 1, 1, 0, 0, 0, 0).
    private void Begin(int block, Octet shifts)
    {
        Octet one = Octet.Fill(1);
        Octet ones = Octet.Transform(_toEigenvectors, &one);
        Octet* shares = stackalloc Octet[Octet.Lanes];
        double* update = (double*)(_updates.Values + ((Octet.Lanes + 1) * block));
        for (int lane = 0; lane < Octet.Lanes; lane++)
        {
            (double rate, double weight) = _modes[(Octet.Lanes * block) + lane];
            Octet inverse = Octet.Reciprocal(Octet.Shifted(rate, 1, shifts));
            Octet response = rate * Octet.Product(inverse, ones);
            Octet remainder = Octet.Product(Octet.Product(inverse, shifts), ones);
            Factor = Octet.MultiplyAdd(weight, inverse, Factor);
            shares[lane] = weight * (rate < shifts.Low[0]
                ? one - Octet.Transform(_fromEigenvectors, &response)
                : Octet.Transform(_fromEigenvectors, &remainder));
            for (int part = 0; part < Octet.Lanes; part++)
            {
                update[(Octet.Lanes * part) + lane] = part < 4 ? inverse[part] : -inverse[part];
            }

            update[(Octet.Lanes * Octet.Lanes) + lane] =
                rate < shifts.Low[0] ? Vector256.Sum(response.Low) : 1 - Vector256.Sum(remainder.Low);
        }

        Octet* modes = _blocks[block].Values;
        foreach (int i in _indices)
        {
            _known.Values[i] += Octet.Transform(shares, modes + i);
        }
    }
}
