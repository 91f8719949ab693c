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
            (reading.Least, reading.Most) = (double.PositiveInfinity, double.NegativeInfinity);
        }

        EquationGroup[] groups = space.Shape.Groups;
        for (int element = 0; element < space.Mesh.Count && groups[0].Guards.Length > 0; element++)
        {
            if (unresolved?[element] != true)
            {
                double* rows = (double*)space.OnElement(Kernel.Guards, element, time, values, rates);
                if (Record(groups[0].Guards, rows, space.RowLength<T>() * T.Lanes, space.Layout.GaussPoints * T.Lanes, hasPlace: true) && unresolved is not null)
                {
                    unresolved[element] = true;
                }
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
            if (_guards[guard].Kind == GuardKind.Pole && ((reading.Sign > 0 && reading.Least <= 0) || (reading.Sign < 0 && reading.Most >= 0)))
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
            reading.Size = reading.Least > reading.Most ? reading.Size : Math.Max(forget ? 0 : reading.Size, Math.Max(-reading.Least, reading.Most));
            double size = Math.Max(reading.Size, reading.ExpectedSize);
            if (_guards[guard].Kind == GuardKind.NonNegative)
            {
                space.Runner.Floors[guard] = 0.03 * tolerance * size;
            }
            else if (_guards[guard].Kind == GuardKind.Diffusivity && (space.Runner.Floors[guard] > 0 || reading.Least <= 1e-9 * size))
            {
                // The floor changes the solution by its own size at the edge, but only by about its square elsewhere.
                space.Runner.Floors[guard] = Math.Sqrt(tolerance) * 0.5 * size;
                IsDegenerate |= size > 0;
            }
        }
    }

    /// <summary>Finds how large each guard is when the unknowns have their typical sizes, for those that start at zero.</summary>
    public void Calibrate(double time)
    {
        for (int index = 0; index < space.Shape.Groups.Length && _guards.Length > 0; index++)
        {
            EquationGroup group = space.Shape.Groups[index];
            double x = group.Kind == GroupKind.Point ? space.Runner.Model.Place(index) : space.Runner.Model.Left + (0.47 * space.Mesh.Length);
            double[] typical = new double[group.Guards.Length];
            double[] atZero = new double[group.Guards.Length];
            double[] slots = new double[group.Slots.Length];
            space.Runner.At(Kernel.Guards, index, x, time, slots, atZero);
            for (int i = 0; i < slots.Length; i++)
            {
                slots[i] = group.Slots[i] is { SpaceOrder: 0, TimeOrder: 0 } ? scales.Magnitudes[group.Slots[i].Unknown] : 0;
            }

            space.Runner.At(Kernel.Guards, index, x, time, slots, typical);
            for (int i = 0; i < typical.Length; i++)
            {
                _readings[group.Guards[i]].ExpectedSize = atZero[i] == 0 && double.IsFinite(typical[i]) ? Math.Abs(typical[i]) : 0;
            }
        }
    }

    /// <summary>Throws if the last reading has a root's argument, or a diffusivity, further below zero than errors explain.</summary>
    public void Verify(double tolerance, double? time)
    {
        for (int guard = 0; guard < _guards.Length; guard++)
        {
            Reading reading = _readings[guard];
            double size = Math.Max(reading.Size, reading.ExpectedSize);
            if (_guards[guard].Kind == GuardKind.NonNegative && reading.Least < -Math.Max(30 * tolerance, 1e-12) * size)
            {
                throw Failures.NegativeArgument(space.Shape, _guards[guard].Term, reading.Least, time, reading.Place);
            }

            if (_guards[guard].Kind == GuardKind.Diffusivity && reading.Least < -((10 * space.Runner.Floors[guard]) + (30 * tolerance * size)))
            {
                throw Failures.BackwardDiffusion(space.Shape, _guards[guard].Term, time, reading.Place);
            }
        }
    }

    /// <summary>Whether the last reading would fail <see cref="Verify"/>.</summary>
    public bool IsViolated(double tolerance)
    {
        for (int guard = 0; guard < _guards.Length; guard++)
        {
            Reading reading = _readings[guard];
            if (_guards[guard].Kind == GuardKind.NonNegative && reading.Least < -Math.Max(30 * tolerance, 1e-12) * Math.Max(reading.Size, reading.ExpectedSize))
            {
                return true;
            }
        }

        return false;
    }

    private void RememberSigns()
    {
        foreach (ref Reading reading in _readings.AsSpan())
        {
            reading.Sign = reading.Least > 0 ? 1 : reading.Most < 0 ? -1 : 0;
        }
    }

    /// <summary>Takes in a row for each guard. True if a diffusivity is near its floor, and not flat, at these points.</summary>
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
            atEdge |= _guards[guard].Kind == GuardKind.Diffusivity && least < 10 * space.Runner.Floors[guard];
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

        /// <summary>The one sign that it had in the last accepted reading, or zero.</summary>
        public int Sign;
    }
}
