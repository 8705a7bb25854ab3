namespace EegBands;

/// <summary>Reads an EEGLAB data set, with its samples inside or in a .fdt file beside it, continuous or in epochs.</summary>
internal static class EeglabReader
{
    public static bool Recognizes(MatNode set) =>
        set.FieldNames.Contains("srate") && set.FieldNames.Contains("pnts") && set.FieldNames.Contains("data");

    public static ArrayFile Open(ImportSession session, MatNode set)
    {
        double Required(string field) =>
            set[field].Scalar is > 0 and var value
                ? value
                : throw EegException.Damaged($"Its field '{field}' is not a positive number.");
        int count = Limits.CheckChannels((long)Required("nbchan"));
        double rate = Limits.CheckRate(Required("srate")),
            trials = Math.Max(1, Math.Floor(set["trials"].Scalar ?? 1)),
            points = Math.Ceiling(Required("pnts"));

        MatNode data = set["data"];
        bool isTransposed = data.Characters?.EndsWith(".dat", StringComparison.OrdinalIgnoreCase) == true;
        StoredArray array = data.Numbers?.Invoke()
            ?? new StoredArray(
                session.OpenCompanion(data.Text, ".fdt")
                    ?? throw new EegException(
                        Problem.FileNotFound,
                        $"Its data file, '{data.Text}', is not in its folder."
                    ),
                0,
                SampleType.Float32
            );
        long held = (data.Numbers is null ? array.Source.Length / 4 : data.Count) / count;
        if (held != points * trials)
        {
            string mismatch = Invariant(
                $"It should have {points * trials} samples of {count} channels, and its data hold {held}"
            );
            session.Warn(
                held < points * trials && trials == 1 && data.Numbers is null && !isTransposed
                    ? $"{mismatch}. Read those."
                    : throw EegException.Damaged($"{mismatch}.")
            );
        }

        // EEGLAB keeps microvolts.
        MatNode places = set["chanlocs"];
        StoredChannel[] channels =
        [
            .. Enumerable
                .Range(0, count)
                .Select(c => new StoredChannel(places["labels", c].Text, session.Options.Unit ?? "uV", rate, held)
                {
                    Kind =
                        places["type", c].Characters is { Length: > 0 } type
                        && ChannelNames.KindOfType(type) is not ChannelKind.Other and var kind
                            ? kind
                            : null,
                }),
        ];
        var file = new ArrayFile(
            isTransposed ? ArrayLayout.Vectorized(array, held) : ArrayLayout.Multiplexed(array, count),
            channels
        )
        {
            Subject = set["subject"].Text,
        };

        // Latencies count from 1, and a boundary lies halfway between two samples.
        List<long> breaks = [.. Enumerable.Range(0, (int)trials).Select(trial => trial * (long)points)];
        MatNode events = set["event"];
        for (int i = 0; events.Field is not null && i < events.Count; i++)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            (string label, double? latency) = (events["type", i].Text, events["latency", i].Scalar - 1);
            if (latency is { } boundary && label is "boundary" or "-99")
            {
                breaks.Add((long)Math.Ceiling(boundary));
            }
            else if (latency is { } sample)
            {
                file.Markers.Add(
                    new Marker(
                        sample / rate,
                        events["duration", i].Scalar is > 1 and var length ? length / rate : 0,
                        label
                    )
                );
            }
        }

        file.BreakAt(breaks);
        return file;
    }
}
