using System.ComponentModel;
using PdeDsl.CompilerServices;

namespace PdeDsl;

/// <summary>Any class with equations. The generator implements it, so that code can take problems of every type.</summary>
public interface IProblem
{
    /// <summary>Makes the kernels for the parameters' present values.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    Model CreateModel();

    /// <summary>Reads the present values of what the kernels are made from, for derivatives by the parameters.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ModelInputs ReadInputs() => new();
}
