using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Diagnosis;

/// <summary>Watches the signs of a model's guards, and sets the floors below which the kernels smooth their terms.</summary>
internal sealed unsafe class GuardMonitor(Collocation space, UnknownScales scales)
{
    private readonly GuardInfo[] _guards = space.Shape.Guards;
    private readonly Reading[] _readings = space.Shape.Guards.Length == 0 ? [] : new Reading[space.Shape.Guards.Length];
    private readonly bool _hasPoles = Array.Exists(space.Shape.Guards, static guard => guard.Kind == GuardKind.Pole);

    /// <summary>Whether some root is smoothed near zero.</summary>
    public bool HasRoots => Array.Exists(_guards, static guard => guard.Kind == GuardKind.NonNegative);

    /// <summary>Whether some diffusivity reaches zero, and is held above a floor.</summary>
    public bool IsDegenerate { get; private set; }

    /// <summary>Reads the guards at every collocation point.</summary>
    /// <param name="time">The time.</param>
    /// <param name="values">The values.</param>
    /// <param name="rates">Their time derivatives.</param>
    /// <param name="unresolved">If given, its marked elements are passed over, and those at a degenerate edge are marked.</param>
    public void Read<T>(T time, T* values, T* rates, bool[]? unresolved = null) where T : unmanaged, IEntry<T>
    {
        foreach (ref Reading reading in _readings.AsSpan())
        {
            (reading.Least, reading.Most, reading.Slope) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        }

        EquationGroup[] groups = space.Shape.Groups;
        for (int element = 0; element < space.Mesh.Count && groups[0].Guards.Length > 0; element++)
        {
            double* rows = (double*)space.OnElement(Kernel.Guards, element, time, values, rates);
            int length = space.RowLength<T>() * T.Lanes;
            RecordSlopes(groups[0].Guards, rows + T.Lanes - 1, length, T.Lanes, element);
            if (unresolved?[element] != true && Record(groups[0].Guards, rows, length, space.Layout.GaussPoints * T.Lanes, hasPlace: true)
                && unresolved is not null)
            {
                unresolved[element] = true;
            }
        }

        for (int group = space.FirstPointGroup; group < groups.Length; group++)
        {
            if (groups[group].Guards.Length > 0)
            {
                double* rows = (double*)space.OnGroup(Kernel.Guards, group, time, values, rates);
                Record(groups[group].Guards, rows, T.Lanes, T.Lanes, groups[group].Kind == GroupKind.Point);
            }
        }
    }

    public void RememberPoleSigns(double time, double* values, double* rates)
    {
        if (_hasPoles)
        {
            Read(new Real(time), (Real*)values, (Real*)rates);
            RememberSigns();
        }
    }

    public bool KeepsPoleSigns(double time, double* values, double* rates)
    {
        if (_hasPoles)
        {
            Read(new Real(time), (Real*)values, (Real*)rates);
        }

        return !_hasPoles || CrossedPole() is null;
    }

    /// <summary>The term whose denominator had one sign throughout, and no longer has in the last reading.</summary>
    public string? CrossedPole()
    {
        for (int guard = 0; guard < _guards.Length; guard++)
        {
            Reading reading = _readings[guard];
            if (_guards[guard].Kind == GuardKind.Pole
                && ((reading.Sign > 0 && reading.Least <= 0) || (reading.Sign < 0 && reading.Most >= 0)))
            {
                return _guards[guard].Term;
            }
        }

        return null;
    }

    /// <summary>Takes the last reading as part of the solution, and sets the floors by it.</summary>
    /// <param name="tolerance">The local tolerance.</param>
    /// <param name="forget">Whether earlier readings no longer count, as for the iterates of a steady problem.</param>
    public void Accept(double tolerance, bool forget = false)
    {
        RememberSigns();
        for (int guard = 0; guard < _guards.Length; guard++)
        {
            ref Reading reading = ref _readings[guard];
            reading.Size = reading.Least > reading.Most
                ? reading.Size : Math.Max(forget ? 0 : reading.Size, Math.Max(-reading.Least, reading.Most));
            double size = Math.Max(reading.Size, reading.ExpectedSize);
            if (_guards[guard].Kind == GuardKind.NonNegative)
            {
                space.Runner.Floors[guard] = 0.03 * tolerance * size;
            }
            else if (_guards[guard].Kind == GuardKind.Diffusivity && (space.Runner.Floors[guard] > 0 || reading.Least <= 1e-9 * size))
            {
                // The floor changes the solution by its own size at the edge, but only by about its cube elsewhere. It also keeps
                // the edge of a steep, young layer from being far thinner than those of later ones, which would cost steps for nothing.
                double share = 0.04 * Math.Pow(tolerance, 0.25);
                size = reading.Most < reading.Size && reading.Size > 0.5 * size ? Math.Max(reading.Most, 1e-3 * size) : size;
                double floor = space.Runner.Floors[guard] = Math.Clamp(0.1 * share * space.Mesh.Length * reading.Slope, share * size, size);
                reading.Edge = floor * reading.Exponent * (4 + (1.2 * Math.Log(Math.Max(floor / (size * tolerance), 1))));
                space.Runner.Floors[_guards.Length + guard] = reading.Exponent;
                IsDegenerate |= size > 0;
            }
        }
    }

