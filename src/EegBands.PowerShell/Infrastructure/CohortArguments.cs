using System.Collections;

namespace EegBands.PowerShell;

/// <summary>Reads what users give to -Participant and -Region.</summary>
internal static class CohortArguments
{
    public static ParticipantTable Participants(object[] value, PSCmdlet cmdlet, WorkContext work)
    {
        object[] items = [.. Row.Flatten(value)];
        if (items is [var only] && Paths.Of(only) is { } path)
        {
            return ParticipantTable.Read(Paths.Single(cmdlet, path), work);
        }

        return new ParticipantTable(items.Select(item => new Row(item).Texts()));
    }

    public static ScalpRegion[] Regions(object[]? value)
    {
        static IEnumerable<ScalpRegion> Read(object item) =>
            item is IDictionary own
                ? own
                    .Keys.Cast<object>()
                    .Select(name => new ScalpRegion(
                        $"{name}",
                        [.. Row.Flatten(own[name]).Select(channel => $"{channel}")]
                    ))
                    .OrderBy(region => region.Name, StringComparer.Ordinal)
                : [ScalpRegion.Named($"{item}")];
        return
        [
            .. Row.Flatten(value).SelectMany(Read).DistinctBy(region => region.Name, StringComparer.OrdinalIgnoreCase),
        ];
    }
}
