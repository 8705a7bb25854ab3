namespace EegBands;

/// <summary>
/// Reads an EEGLAB data set, with its samples inside or in a .fdt file beside it, continuous or in epochs.
/// </summary>
internal static class EeglabReader
{
    public static bool Recognizes(MatNode set) =>
        set.FieldNames.Contains("srate") && set.FieldNames.Contains("pnts") && set.FieldNames.Contains("data");

    public static ArrayFile Open(ImportSession session, MatNode set)
    {
        int channelCount = Limits.CheckChannels((long)Positive(set, "nbchan"));
        double rate = Limits.CheckRate(Positive(set, "srate"));
        double trials = Math.Max(1, Math.Floor(set["trials"].Scalar ?? 1));
        double trialLength = Math.Ceiling(Positive(set, "pnts"));

        // The field holds either the samples or the name of their file.
        MatNode data = set["data"];
        bool isExternal = data.Numbers is null;
        bool isTransposed = data.Characters?.EndsWith(".dat", StringComparison.OrdinalIgnoreCase) == true;
        StoredArray array = data.Numbers?.Invoke() ?? OpenDataFile(session, data.Text);
        long values = isExternal ? array.Source.Length / sizeof(float) : data.Count;
        long samples = values / channelCount;

        double expected = trialLength * trials;
        if (samples != expected)
        {
            string mismatch = Invariant(
                $"It should have {expected} samples of {channelCount} channels, and its data hold {samples}"
            );
            bool onlyLacksItsEnd = samples < expected && trials == 1 && isExternal && !isTransposed;
            if (!onlyLacksItsEnd)
            {
                throw EegException.Damaged($"{mismatch}.");
            }

            session.Warn($"{mismatch}. Read those.");
        }

        // EEGLAB keeps microvolts.
        string unit = session.Options.Unit ?? "uV";
        MatNode places = set["chanlocs"];
        string nose = set["chaninfo"]["nosedir"].Text;
        var channels = new StoredChannel[channelCount];
        for (int c = 0; c < channelCount; c++)
        {
            string label = places["labels", c].Text;
            channels[c] = new StoredChannel(label, unit, rate, samples)
            {
                Kind = KindOf(places["type", c]),
                Position = PositionOf(places, c, nose),
            };
        }

        ArrayLayout layout = isTransposed
            ? ArrayLayout.Vectorized(array, samples)
            : ArrayLayout.Multiplexed(array, channelCount);
        var file = new ArrayFile(layout, channels)
        {
            Subject = set["subject"].Text,
            Acquisition = new Acquisition { Reference = set["ref"].Text },
        };

        List<long> boundaries = ReadEvents(session, set["event"], file);
        IEnumerable<long> trialStarts = Enumerable.Range(0, (int)trials).Select(trial => trial * (long)trialLength);
        file.BreakAt(trialStarts.Concat(boundaries));
        return file;
    }

    private static double Positive(MatNode set, string field)
    {
        double value = set[field].Scalar ?? 0;
        if (value <= 0)
        {
            throw EegException.Damaged($"Its field '{field}' is not a positive number.");
        }

        return value;
    }

    private static StoredArray OpenDataFile(ImportSession session, string name)
    {
        ByteSource source = session.OpenCompanion(name, ".fdt")
            ?? throw new EegException(Problem.FileNotFound, $"Its data file, '{name}', is not in its folder.");
        return new StoredArray(source, 0, SampleType.Float32);
    }

    /// <summary>The nose is along +X unless the set names another direction.</summary>
    private static ScalpPosition PositionOf(MatNode places, int channel, string nose)
    {
        double Axis(string name) => places[name, channel].Scalar ?? double.NaN;
        double x = Axis("X");
        double y = Axis("Y");
        (double front, double left) = nose.ToUpperInvariant() switch
        {
            "+Y" => (y, -x),
            "-X" => (-x, -y),
            "-Y" => (-y, x),
            _ => (x, y),
        };
        return ScalpPosition.FromNoseFirst(front, left, Axis("Z"));
    }

    /// <summary>Null where the type says nothing, so that the label decides.</summary>
    private static ChannelKind? KindOf(MatNode type)
    {
        if (string.IsNullOrEmpty(type.Characters))
        {
            return null;
        }

        ChannelKind? kind = ChannelNames.KindOfType(type.Characters);
        return kind == ChannelKind.Other ? null : kind;
    }

    /// <summary>Adds the markers to the file, and returns the sample that follows each boundary.</summary>
    private static List<long> ReadEvents(ImportSession session, MatNode events, ArrayFile file)
    {
        List<long> boundaries = [];
        if (events.Field is null)
        {
            return boundaries;
        }

        for (int i = 0; i < events.Count; i++)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            string label = events["type", i].Text;
            if (events["latency", i].Scalar is not { } latency)
            {
                continue;
            }

            // Latencies count from 1, and a boundary lies halfway between two samples.
            double sample = latency - 1;
            if (label is "boundary" or "-99")
            {
                boundaries.Add((long)Math.Ceiling(sample));
                continue;
            }

            double length = events["duration", i].Scalar ?? 0;
            double duration = length > 1 ? length / file.SampleRate : 0;
            file.Markers.Add(new Marker(sample / file.SampleRate, duration, label));
        }

        return boundaries;
    }
}
