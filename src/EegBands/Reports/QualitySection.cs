using System.Xml.Linq;

namespace EegBands;

/// <summary>A table of the data that were tested, a row for each subject's.</summary>
internal static class QualitySection
{
    public static XElement[] Of(Evaluation[] results)
    {
        string[] headings =
        [
            "Subject",
            "Recordings",
            "Channels",
            "Rate",
            "Epochs",
            "Typical swing",
            Invariant($"Over {DataSummary.LargeAmplitude} µV"),
            "Bad channels",
        ];
        IEnumerable<string[]> rows = results.Select(Row).DistinctBy(cells => string.Join('\n', cells));
        string note =
            "Swings are peak to peak within an epoch. The typical one is the median epoch's on the median channel. "
            + "Bad channels are those that Measure-EegQuality finds in the epochs of any one recording.";
        return [Html.Table(headings, rows), Html.Note(note)];
    }

    private static string[] Row(Evaluation result)
    {
        DataSummary data = result.Details.Data!;
        return
        [
            result.Subject,
            Prose.List(data.Recordings, 3),
            $"{data.Channels.Length}",
            Invariant($"{data.SampleRate:0.###}\u00A0Hz"),
            Prose.List(data.Classes.Select(label => $"{label.Key}\u00A0({label.Value})")),
            Invariant($"{data.TypicalAmplitude:0.#}\u00A0µV"),
            Prose.Percent(data.LargeShare),
            Prose.List(data.Bad?.Faults ?? data.OddChannels, 12),
        ];
    }
}