    /// <summary>
    /// Finds how large each guard that vanishes with the unknowns is at their typical sizes, and with what power it vanishes.
    /// </summary>
    public void Calibrate(double time)
    {
        for (int index = 0; index < space.Shape.Groups.Length && _guards.Length > 0; index++)
        {
            int[] guards = space.Shape.Groups[index].Guards;
            (double[] atZero, double[] tiny, double[] small, double[] typical) =
                (At(index, 0), At(index, 1e-4), At(index, 1e-3), At(index, 1));
            for (int i = 0; i < guards.Length; i++)
            {
                bool vanishes = atZero[i] == 0 && double.IsFinite(typical[i]);
                _readings[guards[i]].ExpectedSize = vanishes ? Math.Abs(typical[i]) : 0;
                _readings[guards[i]].Exponent = vanishes && Math.Log10(small[i] / tiny[i]) is > 0.1 and < 20 and double exponent
                    ? exponent : 1;
            }
        }

        double[] At(int index, double share)
        {
            EquationGroup group = space.Shape.Groups[index];
            double x = group.Kind == GroupKind.Point ? space.Runner.Model.Place(index)
                : space.Runner.Model.Left + (0.47 * space.Mesh.Length);
            double[] slots = Array.ConvertAll(group.Slots, slot => slot is { SpaceOrder: 0, TimeOrder: 0 }
                ? share * scales.Magnitudes[slot.Unknown] : 0);
            Array.Resize(ref slots, space.Shape.Memory?.Groups[index].Rows ?? slots.Length);
            double[] values = new double[group.Guards.Length];
            space.Runner.At(Kernel.Guards, index, x, time, slots, values);
            return values;
        }
    }

    /// <summary>The failure if the last reading has a root's argument, or a diffusivity, further below zero than errors explain.</summary>
    public SolveException? Violation(double tolerance, double? time)
    {
        for (int guard = 0; guard < _guards.Length; guard++)
        {
            Reading reading = _readings[guard];
            double slack = Math.Max(30 * tolerance, 1e-12) * Math.Max(Math.Max(reading.Size, reading.ExpectedSize), reading.Most);
            if (_guards[guard].Kind == GuardKind.NonNegative && reading.Least < -slack)
            {
                return Failures.NegativeArgument(space.Shape, _guards[guard].Term, reading.Least, time, reading.Place);
            }

            if (_guards[guard].Kind == GuardKind.Diffusivity && reading.Least < -(slack + (3 * space.Runner.Floors[guard])))
            {
                return Failures.BackwardDiffusion(space.Shape, _guards[guard].Term, time, reading.Place);
            }
        }

        return null;
    }

    /// <summary>
    /// The failure if a root's or a logarithm's argument has all but vanished in the last reading, where steps have stalled.
    /// </summary>
    public SolveException? Exhaustion(double time)
    {
        for (int guard = 0; guard < _guards.Length; guard++)
        {
            if (_guards[guard].Kind == GuardKind.NonNegative && _readings[guard] is { Size: > 0 } reading
                && reading.Least < 1e-9 * reading.Size && reading.Most < 1e-3 * reading.Size)
            {
                return Failures.NegativeArgument(space.Shape, _guards[guard].Term, reading.Least, time, reading.Place);
            }
        }

        return null;
    }

    private void RememberSigns()
    {
        foreach (ref Reading reading in _readings.AsSpan())
        {
            reading.Sign = reading.Least > 0 ? 1 : reading.Most < 0 ? -1 : 0;
        }
    }

    /// <summary>Notes how steep each diffusivity is across an element, resolved or not.</summary>
    private void RecordSlopes(int[] guards, double* rows, int length, int stride, int element)
    {
        foreach (int guard in guards)
        {
            (double least, double most) = (double.PositiveInfinity, 0);
            for (int point = 0; point < space.Layout.GaussPoints && _guards[guard].Kind == GuardKind.Diffusivity; point++)
            {
                (least, most) = (Math.Min(least, rows[point * stride]), Math.Max(most, rows[point * stride]));
            }

            _readings[guard].Slope = Math.Max(_readings[guard].Slope, (most - least) / (2 * space.Mesh.Radius(element)));
            rows += length;
        }
    }

    /// <summary>Takes in a row for each guard. True if a diffusivity is near its floor at these points.</summary>
    private bool Record(int[] guards, double* rows, int length, int count, bool hasPlace)
    {
        bool atEdge = false;
        foreach (int guard in guards)
        {
            ref Reading reading = ref _readings[guard];
            (double least, double most, int at) = (double.PositiveInfinity, double.NegativeInfinity, 0);
            for (int i = 0; i < count; i++)
            {
                (least, at) = rows[i] < least ? (rows[i], i) : (least, at);
                most = rows[i] > most ? rows[i] : most;
            }

            if (least < reading.Least)
            {
                (reading.Least, reading.Place) = (least, hasPlace ? space.Places[at] : null);
            }

            reading.Most = Math.Max(reading.Most, most);
            atEdge |= _guards[guard].Kind == GuardKind.Diffusivity && least < reading.Edge;
            rows += length;
        }

        return atEdge;
    }

    private struct Reading
    {
        public double Least;
        public double Most;

        /// <summary>Where the least value is.</summary>
        public double? Place;

        /// <summary>The largest size in any accepted reading.</summary>
        public double Size;

        /// <summary>The size for typical values of the unknowns, if it vanishes with them.</summary>
        public double ExpectedSize;

        /// <summary>For a diffusivity, its largest slope.</summary>
        public double Slope;

        /// <summary>The power of the unknowns with which it vanishes.</summary>
        public double Exponent;

        /// <summary>For a diffusivity, the value below which its floor changes the solution by more than the tolerance.</summary>
        public double Edge;

        /// <summary>The one sign that it had in the last accepted reading, or zero.</summary>
        public int Sign;
    }
}
