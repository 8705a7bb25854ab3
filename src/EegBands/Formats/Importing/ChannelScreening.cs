namespace EegBands;

/// <summary>
/// A channel is EEG by default when nothing says otherwise. This takes that away from those whose values cannot be:
/// through a column of markers, noise would score 100 %.
/// </summary>
internal static class ChannelScreening
{
    private const int FewestSamples = 64;
    private const int FirstProbe = 512;
    private const int ValuesPerRead = 1 << 18;

    // An accelerometer's three axes add up to gravity, in g or in m/s².
    private const double GravityTolerance = 0.15;
    private static readonly double[] Gravity = [1, 9.81];

    public static void Apply(ImportSession session, RecordingFile file)
    {
        int[] all = [.. Enumerable.Range(0, file.Channels.Count)];
        int[] eeg = [.. all.Where(c => file.Channels[c].GuessedKind == ChannelKind.Eeg)];
        Dictionary<int, string> natures = [];
        List<int> codes = [];
        bool hasSignal = eeg.Any(c => !IsInDoubt(file.Channels[c]));
        foreach (
            IGrouping<double, int> rate in eeg.Where(c => IsInDoubt(file.Channels[c]))
                .GroupBy(c => file.Channels[c].SampleRate)
        )
        {
            int[] channels = [.. rate];
            float[][] start = Read(file, channels, 0, FirstProbe);
            ValueHabits[] habits = Watch(session, file, channels, start);
            foreach ((int channel, ValueHabits habit) in channels.Zip(habits))
            {
                hasSignal |= habit.IsSurelySignal;
                if (habit.Nature is { } nature)
                {
                    natures[channel] = nature;
                    codes.AddRange(habit.AreCodes ? [channel] : []);
                }
            }

            foreach (int place in Accelerometers(start))
            {
                natures[channels[place]] = "motion";
            }
        }

        // A file of nothing but ramps and steps is a test signal, and is read as it is.
        if (hasSignal && natures.Count > 0 && natures.Count < eeg.Length)
        {
            Demote(session, file, natures, file.Markers.Count == 0 && codes is [var only] ? only : null);
        }
    }

    /// <summary>An electrode's name, or a kind that the file states, is believed.</summary>
    private static bool IsInDoubt(StoredChannel channel) =>
        channel is { Kind: null, SampleCount: >= FewestSamples }
        && TenFiveSystem.Find(ChannelNames.Clean(channel.Label)) is null;

    private static float[][] Read(RecordingFile file, int[] channels, long first, int most)
    {
        int count = (int)Math.Min(most, file.Channels[channels[0]].SampleCount - first);
        float[][] samples = [.. channels.Select(_ => new float[count])];
        file.Read(channels, first, [.. samples.Select(channel => channel.AsMemory())]);
        return samples;
    }

    /// <summary>
    /// Most channels are signals at first sight. The others are followed until they are, or to the end.
    /// </summary>
    private static ValueHabits[] Watch(ImportSession session, RecordingFile file, int[] channels, float[][] start)
    {
        ValueHabits[] habits = [.. channels.Select(_ => new ValueHabits())];
        int[] open = [.. Enumerable.Range(0, channels.Length)];
        float[][] samples = start;
        for (long done = 0; ; )
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            foreach ((int place, float[] piece) in open.Zip(samples))
            {
                habits[place].Add(piece);
            }

            done += samples[0].Length;
            open = [.. open.Where(place => !habits[place].IsSurelySignal)];
            if (open.Length == 0 || done == file.Channels[channels[0]].SampleCount)
            {
                return habits;
            }

            samples = Read(file, [.. open.Select(place => channels[place])], done, ValuesPerRead / open.Length);
        }
    }

    private static IEnumerable<int> Accelerometers(float[][] start)
    {
        for (int c = 0; c + 2 < start.Length; c++)
        {
            (float[] x, float[] y, float[] z) = (start[c], start[c + 1], start[c + 2]);
            double Length(int t) => Math.Sqrt((x[t] * x[t]) + (y[t] * y[t]) + (z[t] * z[t]));
            bool IsAlways(double gravity) =>
                Enumerable.Range(0, x.Length).Count(t => Math.Abs((Length(t) / gravity) - 1) < GravityTolerance)
                > 0.9 * x.Length;
            if (Gravity.Any(IsAlways))
            {
                yield return c++;
                yield return c++;
                yield return c;
            }
        }
    }

    private static void Demote(ImportSession session, RecordingFile file, Dictionary<int, string> natures, int? codes)
    {
        string NameOf(int c) => file.Channels[c].Label.Length > 0 ? file.Channels[c].Label : $"Ch{c + 1}";
        string found = Prose.List(
            natures.OrderBy(pair => pair.Key).Select(pair => $"{NameOf(pair.Key)} ({pair.Value})")
        );
        string markers = "";
        if (codes is { } channel)
        {
            AddMarkers(session, file, channel);
            markers = $" Markers were taken from {NameOf(channel)}.";
        }

        session.Warn(
            $"By their values, these are not EEG, and are used only if -Channel names them: {found}.{markers}"
        );
        file.Channels =
        [
            .. file.Channels.Select((one, c) => natures.ContainsKey(c) ? one with { Kind = ChannelKind.Other } : one),
        ];
    }

    private static void AddMarkers(ImportSession session, RecordingFile file, int channel)
    {
        var runs = new MarkerRuns(zeroIsIdle: true);
        for (long first = 0; first < file.Channels[channel].SampleCount; first += ValuesPerRead)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            foreach ((int i, float code) in Read(file, [channel], first, ValuesPerRead)[0].Index())
            {
                runs.Add(first + i, float.IsFinite(code) ? Invariant($"{code:0}") : "");
            }
        }

        file.Markers.AddRange(runs.ToMarkers(file, file.Channels[channel].SampleRate));
    }
}
