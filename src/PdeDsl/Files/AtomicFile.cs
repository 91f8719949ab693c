namespace PdeDsl.Files;

/// <summary>Writes a file beside its place and then renames it, so that the old file is whole until the new one is.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        string target = Resolve(path);
        if (target.StartsWith("/proc/", StringComparison.Ordinal)
            || (target.StartsWith("/dev/", StringComparison.Ordinal) && !target.StartsWith("/dev/shm/", StringComparison.Ordinal)))
        {
            // A device must not be replaced, and may not seek.
            using MemoryStream whole = new();
            write(whole);
            using FileStream device = new(path, FileMode.Open, FileAccess.Write);
            device.Write(whole.ToArray());
            return;
        }

        string draft = DraftOf(target);
        try
        {
            using (FileStream stream = new(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{path} could not be written, and is as it was: {failure.Message.Replace(draft, target, StringComparison.Ordinal)}",
                failure);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using StreamWriter writer = new(stream, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <exception cref="IOException">No file can be made there.</exception>
    public static void CheckWritable(string path)
    {
        try
        {
            File.Create(DraftOf(Resolve(path)), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path} cannot be written. Check that its folder exists, and that you may write to it.", failure);
        }
    }

    private static string DraftOf(string target) => Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.partial");

    private static string Resolve(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        FileInfo file = new(path);
        return (file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true)?.FullName) ?? file.FullName;
    }
}
