using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>File names that Windows takes for something else, often without an error.</summary>
internal static partial class WindowsNames
{
    /// <summary>Why a file cannot have the last name in this path; null if it can.</summary>
    public static string? Fault(string path)
    {
        string name = path[(path.AsSpan().LastIndexOfAny('\\', '/') + 1)..];
        if (name.Contains(':'))
        {
            return "on Windows, a colon in a name hides the data inside another file. Write a time as 18-53.";
        }

        if (name.Any(letter => letter is '<' or '>' or '"' or '|' or '?' or '*' or < ' ') || name is [.., '.' or ' '])
        {
            return "on Windows, a name cannot hold any of < > \" | ? *, nor end in a dot or a space.";
        }

        return Device().Match(name) is { Success: true } device
            ? $"on Windows, {device.Groups[1]} is a device, whatever its extension. Choose another name."
            : null;
    }

    [GeneratedRegex(
        @"^(CON|PRN|AUX|NUL|(COM|LPT)[0-9¹²³]) *(\.|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Device();
}
