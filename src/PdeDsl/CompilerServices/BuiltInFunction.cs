using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>The functions of one argument that <see cref="IKernelNumber{T}.Apply"/> computes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum BuiltInFunction
{
    /// <summary>The tangent.</summary>
    Tan,

    /// <summary>The hyperbolic sine.</summary>
    Sinh,

    /// <summary>The hyperbolic cosine.</summary>
    Cosh,

    /// <summary>The hyperbolic tangent.</summary>
    Tanh,

    /// <summary>The inverse sine.</summary>
    Asin,

    /// <summary>The inverse cosine.</summary>
    Acos,

    /// <summary>The inverse tangent.</summary>
    Atan,

    /// <summary>The inverse hyperbolic sine.</summary>
    Asinh,

    /// <summary>The inverse hyperbolic cosine.</summary>
    Acosh,

    /// <summary>The inverse hyperbolic tangent.</summary>
    Atanh,

    /// <summary>The error function.</summary>
    Erf,

    /// <summary>The complementary error function.</summary>
    Erfc,

    /// <summary>The gamma function.</summary>
    Gamma,

    /// <summary>-1, 0 or 1.</summary>
    Sign,
}
