using System.Collections;
using System.Globalization;

namespace EegBands.PowerShell;

/// <summary>
/// Reads the columns of whatever a user passes as a row: an object, a hashtable, a line of Import-Csv, or a job's
/// output.
/// </summary>
internal readonly struct Row(object item)
{
    public static object Unwrap(object item) =>
        item is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : item;

    /// <summary>One item, or the items of nested collections. Text and hashtables count as one.</summary>
    public static IEnumerable<object> Flatten(object? value)
    {
        if (value is null)
        {
            return [];
        }

        object unwrapped = Unwrap(value);
        return unwrapped is IEnumerable items and not (string or IDictionary)
            ? items.Cast<object?>().SelectMany(Flatten)
            : [unwrapped];
    }

    /// <summary>
    /// Takes a decimal comma, which Export-Csv writes under many cultures and which PowerShell would read as 5 for 0,5.
    /// </summary>
    public static double? ParseNumber(string? text, string where)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        string withPoint = text.Replace(',', '.');
        bool isNumber = double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsFinite(value))
        {
            throw new EegException(Problem.InvalidInput, $"{where} holds '{text}', which is not a number.");
        }

        return value;
    }

    public bool Has(string column) => Text(column) is not null;

    /// <summary>Null for a missing or empty column. Names match in any case, and with stray spaces.</summary>
    public string? Text(string column)
    {
        if (Cell(column) is not { } value)
        {
            return null;
        }

        string? text = Convert.ToString(Unwrap(value), CultureInfo.InvariantCulture)?.Trim();
        return string.IsNullOrEmpty(text) ? null : text;
    }

    /// <summary>Every column, with empty text for an empty cell.</summary>
    public Dictionary<string, string> Texts()
    {
        Row row = this;
        IEnumerable<string> columns = Unwrap(item) is IDictionary table
            ? table.Keys.Cast<object>().Select(key => $"{key}")
            : PSObject.AsPSObject(item).Properties.Select(property => property.Name);
        return columns
            .Select(column => column.Trim())
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToDictionary(column => column, column => row.Text(column) ?? "");
    }

    public double? Number(string column) => ParseNumber(Text(column), $"The column {column}");

    public bool? Flag(string column) =>
        Text(column)?.ToUpperInvariant() switch
        {
            null => null,
            "TRUE" or "WAHR" or "VRAI" or "YES" or "1" => true,
            "FALSE" or "FALSCH" or "FAUX" or "NO" or "0" => false,
            _ => throw new EegException(
                Problem.InvalidInput,
                $"The column {column} holds '{Text(column)}', which is neither True nor False."
            ),
        };

    private object? Cell(string column)
    {
        bool Matches(string? name) => ChannelSelector.Same(name?.Trim() ?? "", column);
        if (Unwrap(item) is IDictionary table)
        {
            object? key = table.Keys.Cast<object>().FirstOrDefault(name => Matches(name.ToString()));
            return key is null ? null : table[key];
        }

        return PSObject.AsPSObject(item).Properties.FirstOrDefault(property => Matches(property.Name))?.Value;
    }
}
