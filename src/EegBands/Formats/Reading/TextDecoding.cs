using System.Text;
using System.Text.Unicode;

namespace EegBands;

/// <summary>Text in files, which rarely say how they are encoded.</summary>
internal static class TextDecoding
{
    private const int PieceBytes = 1 << 16;

    // Latin-1 with the euro sign and curly quotes that Windows adds.
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>UTF-8 if the bytes are valid UTF-8, else Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Western).GetString(bytes);

    /// <summary>A fixed-width field, padded with spaces or ended by a zero byte.</summary>
    public static string Field(ReadOnlySpan<byte> bytes) =>
        Decode(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes).Trim();

    /// <summary>Whether the start of a file is text: it has no control characters but those of layout.</summary>
    public static bool IsText(byte[] start) =>
        (Wide(start) ?? Encoding.Latin1)
            .GetString(start)
            .TrimEnd('\0')
            .All(c => c is >= ' ' or '\t' or '\n' or '\r' or '\f' or '\u001A');

    /// <summary>A whole file, by its byte-order mark, or as UTF-16 if every other byte is zero, or as <see cref="Decode"/> would.</summary>
    public static TextReader Open(BinaryFile file) =>
        new StreamReader(
            new FileStream(file.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0),
            Wide(file.ReadUpTo(0, 256)) ?? (IsUtf8(file) ? Encoding.UTF8 : Western),
            detectEncodingFromByteOrderMarks: true,
            (int)Math.Clamp(file.Length, 128, PieceBytes)
        );

    /// <summary>Western languages rarely have three accented letters in a row. Other code pages do, and so does UTF-8 with a stray byte.</summary>
    public static void WarnIfGarbled(BinaryFile file, Action<string> warn)
    {
        byte[] start = file.ReadUpTo(0, PieceBytes);
        bool IsOdd(int i) =>
            (start[i] >= 0x80 && start[i + 1] >= 0x80 && start[i + 2] >= 0x80)
            || (start[i] == 0xC3 && start[i + 1] >= 0x80);
        if (Wide(start) is null && Enumerable.Range(0, Math.Max(0, start.Length - 2)).Any(IsOdd) && !IsUtf8(file))
        {
            warn("It is not UTF-8, and was read as Windows-1252, which may have garbled its labels. Save it as UTF-8.");
        }
    }

    private static Encoding? Wide(byte[] start)
    {
        bool MostlyZero(int parity) =>
            start.Length >= 4 && 4 * start.Where((value, i) => i % 2 == parity && value == 0).Count() > start.Length;
        return start is [0xFF, 0xFE, 0, 0, ..] ? Encoding.UTF32
            : start is [0xFF, 0xFE, ..] || (MostlyZero(1) && !MostlyZero(0)) ? Encoding.Unicode
            : start is [0xFE, 0xFF, ..] || (MostlyZero(0) && !MostlyZero(1)) ? Encoding.BigEndianUnicode
            : null;
    }

    private static bool IsUtf8(BinaryFile file)
    {
        byte[] piece = new byte[Math.Min(file.Length, PieceBytes)];
        for (long at = 0, count; at < file.Length; at += count)
        {
            // A piece is cut back to a character's first byte.
            count = Math.Min(piece.Length, file.Length - at);
            file.Read(at, piece.AsSpan(0, (int)count));
            for (int back = 0; at + count < file.Length && back < 4 && piece[count - 1] >= 0x80; back++)
            {
                back = piece[--count] >= 0xC0 ? 4 : back;
            }

            if (!Utf8.IsValid(piece.AsSpan(0, (int)count)))
            {
                return false;
            }
        }

        return true;
    }
}
