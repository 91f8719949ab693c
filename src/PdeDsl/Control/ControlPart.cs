using PdeDsl.Control;

namespace PdeDsl.Parts;

/// <summary>A way to solve a problem with <c>[Minimize]</c> on a fixed mesh.</summary>
public abstract class ControlPart
{
    private protected ControlPart()
    {
    }

    /// <summary>The meshes along space and time.</summary>
    internal abstract AxisMesh[] MeshesFor(ControlProgram program);

    /// <summary>Replaces a guess by the minimum.</summary>
    internal abstract void Minimise(Stationarity system, double[] values, double tolerance);

    internal CompilerServices.SolutionData Solve(Solving.SolveContext context)
    {
        ControlProgram program = new(context);
        Stationarity system = new(new(program, MeshesFor(program)));
        double[] values = new FirstGuess(context).On(system.Space);
        Minimise(system, values, context.Request.Tolerance);
        return new ControlTrajectory(system.Space, values, system.Cost).ToSolution(null, []);
    }
}
