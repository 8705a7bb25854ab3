using System.Globalization;

namespace EegBands;

/// <summary>The sections of a BrainVision header or marker file. Names match in any case.</summary>
internal sealed class IniFile
{
    private const long LargestFile = 256 << 20;

    private readonly Dictionary<string, Dictionary<string, string>> _sections = new(StringComparer.OrdinalIgnoreCase);

    public IniFile(BinaryFile file)
    {
        using TextReader reader =
            file.Length <= LargestFile
                ? TextDecoding.Open(file)
                : throw new EegException(
                    Problem.LimitExceeded,
                    "A BrainVision header or marker file may have at most 256 MB."
                );
        Dictionary<string, string>? section = null;
        while (reader.ReadLine()?.Trim() is { } line)
        {
            if (line is ['[', .. var name, ']'])
            {
                section = _sections.TryGetValue(name, out var known)
                    ? known
                    : _sections[name] = new(StringComparer.OrdinalIgnoreCase);
            }
            else if (line.IndexOf('=') is > 0 and var split && line[0] != ';')
            {
                section?.TryAdd(line[..split].Trim(), line[(split + 1)..].Trim());
            }
        }
    }

    public string? this[string section, string key] =>
        _sections.GetValueOrDefault(section)?.GetValueOrDefault(key) is { Length: > 0 } value ? value : null;

    /// <summary>The fields of an entry. A comma inside one is written <c>\1</c>.</summary>
    public static string[] Fields(string entry) =>
        [.. entry.Split(',').Select(field => field.Replace(@"\1", ",", StringComparison.Ordinal).Trim())];

    public static double? Number(string? text, string what) =>
        string.IsNullOrEmpty(text) ? null
        : double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && Math.Abs(value) < 1e15
            ? value
        : throw EegException.Damaged($"Its {what} is '{text}', which is not a number.");

    public double? Number(string section, string key, double least = 0) =>
        Number(this[section, key], key) is var value && !(value < least)
            ? value
            : throw EegException.Damaged($"Its {key} is {this[section, key]}, which is too small.");

    public IEnumerable<string> Values(string section) =>
        _sections.GetValueOrDefault(section)?.Values ?? Enumerable.Empty<string>();
}
