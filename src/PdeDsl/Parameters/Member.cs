using System.Reflection;
using System.Runtime.ExceptionServices;

namespace PdeDsl.Parameters;

/// <summary>A member of a problem that can be given another value in a copy.</summary>
internal sealed record Member<TProblem, TValue>(
    string Name, Func<TProblem, TValue> Read, Action<TProblem, TValue> Write, Func<TProblem, TProblem> Copy, bool IsReadByCode)
    where TProblem : class
{
    public TValue ValueIn(TProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Read(problem);
    }

    public TProblem With(TProblem problem, TValue value)
    {
        TValue before = ValueIn(problem);
        TProblem changed = Copy(problem);
        try
        {
            Write(changed, value);
        }
        catch (TargetInvocationException wrapped) when (wrapped.InnerException is { } refusal)
        {
            ExceptionDispatchInfo.Throw(refusal);
        }

        if (!Equals(before, value) && Equals(Read(problem), value))
        {
            Write(problem, before);
            throw new InvalidOperationException(
                $"Setting {Name} in a copy changes the original too, because it is stored in an object that they share. Store it in a field of its own.");
        }

        return changed;
    }
}
