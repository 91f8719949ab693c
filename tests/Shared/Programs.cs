using System.Diagnostics;

namespace PdeDsl.Testing;

/// <summary>Runs other programs.</summary>
internal static class Programs
{
    public static string Beside(string name) => Path.Join(AppContext.BaseDirectory, name);

    public static Process Start(params string[] command) =>
        Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    public static (int Code, string Output) Run(params string[] command)
    {
        using var process = Start(command);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
        }

        process.WaitForExit();
        return (process.ExitCode, output.Result + errors.Result);
    }

    public static bool Succeeds(params string[] command)
    {
        try
        {
            return Run(command).Code == 0;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }

    /// <summary>Starts a program, and kills it once a condition holds.</summary>
    public static void KillWhen(Func<bool> condition, params string[] command)
    {
        using var process = Start(command);
        SpinWait.SpinUntil(() => process.HasExited || condition(), TimeSpan.FromMinutes(2));
        bool hadEnded = process.HasExited;
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        Assert.False(hadEnded, "The program ended before it could be killed: " + process.StandardError.ReadToEnd());
    }
}
