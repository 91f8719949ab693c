using System.Buffers.Binary;
using System.Security.Cryptography;
using static System.FormattableString;

namespace PdeDsl.Files;

/// <summary>The frame of every saved file: a mark, a checksum, a length, and then the version, the kind and the content.</summary>
internal static class Container
{
    public const int Version = 1;

    private const int HeaderLength = 8 + SHA256.HashSizeInBytes + sizeof(long);

    private static ReadOnlySpan<byte> Mark => "PDEDSL\r\n"u8;

    public static void Write(string path, string kind, Action<FileWriter> content) => AtomicFile.Write(path, stream =>
    {
        byte[] header = new byte[HeaderLength];
        stream.Write(header);
        content(new FileWriter(stream).Integer(Version).Text(kind));
        Mark.CopyTo(header);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(^sizeof(long)), stream.Length - HeaderLength);
        stream.Position = HeaderLength;
        SHA256.HashData(stream, header.AsSpan(Mark.Length, SHA256.HashSizeInBytes));
        stream.Position = 0;
        stream.Write(header);
    });

    /// <exception cref="InvalidDataException">The file is not whole, or not of this kind.</exception>
    public static T Read<T>(string path, string kind, Func<FileReader, T> content)
    {
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16);
        FileReader file = new(stream, path);
        Verify(stream, file);
        if (file.Integer() is not Version and int version)
        {
            throw version < Version ? file.Damaged()
                : file.Refusal(
                    Invariant($"has format version {version}, which is newer than the {Version} of this PdeDsl. Update the package."));
        }

        if (file.Text() is var found && found != kind)
        {
            throw file.Refusal($"holds a {found}, and not a {kind}.");
        }

        T result = content(file);
        return stream.Position == stream.Length ? result : throw file.Damaged();
    }

    private static void Verify(FileStream stream, FileReader file)
    {
        byte[] header = new byte[HeaderLength];
        int read = stream.ReadAtLeast(header, HeaderLength, throwOnEndOfStream: false);
        if (!Mark.StartsWith(header.AsSpan(0, Math.Min(read, Mark.Length))))
        {
            throw file.Refusal("is not a file that PdeDsl saved, or is damaged at its start.");
        }

        long promised = read < HeaderLength ? long.MaxValue : BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(^sizeof(long)));
        bool isIntact = read == HeaderLength && SHA256.HashData(stream).AsSpan()
            .SequenceEqual(header.AsSpan(Mark.Length, SHA256.HashSizeInBytes));
        if (!isIntact && promised > stream.Length - HeaderLength)
        {
            throw file.Refusal(Invariant($"is cut short: it ends after {stream.Length} bytes. Copy it again, or solve again."));
        }

        stream.Position = isIntact && promised == stream.Length - HeaderLength ? HeaderLength : throw file.Damaged();
    }
}
