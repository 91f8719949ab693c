using MathNet.Numerics;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// Product integration on hat functions, block by block. Order <c>degree + 1</c> where the derivatives are smooth; a fractional power at
/// the start lowers it, unless the mesh is graded. Ebrahimi and Biazar (2023), Cubic hat-functions approximation for linear and nonlinear
/// fractional integral-differential equations with weakly singular kernels.
/// </summary>
/// <remarks>
/// An unknown is its initial value plus the fractional integral of its interpolated derivative. The share of that derivative which is an
/// <see cref="AbelIntegral"/> is not interpolated: its density is, and the two kernels merge into one. Other integrals, and delays, read
/// the polynomials through the nodal values.
/// </remarks>
internal sealed class HatFunctions(TimeMesh blocks, int degree) : Stepper(blocks, degree)
{
    internal override MemoryKinds Remembers => MemoryKinds.Values | MemoryKinds.Fractional;

    internal override bool StepsInBlocks => true;

    public override TimeStep Begin(DiscreteSystem system)
    {
        if (system.Layout.Shape.Unknowns[0].IsField)
        {
            throw new UnsuitableMethodException(
                "Hat functions need every derivative at the start, which boundary conditions do not give. With a space part, choose the L1 formula.");
        }

        DifferenceNewton.Check(this, system, Order);
        double[] orders = Array.ConvertAll(system.Layout.UnknownOf, unknown => OrderOf(system, unknown));
        if (system.Layout.Rows.Count(static row => !row.IsDifferential) != orders.Count(static order => order == 0))
        {
            throw new UnsuitableMethodException(
                "Hat functions need every derivative at the start, and a constraint that ties differentiated unknowns, as a Caputo-Fabrizio " +
                "equation does, hides one. Choose the Caputo-Fabrizio formulas or the L1 formula.");
        }

        AbelIntegral[] integrals = [];
        if (system.Assembler.Memory is { } memory)
        {
            integrals = [.. system.Layout.Shape.Memory!.Groups.SelectMany(scope => scope.Terms.Select(term =>
                AbelIntegral.Recognise(memory, scope, term, system.Request.Until - system.Request.From))).OfType<AbelIntegral>()];
            memory.UseQuadrature((scope, term) =>
                Array.Find(integrals, integral => ReferenceEquals(integral.Term, term))?.Evaluator(scope));
        }

        Blocks? run = null;
        return (from, to, values) => (run ??= new(system, Order, orders, integrals, [.. values])).Advance(from, to, values);
    }

    public override string ToString() => $"hat functions of degree {Order} (blocks: {Times})";

    /// <summary>The order of the one time derivative that the equations take of an unknown, or zero if they take none.</summary>
    private static double OrderOf(DiscreteSystem system, int unknown)
    {
        IEnumerable<FractionalTerm> fractions = (system.Assembler.Memory?.Fractions ?? []).SelectMany(static group => group);
        double[] orders = [.. fractions.Where(term => term.Term.Slot.Unknown == unknown && (term.Order < 1 || term.Term.Slot.TimeOrder > 0))
            .Select(static term => term.Term.Slot.TimeOrder > 0 ? term.Order : double.NaN)
            .Concat(system.Layout.Shape.Groups.SelectMany(static group => group.Entries.Select(entry => group.Slots[entry.Slot]))
                .Where(slot => slot.Unknown == unknown && slot.TimeOrder > 0).Select(static _ => 1.0))
            .Distinct().DefaultIfEmpty()];
        return orders is [>= 0 and var order] ? order : throw new UnsuitableMethodException(
            $"Hat functions invert one time derivative of each unknown, and the equations take {system.Layout.Shape.Unknowns[unknown].Name} " +
            "to several orders. Choose the L1 formula.");
    }

    /// <summary>
    /// One solve. A node's state is each unknown's derivative, or its value if it has none, and then each integral's density.
    /// </summary>
    private sealed class Blocks
    {
        private readonly DiscreteSystem _system;
        private readonly int _degree;
        private readonly double[] _orders;
        private readonly double[] _start;
        private readonly AbelIntegral[] _integrals;
        private readonly ProductIntegral?[] _ofRests;
        private readonly ProductIntegral[] _ofDensities;
        private readonly List<(int Column, int Integral, double Factor, ProductIntegral Merged)> _shares = [];
        private readonly DifferenceNewton _newton;
        private double[] _state;

