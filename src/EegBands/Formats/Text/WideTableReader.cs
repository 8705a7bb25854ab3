namespace EegBands;

/// <summary>Reads text with a row a trial, as in BCI Competition II, or with a row a channel.</summary>
internal static class WideTableReader
{
    private const int WidestTableOfChannels = 600;

    // BCI Competition II set Ia: 3.5 s of six channels at 256 Hz. The last four are named after the nearest 10-20 sites.
    private const int IaSamples = 6 * 896;
    private const double IaRate = 256;
    private static readonly string[] IaNames = ["A1", "A2", "FC3", "CP3", "FC4", "CP4"];

    public static bool Applies(TextLayout layout, ImportOptions options) =>
        options.Layout switch
        {
            null => layout.Headings is null
                && (layout.Width > WidestTableOfChannels || options.ChannelCount is not null),
            DataLayout.SamplesByChannels => false,
            DataLayout.ChannelsBySamples or DataLayout.TrialPerRow => true,
            _ => throw new EegException(
                Problem.InvalidSetting,
                $"A text file has rows and columns only, so it cannot be {options.Layout}."
            ),
        };

    public static ArrayFile Open(ImportSession session, TextLayout layout)
    {
        ImportOptions options = session.Options;
        NumberReader numbers = NumberReader.For(layout.Sample.SelectMany(row => row.Take(2000)));
        List<float> values = [];
        List<string> firstCells = [];
        DelimitedText.Read(
            session.File,
            layout.Separator,
            layout.FirstDataLine,
            row =>
            {
                if (row.IsComment)
                {
                    return;
                }

                Limits.CheckArray(values.Count + (long)row.Count, "table");
                firstCells.Add(
                    row.Count == layout.Width
                        ? row[0].ToString()
                        : throw EegException.Damaged(
                            $"Line {row.Line} has {row.Count} cells, where {layout.Width} are expected."
                        )
                );
                for (int cell = 0; cell < row.Count; cell++)
                {
                    values.Add(cell == 0 && layout.IsText[0] ? float.NaN : (float)numbers.Read(row[cell], row.Line));
                }
            },
            session.Work.Cancellation
        );

        int width = layout.Width,
            rows = firstCells.Count;
        int? count = options.ChannelCount ?? options.ChannelNames?.Length;
        bool isIa =
            width is IaSamples or IaSamples + 1 && count is null or 6 && options.Layout != DataLayout.ChannelsBySamples;
        double rate = options.SampleRate
            ?? (
                isIa
                    ? IaRate
                    : throw new EegException(
                        Problem.InvalidSetting,
                        "It states no sample rate. Give one with -SampleRate."
                    )
            );
        StoredArray From(int cell) => new(new FloatSource(values), 4 * cell, SampleType.Float32);
        string[] classes =
        [
            .. firstCells.Select((cell, row) => layout.IsText[0] ? cell : Invariant($"{values[row * width]}")),
        ];
        bool startsWithClass = layout.IsText[0]
            ? classes.Distinct().Count() < rows
            : Enumerable
                .Range(0, rows)
                .All(row => values[row * width] is var x && float.IsInteger(x) && Math.Abs(x) < 10);
        if (
            options.Layout == DataLayout.ChannelsBySamples
            || (options.Layout is null && !isIa && !startsWithClass && (count ?? rows) == rows)
        )
        {
            int named = layout.IsText[0] ? 1 : 0;
            if (options.Layout is null)
            {
                session.Warn(
                    $"With {width} columns, each of its {Prose.Count(rows, "row")} was taken as a channel. -Layout says otherwise."
                );
            }

            return new ArrayFile(
                ArrayLayout.Vectorized(From(named), width),
                ArrayFile.Describe(session, rows, named == 1 ? firstCells : null, rate, width - named)
            );
        }

        int channels = count
            ?? (
                isIa
                    ? IaNames.Length
                    : throw new EegException(
                        Problem.InvalidSetting,
                        $"Each row seems to be a trial: a class, then {width - 1} samples. Say how many channels those are with -ChannelCount."
                    )
            );
        int skipped = channels == 1 ? (startsWithClass ? 1 : 0) : width % channels,
            length = (width - skipped) / channels;
        if (skipped > 1 || length == 0)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"A row of {width} cells does not divide into {channels} channels, with or without a class."
            );
        }

        if (isIa && (count is null || options.SampleRate is null))
        {
            session.Warn(
                Invariant(
                    $"It has the shape of BCI Competition II set Ia, and was read as that: a trial a row, six channels at {rate} Hz."
                )
            );
        }

        var file = new ArrayFile(
            new ArrayLayout(From(skipped), length, 1, width, length),
            ArrayFile.Describe(session, channels, isIa ? IaNames : null, rate, (long)rows * length)
        );
        file.MarkTrials(rows, trial => skipped == 1 ? classes[trial] : ArrayFile.Unlabelled);
        return file;
    }
}
