using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>
/// A derivative along a line in two cheap steps: find the values at the joints, and then differentiate each element by itself.
/// </summary>
/// <param name="joints">The value at each joint within a segment.</param>
/// <param name="local">The derivative, from the stored values with those of the joints set in among them.</param>
/// <param name="positions">Where in that longer line each stored value goes, and then each joint's.</param>
internal sealed unsafe class JointedMatrix(LineMatrix joints, LineMatrix local, int[] positions)
{
    /// <summary>Acts on eight lines that lie side by side, with some distance from each place to the next.</summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    public void Apply(double* source, double* target, int stride)
    {
        Octet* line = stackalloc Octet[positions.Length];
        for (int point = 0; point < joints.Columns; point++)
        {
            line[positions[point]] = *(Octet*)(source + ((long)point * stride));
        }

        Octet* values = stackalloc Octet[joints.Rows];
        joints.Panel(source, stride, (double*)values, Octet.Lanes);
        for (int joint = 0; joint < joints.Rows; joint++)
        {
            line[positions[joints.Columns + joint]] = values[joint];
        }

        local.Panel((double*)line, Octet.Lanes, target, stride);
    }
}
