using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using PdeDsl.CompilerServices;

namespace PdeDsl.Studies.Sweeps;

/// <summary>What tells one sweep from another. Journals hold it, so the way that it is made must never change.</summary>
internal static class Fingerprint
{
    public static string Of(IProblem problem, string[] varied, string[] columns, double[][] points)
    {
        ModelIdentity identity = problem.CreateModel().Identity!;
        IEnumerable<string> values = identity.Names.Split(',')
            .Zip(identity.Values, static (name, value) => FormattableString.Invariant($"{name}={value}"));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(
            string.Join('\n', [identity.Declaration, .. values.Order(StringComparer.Ordinal), .. varied, .. columns])));
        Array.ForEach(points, point => hash.AppendData(MemoryMarshal.AsBytes(point.AsSpan())));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
