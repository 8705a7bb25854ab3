using System.Collections;

namespace EegBands.PowerShell;

/// <summary>Reads what users give as -Event: labels, wildcards, and hashtables from those to class names.</summary>
internal static class EventNames
{
    public static EventClass[] Read(object[] value) => [.. Row.Flatten(value).SelectMany(ReadOne)];

    private static IEnumerable<EventClass> ReadOne(object item)
    {
        if (item is not IDictionary table)
        {
            return [new EventClass(LanguagePrimitives.ConvertTo<string>(item))];
        }

        // A hashtable has no order, so exact labels are put before wildcards.
        return table
            .Keys.Cast<object>()
            .Select(key => new EventClass($"{key}", $"{table[key]}"))
            .OrderBy(entry => WildcardPattern.ContainsWildcardCharacters(entry.Pattern))
            .ThenBy(entry => entry.Pattern, StringComparer.Ordinal);
    }
}
