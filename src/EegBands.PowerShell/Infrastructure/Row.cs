using System.Collections;
using System.Globalization;

namespace EegBands.PowerShell;

/// <summary>Reads the columns of whatever a user passes as a row: an object, a hashtable, a line of Import-Csv, or a job's output.</summary>
internal readonly struct Row(object item)
{
    public static object Unwrap(object item) =>
        item is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : item;

    /// <summary>One item, or the items of nested collections. Text and hashtables count as one.</summary>
    public static IEnumerable<object> Flatten(object? value) =>
        value is null
            ? []
            : Unwrap(value) switch
            {
                IEnumerable items and not (string or IDictionary) => items.Cast<object?>().SelectMany(Flatten),
                var single => [single],
            };

    /// <summary>Takes a decimal comma, which Export-Csv writes under many cultures and which PowerShell would read as 5 for 0,5.</summary>
    public static double? ParseNumber(string? text, string where) =>
        string.IsNullOrWhiteSpace(text) ? null
        : double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
        : throw new EegException(Problem.InvalidInput, $"{where} holds '{text}', which is not a number.");

    public bool Has(string column) => Text(column) is not null;

    /// <summary>Null for a missing or empty column. Names match in any case, and with stray spaces.</summary>
    public string? Text(string column)
    {
        bool Matches(string? name) => ChannelSelector.Same(name?.Trim() ?? "", column);
        object? value = Unwrap(item) is IDictionary table
            ? table.Keys.Cast<object>().Where(key => Matches(key.ToString())).Select(key => table[key]).FirstOrDefault()
            : PSObject.AsPSObject(item).Properties.FirstOrDefault(property => Matches(property.Name))?.Value;
        return value is null ? null
            : Convert.ToString(Unwrap(value), CultureInfo.InvariantCulture)?.Trim() is { Length: > 0 } text ? text
            : null;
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
}
