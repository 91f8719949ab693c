using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>Implemented by the generator on every problem, so that studies can solve any of them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IProblem
{
    /// <summary>Makes the kernels for the parameters' present values.</summary>
    Model CreateModel();

    /// <summary>Reads the present values of what the kernels are made from, for derivatives by the parameters.</summary>
    ModelInputs ReadInputs() => new();
}
