using System.Xml.Linq;

namespace EegBands;

/// <summary>
/// Whether recordings are usable: the bad channels, what to do about them, the traces and every measure.
/// </summary>
internal sealed class QualityReport(Recording[] recordings, WorkContext work)
{
    private const int MostDrawn = 2;

    // Hum is worth a filter once it reaches this share of the signal's amplitude.
    private const double NotableHum = 0.5;

    private readonly ChannelQuality[][] _rows = [.. recordings.Select(recording => ChannelQuality.Of(recording, work))];

    public string Title => $"Signal quality of {Prose.List(recordings.Select(recording => recording.Name), 3)}";

    public XElement Finding => Html.Block("finding", _rows.SelectMany(Sentences).Select(text => Html.Text("p", text)));

    /// <param name="firstFigure">The number of figures that the page has besides.</param>
    public XElement[] Details(int firstFigure)
    {
        IEnumerable<ChannelQuality[]> worstFirst = _rows.OrderByDescending(rows => rows.Count(row => row.IsBad));
        var drawn = new TrialInput(worstFirst.Take(MostDrawn).Select(rows => rows[0].Source), []);
        ChannelQuality[] all = [.. _rows.SelectMany(rows => rows)];
        XElement[] bad = all.Any(row => row.IsBad) ? [Table(all.Where(row => row.IsBad))] : [];
        string note =
            "Amplitude is the root mean square from 2 to 45 Hz in the median second. Noise is the part above 25 Hz "
            + "that no neighbour shares, and Line the part at 50 or 60 Hz. Correlation is with the neighbour that is "
            + "most alike. A second is spoilt if it is flat, or swings far more than the neighbours do.";
        return
        [
            .. bad,
            Html.Figures(TraceView.Whole.Draw(drawn, work), firstFigure),
            Html.Folded("Every channel", [Table(all), Html.Note(note)]),
        ];
    }

    private static XElement Table(IEnumerable<ChannelQuality> rows)
    {
        static string Size(double value) => value < 100 ? Invariant($"{value:G3}") : Invariant($"{value:0}");
        static string[] Cells(ChannelQuality row) =>
            [
                row.Recording,
                row.Channel,
                Size(row.Amplitude),
                Size(row.Noise),
                Size(row.LineNoise),
                Invariant($"{row.Correlation:0.00}"),
                Prose.Percent(row.SpoiltShare),
                row.Reason,
            ];
        string[] headings = ["Recording", "Channel", "Amplitude", "Noise", "Line", "Correlation", "Spoilt", "Faults"];
        return Html.Table(headings, rows.Select(Cells));
    }

    private static IEnumerable<string> Sentences(ChannelQuality[] rows)
    {
        Recording recording = rows[0].Source;
        ChannelQuality[] bad = [.. rows.Where(row => row.IsBad)];
        string channels = Prose.Count(rows.Length, "channel");
        string listed = Prose.List(bad.Select(row => row.ToString()), 8);
        string advice = ArtefactAdvice.ForBadChannels(BadChannels.Of([rows]));
        string verdict =
            bad.Length == 0
                ? $"none of its {channels} is bad."
                : $"{bad.Length} of {channels} {(bad.Length == 1 ? "is" : "are")} bad: {listed}. {advice}";
        yield return Invariant(
            $"{recording.Name}, {recording.Duration:0.#} s at {recording.SampleRate:0.###} Hz: {verdict}"
        );

        if (ChannelQuality.ManyBridges(rows) is { } bridges)
        {
            yield return bridges;
        }

        ChannelQuality[] humming = [.. rows.Where(row => row.LineNoise > NotableHum * row.Amplitude)];
        if (2 * humming.Length > rows.Length)
        {
            double mains = Statistics.Quantile(humming.Select(row => row.LineFrequency), 0.5) < 55 ? 50 : 60;
            yield return Invariant($"Most channels hum at {mains} Hz. Invoke-EegFilter -Notch {mains} removes that.");
        }

        if (rows.Length < QualityJudge.FewestToCompare)
        {
            yield return "So few channels cannot be compared with each other, so noise would go unnoticed.";
        }
    }
}
