using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Lowering;

namespace PdeDsl.Generators.Emit;

/// <summary>Describes a Lagrangian in the shape of the model that computes it.</summary>
internal static class ControlWriter
{
    public static void Write(LoweredControl control, LoweredModel states, SourceWriter writer)
    {
        (Lagrangian lagrangian, Dictionary<Expr, int> constants) = (control.Lagrangian, control.Constants.Indices());
        (Dictionary<Variable, int> variables, Dictionary<Sweep, int> sweeps) = (lagrangian.Variables.Indices(), control.Sweeps.Indices());
        int Constant(Expr? value) => value is null ? -1 : constants[value];
        string Range(Stretch stretch) =>
            $"new({(stretch.IsSpread ? "true" : "false")}, {Constant(stretch.Lower)}, {Constant(stretch.Upper)})";
        int IndexOf(Unknown? unknown) => states.Problem.Unknowns.ToList().FindIndex(other =>
            other.Role == UnknownRole.Declared && other.Name == unknown?.Name && other.Part == unknown.Part);

        writer.Open("Control = new()");
        writer.Collection("Variables", lagrangian.Variables.Select(variable =>
            $"new({SourceWriter.Quote(variable.Name)}, VariableRole.{variable.Role}, {IndexOf(variable.Unknown)}, {variable.Orders[0]}, {variable.Orders[1]}, "
            + $"{Constant(variable.Lower)}, {Constant(variable.Upper)})"));
        writer.Collection("Probes", lagrangian.Probes.Select(probe =>
            $"new({variables[probe.Variable]}, {probe.SpaceOrder}, {probe.TimeOrder}, {Constant(probe.Place)}, {Constant(probe.Time)}, "
            + $"{(probe.Sweep is null ? -1 : sweeps[probe.Sweep])})"));
        writer.Collection("Densities", lagrangian.Densities.Select((density, index) =>
            $"new({Range(density.Space)}, {Range(density.Time)}, [{string.Join(", ", control.Rows[index])}])"));
        writer.Collection("Sweeps", control.Sweeps.Select(sweep =>
        {
            bool usesOther = new[] { sweep.Kernel, sweep.Lower, sweep.Upper }.Any(part =>
                part.Has(sweep.Axis == 0 ? Traits.Time : Traits.Space));
            return $"new({sweep.Axis}, {(usesOther ? "true" : "false")})";
        }));
        writer.Close("},");
    }
}
