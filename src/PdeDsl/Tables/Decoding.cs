using System.Text;
using System.Text.Unicode;

namespace PdeDsl.Tables;

/// <summary>Turns a file's bytes into text, by its byte-order mark or else by what the bytes can be.</summary>
internal static class Decoding
{
    private const int Sample = 4096;

    public static string ToText(ReadOnlySpan<byte> bytes, string source)
    {
        string? container = bytes switch
        {
            [0x50, 0x4B, 3, 4, ..] => "a spreadsheet's own file (.xlsx or .ods) or a zip archive",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "a spreadsheet's own file (.xls)",
            [0x1F, 0x8B, ..] => "compressed with gzip",
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', (byte)'-', ..] => "a PDF document",
            _ => null,
        };

        // Old programs end a file with Ctrl+Z, and loggers pad it with zeros.
        string text = container is null ? EncodingOf(bytes).GetString(bytes).TrimEnd('\u001A', '\0') : "";
        if (container is not null || text.AsSpan().ContainsAnyInRange('\0', '\b'))
        {
            throw new MeasurementException(source, null,
                $"The file is {container ?? "binary, or mixes encodings"}, and not plain text. Save the table as CSV.");
        }

        return text;
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ when HasWideDigits(bytes, high: 1) => Encoding.Unicode,
        _ when HasWideDigits(bytes, high: 0) => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };

    /// <summary>Whether many pairs of bytes are ASCII in UTF-16, with the zero at a given place in the pair.</summary>
    private static bool HasWideDigits(ReadOnlySpan<byte> bytes, int high)
    {
        int pairs = Math.Min(bytes.Length, Sample) / 2;
        int wide = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            wide += bytes[(2 * pair) + high] == 0 && bytes[(2 * pair) + 1 - high] != 0 ? 1 : 0;
        }

        return 4 * wide > pairs;
    }
}