        public Blocks(DiscreteSystem system, int degree, double[] orders, AbelIntegral[] integrals, double[] start)
        {
            (_system, _degree, _orders, _integrals, _start, _newton) = (system, degree, orders, integrals, start, new(system.Work));
            _ofRests = Array.ConvertAll(orders, order => order > 0 ? new ProductIntegral(order, degree) : null);
            _ofDensities = Array.ConvertAll(integrals, integral => new ProductIntegral(integral.Order, degree));
            double[] first = SolveStart([.. start.Select((value, column) => orders[column] > 0 ? 0 : value)]);
            _state = [.. first, .. integrals.Select(integral => integral.DensityAt(system.Request.From))];

            // Any constant factor is consistent, since the rest is interpolated. This one leaves no rest where the equation is linear.
            foreach ((int index, AbelIntegral integral) in integrals.Index())
            {
                double nudge = integral.Value = 1e-6 * (1 + Spans.Largest(first));
                double[] moved = SolveStart([.. first]);
                integral.Value = 0;
                _shares.AddRange(Enumerable.Range(0, start.Length).Where(column => orders[column] > 0 && moved[column] != first[column])
                    .Select(column =>
                    (column, index, (moved[column] - first[column]) / nudge * SpecialFunctions.Gamma(integral.Order),
                        new ProductIntegral(orders[column] + integral.Order, degree))));
            }
        }

        public void Advance(double from, double to, Span<double> values)
        {
            foreach (ProductIntegral? integral in _ofRests.Concat(_ofDensities).Concat(_shares.Select(static share => share.Merged)))
            {
                integral?.Open(from, to);
            }

            double[] times = [.. Enumerable.Range(1, _degree - 1).Select(node => from + ((to - from) * node / _degree)), to];
            double[] states = [.. times.SelectMany(_ => _state)];
            double[] floors = [.. values.ToArray()
                .Select((value, column) => Math.Abs(value) / Math.Pow(to - _system.Request.From, _orders[column])),
                .. new double[_integrals.Length]];
            double[][] levels = [];
            if (!_newton.Solve(states, [.. times.SelectMany(_ => floors)], (tried, residual) => levels = Evaluate(times, tried, residual)))
            {
                throw DifferenceNewton.Failure(_system, to);
            }

            for (int level = 0; level < levels.Length - 1; level++)
            {
                _system.KeepInnerLevel!(times[level], levels[level]);
            }

            _state = states[^_state.Length..];
            levels[^1].CopyTo(values);
        }

        private double[] SolveStart(double[] state) =>
            new DifferenceNewton(_system.Work).Solve(state, [.. _start.Select(Math.Abs)], (tried, residual) =>
        {
            _system.Assembler.Read(_system.Request.From,
                [.. _start.Select((value, column) => _orders[column] > 0 ? value : tried[column])], tried);
            _system.Assembler.Residual(residual);
        }) ? state : throw DifferenceNewton.Failure(_system, _system.Request.From);

        /// <summary>Writes the residuals of the block's states, and returns the values at its nodes.</summary>
        private double[][] Evaluate(double[] times, double[] states, double[] residual)
        {
            _system.Request.CancellationToken.ThrowIfCancellationRequested();
            (int size, int width, double[] all) = (_start.Length, _state.Length, [.. _state, .. states]);
            foreach ((int entry, ProductIntegral? integral) in _ofRests.Concat(_ofDensities).Index())
            {
                for (int node = 0; node <= _degree && integral is not null; node++)
                {
                    integral.Values[node] = all[(node * width) + entry];
                }
            }

            foreach ((int column, int index, double factor, ProductIntegral merged) in _shares)
            {
                _ofDensities[index].Values.CopyTo(merged.Values, 0);
                Spans.AddScaled(_ofRests[column]!.Values, -factor, [.. Enumerable.Range(0, _degree + 1).Select(_ofDensities[index].At)]);
            }

            double[][] levels = [.. Enumerable.Range(1, _degree).Select(node => _ofRests.Select((rest, column) => rest is null
                ? all[(node * width) + column]
                : _start[column] + rest.At(node) + _shares.Where(share => share.Column == column)
                    .Sum(share => share.Factor * share.Merged.At(node)))
                .ToArray())];
            _system.Assembler.Memory?.Past.Propose(times, levels);
            for (int level = 0; level < _degree; level++)
            {
                foreach ((int index, AbelIntegral integral) in _integrals.Index())
                {
                    integral.Value = SpecialFunctions.Gamma(integral.Order) * _ofDensities[index].At(level + 1);
                }

                _system.Assembler.Read(times[level], levels[level], states.AsSpan(level * width, size));
                _system.Assembler.Residual(residual.AsSpan(level * width, size));
                foreach ((int index, AbelIntegral integral) in _integrals.Index())
                {
                    residual[(level * width) + size + index] = states[(level * width) + size + index] - integral.DensityAt(times[level]);
                }
            }

            return levels;
        }
    }
}
