using System.Text;
using System.Text.Unicode;

namespace EegBands;

/// <summary>Text in binary headers, which rarely say how it is encoded.</summary>
internal static class TextDecoding
{
    /// <summary>UTF-8 if the bytes are valid UTF-8, else Latin-1.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    /// <summary>A fixed-width field, padded with spaces or ended by a zero byte.</summary>
    public static string Field(ReadOnlySpan<byte> bytes) => Decode(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes).Trim();
}
