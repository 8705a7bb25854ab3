using System.Globalization;

namespace EegBands;

/// <summary>The sections of a BrainVision header or marker file. Names match in any case.</summary>
internal sealed class IniFile
{
    private const long LargestFile = 256 << 20;
    private const double LargestNumber = 1e15;

    private readonly Dictionary<string, Dictionary<string, string>> _sections = new(StringComparer.OrdinalIgnoreCase);

    public IniFile(BinaryFile file)
    {
        if (file.Length > LargestFile)
        {
            throw new EegException(
                Problem.LimitExceeded,
                "A BrainVision header or marker file may have at most 256 MB."
            );
        }

        using TextReader reader = TextDecoding.Open(file);
        Dictionary<string, string>? section = null;
        while (reader.ReadLine()?.Trim() is { } line)
        {
            int equals = line.IndexOf('=');
            if (line is ['[', .. string name, ']'])
            {
                _sections.TryAdd(name, new(StringComparer.OrdinalIgnoreCase));
                section = _sections[name];
            }
            else if (section is not null && section == _sections.GetValueOrDefault("Comment"))
            {
                Comment.Add(line);
            }
            else if (equals > 0 && !line.StartsWith(';'))
            {
                section?.TryAdd(line[..equals].Trim(), line[(equals + 1)..].Trim());
            }
        }
    }

    /// <summary>The lines of the last section, which is free text.</summary>
    public List<string> Comment { get; } = [];

    public string? this[string section, string key] =>
        _sections.GetValueOrDefault(section)?.GetValueOrDefault(key) is { Length: > 0 } value ? value : null;

    /// <summary>The fields of an entry. A comma inside one is written <c>\1</c>.</summary>
    public static string[] Fields(string entry) =>
        [.. entry.Split(',').Select(field => field.Replace(@"\1", ",", StringComparison.Ordinal).Trim())];

    /// <summary>Null if there is no text. The decimal mark may be a comma.</summary>
    public static double? Number(string? text, string what)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        string withPoint = text.Replace(',', '.');
        bool isNumber = double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!(isNumber && Math.Abs(value) < LargestNumber))
        {
            throw EegException.Damaged($"Its {what} is '{text}', which is not a number.");
        }

        return value;
    }

    /// <summary>A number that may not be negative, or null if it is absent.</summary>
    public double? Amount(string section, string key)
    {
        double? value = Number(this[section, key], key);
        if (value < 0)
        {
            throw EegException.Damaged($"Its {key} is {this[section, key]}, which is too small.");
        }

        return value;
    }

    /// <summary>Whether an entry is this word, in any case.</summary>
    public bool Says(string section, string key, string word) => ChannelSelector.Same(this[section, key] ?? "", word);

    public IEnumerable<string> Values(string section) =>
        _sections.GetValueOrDefault(section)?.Values ?? Enumerable.Empty<string>();
}
