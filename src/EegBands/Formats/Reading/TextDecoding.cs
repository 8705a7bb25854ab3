using System.Text;
using System.Text.Unicode;

namespace EegBands;

/// <summary>Text in files, which rarely say how they are encoded.</summary>
internal static class TextDecoding
{
    private const int PieceBytes = 1 << 16;

    // In UTF-8 a character beyond ASCII is a lead byte and up to three that continue it.
    private const byte FirstBeyondAscii = 0x80;
    private const byte FirstLeadByte = 0xC0;
    private const byte LeadOfAccentedLetters = 0xC3;
    private const int LongestCharacter = 4;

    // Latin-1 with the euro sign and curly quotes that Windows adds.
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>UTF-8 if the bytes are valid UTF-8, else Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Western).GetString(bytes);

    /// <summary>A fixed-width field, padded with spaces or ended by a zero byte.</summary>
    public static string Field(ReadOnlySpan<byte> bytes)
    {
        int end = bytes.IndexOf((byte)0);
        return Decode(end < 0 ? bytes : bytes[..end]).Trim();
    }

    /// <summary>Whether the start of a file is text: it has no control characters but those of layout.</summary>
    public static bool IsText(byte[] start)
    {
        string text = (WideEncoding(start) ?? Encoding.Latin1).GetString(start).TrimEnd('\0');
        return text.All(c => c is >= ' ' or '\t' or '\n' or '\r' or '\f' or '\u001A');
    }

    /// <summary>
    /// A whole file, by its byte-order mark, or as UTF-16 if every other byte is zero, or as <see cref="Decode"/>
    /// would read it.
    /// </summary>
    public static TextReader Open(BinaryFile file)
    {
        Encoding encoding = WideEncoding(file.ReadUpTo(0, 256)) ?? (IsUtf8(file) ? Encoding.UTF8 : Western);
        int bufferSize = (int)Math.Clamp(file.Length, 128, PieceBytes);
        var stream = new FileStream(file.Path, FileMode.Open, FileAccess.Read, BinaryFile.Sharing, bufferSize: 0);
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, bufferSize);
    }

    public static void WarnIfGarbled(BinaryFile file, Action<string> warn)
    {
        byte[] start = file.ReadUpTo(0, PieceBytes);
        if (WideEncoding(start) is null && IsUnlikeWestern(start) && !IsUtf8(file))
        {
            warn("It is not UTF-8, and was read as Windows-1252, which may have garbled its labels. Save it as UTF-8.");
        }
    }

    /// <summary>
    /// Western languages rarely have three accented letters in a row. Other code pages do, and so does UTF-8 with a
    /// stray byte.
    /// </summary>
    private static bool IsUnlikeWestern(byte[] bytes)
    {
        bool IsAccented(int i) => bytes[i] >= FirstBeyondAscii;
        for (int i = 0; i + 2 < bytes.Length; i++)
        {
            bool threeInARow = IsAccented(i) && IsAccented(i + 1) && IsAccented(i + 2);
            bool isUtf8Letter = bytes[i] == LeadOfAccentedLetters && IsAccented(i + 1);
            if (threeInARow || isUtf8Letter)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>UTF-16 or UTF-32 if the start of a file looks like one, else null.</summary>
    private static Encoding? WideEncoding(byte[] start)
    {
        if (start is [0xFF, 0xFE, 0, 0, ..])
        {
            return Encoding.UTF32;
        }

        bool evenAreZero = AreMostlyZero(start, first: 0);
        bool oddAreZero = AreMostlyZero(start, first: 1);
        if (start is [0xFF, 0xFE, ..] || (oddAreZero && !evenAreZero))
        {
            return Encoding.Unicode;
        }

        bool isBigEndian = start is [0xFE, 0xFF, ..] || (evenAreZero && !oddAreZero);
        return isBigEndian ? Encoding.BigEndianUnicode : null;
    }

    /// <summary>Whether more than half of every other byte is zero.</summary>
    private static bool AreMostlyZero(byte[] bytes, int first)
    {
        int zeros = 0;
        for (int i = first; i < bytes.Length; i += 2)
        {
            zeros += bytes[i] == 0 ? 1 : 0;
        }

        return bytes.Length >= 4 && 4 * zeros > bytes.Length;
    }

    private static bool IsUtf8(BinaryFile file)
    {
        byte[] buffer = new byte[Math.Min(file.Length, PieceBytes)];
        long at = 0;
        while (at < file.Length)
        {
            Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, file.Length - at));
            file.Read(at, piece);
            bool isLast = at + piece.Length == file.Length;
            int length = isLast ? piece.Length : EndOfWholeCharacters(piece);
            if (!Utf8.IsValid(piece[..length]))
            {
                return false;
            }

            at += length;
        }

        return true;
    }

    /// <summary>Steps back over a last character that the next piece may continue.</summary>
    private static int EndOfWholeCharacters(ReadOnlySpan<byte> piece)
    {
        int end = piece.Length;
        while (piece.Length - end < LongestCharacter && piece[end - 1] >= FirstBeyondAscii)
        {
            end--;
            if (piece[end] >= FirstLeadByte)
            {
                break;
            }
        }

        return end;
    }
}
