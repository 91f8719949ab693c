using PdeDsl.CompilerServices;
using static System.FormattableString;

namespace PdeDsl.Files;

/// <summary>The part of a file that says which problem it belongs to.</summary>
internal static class ProblemStamp
{
    public static void Write(FileWriter file, Model model) => file
        .Text(model.Shape.Name).Text(model.Identity!.Declaration).Text(model.Identity.Names).Numbers(model.Identity.Values)
        .Text(Unknowns(model.Shape));

    public static void Check(FileReader file, Model model)
    {
        (string name, string declaration, string[] names, double[] values, string unknowns) =
            (file.Text(), file.Text(), file.Text().Split(','), file.Numbers(), file.Text());
        if (declaration != model.Identity!.Declaration || unknowns != Unknowns(model.Shape))
        {
            throw file.Refusal(name == model.Shape.Name
                ? $"is from another problem: {name} had other equations, conditions or constants when it was saved. Restore them, or solve again."
                : $"is from another problem, {name}, and not from {model.Shape.Name}. Load it through {name}.");
        }

        string[] changed =
        [
            .. from saved in names.Zip(values)
               join present in model.Identity.Names.Split(',').Zip(model.Identity.Values) on saved.First equals present.First
               where saved.Second != present.Second
               select Invariant($"{saved.First} = {saved.Second} and not {present.Second}"),
        ];
        if (changed.Length > 0)
        {
            throw file.Refusal($"is from another problem: it has {string.Join(", ", changed)}. Give {model.Shape.Name} the saved values.");
        }
    }

    private static string Unknowns(ModelShape shape) => string.Join(",", shape.Unknowns.Select(static unknown =>
        Invariant($"{(unknown.Role == UnknownRole.Declared ? unknown.Name : "")}:{(unknown.IsField ? unknown.SpaceOrder : -1)}")));
}
