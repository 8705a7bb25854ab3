using System.Text;

namespace EegBands;

/// <summary>Makes users' text, such as the name of a class or a channel, safe to show.</summary>
internal static class PictureText
{
    private const string WordJoiner = "\u2060";

    /// <summary>At most so many letters, with the middle left out.</summary>
    public static string Fit(string text, int most = 18)
    {
        Rune[] letters = [.. WithoutFormulas(Printable(text)).EnumerateRunes()];
        if (letters.Length <= most)
        {
            return string.Concat(letters);
        }

        string head = string.Concat(letters.Take(most / 2));
        string tail = string.Concat(letters.TakeLast((most - 1) / 2));
        return $"{head}…{tail}";
    }

    /// <summary>The text with a space for each character that XML forbids.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsForbidden(rune) ? " " : rune.ToString()));

    private static bool IsForbidden(Rune rune) => rune.Value is < ' ' or 0xFFFE or 0xFFFF;

    /// <summary>An invisible character keeps a plot from reading braces as a superscript or a subscript.</summary>
    private static string WithoutFormulas(string text) =>
        text.Replace("^{", "^" + WordJoiner + "{", StringComparison.Ordinal)
            .Replace("_{", "_" + WordJoiner + "{", StringComparison.Ordinal);
}
