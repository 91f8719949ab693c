using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Boxes;

/// <summary>One term with memory in a box's interior equations, with what it keeps of the past.</summary>
internal abstract unsafe class BoxMemory
{
    public static bool Supports(ModelShape shape) =>
        shape.Region is null && shape.Memory!.Groups.Skip(1).All(static scope => scope.Terms.Length == 0)
        && shape.Memory.Groups[0].Terms.All(term => term.Kind == MemoryKind.Fractional
            ? term.Slot.SpaceOrder == 0
            : (term.Integrand?.Terms ?? [term]).All(reading => IsSmoothEnough(shape.Groups[0], reading.Slot)));

    /// <summary>One for each term of the interior equations.</summary>
    public static BoxMemory[] For(SolveContext context, double tolerance) =>
        Array.ConvertAll(context.Shape.Memory?.Groups[0].Terms ?? [], BoxMemory (term) =>
            term.Kind == MemoryKind.Fractional ? FractionalMemory.For(context, term, tolerance) : new PastMemory(term));

    /// <summary>What a change of the field is multiplied by in the Jacobian, in each eigenvector of the present step.</summary>
    public virtual Octet Multiplier(Octet shifts) => default;

    /// <summary>Writes the term for the space's own values, and returns its multiplier.</summary>
    public abstract double AtInstant(BoxSpace space, double time, double shift, double* sums);

    public virtual void Forget()
    {
    }

    /// <summary>Carries what it keeps over to another grid.</summary>
    public virtual void Move(Func<double[], double[]> transfer)
    {
    }

    /// <summary>Works out what does not change between the iterations of a step.</summary>
    public abstract void Begin(BoxSpace space, double start, double length);

    /// <summary>Writes the term at the stages, given the values and the rates there.</summary>
    public abstract void Apply(Octet* values, Octet* rates, Octet* sums);

    public virtual void Accept(Octet* stages, Octet* rates, double length)
    {
    }

    /// <summary>The mesh keeps a field only as smooth as its derivatives at the present time need.</summary>
    private static bool IsSmoothEnough(EquationGroup interior, Slot earlier) => Enumerable.Range(0, 3).All(axis =>
        earlier.Along(axis) == 0 || interior.Slots.Any(slot => slot.Unknown == earlier.Unknown && slot.Along(axis) >= earlier.Along(axis)));
}
