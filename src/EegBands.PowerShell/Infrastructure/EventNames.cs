using System.Collections;

namespace EegBands.PowerShell;

/// <summary>Reads what users give as -Event: labels, wildcards, and hashtables from those to class names.</summary>
internal static class EventNames
{
    public static EventClass[] Read(object[] value) => [.. Row.Flatten(value).SelectMany(ReadOne)];

    // A hashtable has no order, so exact labels are put before wildcards.
    private static IEnumerable<EventClass> ReadOne(object item) =>
        item is IDictionary table
            ? table
                .Keys.Cast<object>()
                .Select(key => new EventClass($"{key}", $"{table[key]}"))
                .OrderBy(entry => WildcardPattern.ContainsWildcardCharacters(entry.Pattern))
                .ThenBy(entry => entry.Pattern, StringComparer.Ordinal)
            : [new EventClass(LanguagePrimitives.ConvertTo<string>(item))];
}
