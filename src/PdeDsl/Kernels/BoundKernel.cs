using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Kernels;

/// <summary>
/// A group's residual or Jacobian with its vector width chosen once. Finding a generic virtual method costs as much as running a
/// short kernel, so callers that make many small calls hold one of these.
/// </summary>
internal abstract class BoundKernel
{
    /// <summary>Runs it on rows whose length is a multiple of the width.</summary>
    public abstract void Run(in KernelRows rows);
}

/// <inheritdoc/>
internal sealed unsafe class BoundKernel<T>(KernelRunner runner, Kernel kernel, int group) : BoundKernel where T : struct, IKernelNumber<T>
{
    private readonly GroupKernel _kernel = kernel == Kernel.Jacobian ? runner.Model.Jacobian : runner.Model.Residual;

    private delegate void GroupKernel(int group, in Batch<T> batch);

    [MethodImpl(Jit.Hot)]
    public override void Run(in KernelRows rows) => _kernel(group, runner.BatchOf<T>(rows));
}
