namespace EegBands;

/// <summary>
/// A file whose samples are one array, at one rate: what BrainVision, EEGLAB, MATLAB and text files come down to.
/// </summary>
internal sealed class ArrayFile : RecordingFile
{
    /// <summary>The label of a trial whose class is not in the file.</summary>
    public const string Unlabelled = "unlabelled";

    private readonly Action<int[], long, Memory<float>[]> _read;
    private readonly int[] _columns;

    /// <param name="read">Fills a target for each column, from a sample on.</param>
    /// <param name="channels">The channels, which share a rate and a length.</param>
    /// <param name="columns">Each channel's place in the array, if some of it is not a channel.</param>
    public ArrayFile(Action<int[], long, Memory<float>[]> read, StoredChannel[] channels, int[]? columns = null)
    {
        _read = read;
        _columns = columns ?? [.. Enumerable.Range(0, channels.Length)];
        Limits.CheckChannels(channels.Length);
        Limits.CheckRate(channels[0].SampleRate);
        Channels = channels;
    }

    public ArrayFile(ArrayLayout layout, StoredChannel[] channels)
        : this(layout.Read, channels) { }

    public double SampleRate => Channels[0].SampleRate;

    /// <summary>Channels of a format that states no unit: microvolts, unless the user says otherwise.</summary>
    public static StoredChannel[] Describe(
        ImportSession session,
        long count,
        IReadOnlyList<string>? names,
        double rate,
        long samples
    )
    {
        var channels = new StoredChannel[Limits.CheckChannels(count)];
        string? unit = session.Options.Unit;
        for (int c = 0; c < channels.Length; c++)
        {
            string name = names?.Count == count ? names[c] : "";
            channels[c] = new StoredChannel(name, unit ?? "uV", rate, samples) { UnitIsAssumed = unit is null };
        }

        return channels;
    }

    /// <summary>Begins a new segment at each sample. No time passes in a break, since its length is unknown.</summary>
    public void BreakAt(IEnumerable<long> samples)
    {
        IEnumerable<long> inside = samples.Where(sample => sample > 0 && sample < Channels[0].SampleCount);
        foreach (long sample in inside.Prepend(0).Distinct().Order())
        {
            Runs.Add(new StoredRun(sample / SampleRate, sample / SampleRate));
        }
    }

    /// <summary>Makes each trial a segment, with a marker that lasts as long.</summary>
    public void MarkTrials(int count, Func<int, string> label)
    {
        long length = Channels[0].SampleCount / count;
        MarkTrials(Enumerable.Range(0, count).Select(trial => new StoredTrial(length, 0, label(trial))));
    }

    /// <summary>
    /// A marker is at its trial's event, or at the start if the trial lacks that, and lasts to the end.
    /// </summary>
    public void MarkTrials(IEnumerable<StoredTrial> trials)
    {
        List<long> starts = [0];
        foreach (StoredTrial trial in trials)
        {
            double before = Math.Round(-trial.Start * SampleRate);
            before = before >= 0 && before < trial.Length ? before : 0;
            string label = trial.Label.Length > 0 ? trial.Label : Unlabelled;
            Markers.Add(new Marker((starts[^1] + before) / SampleRate, (trial.Length - before) / SampleRate, label));
            starts.Add(starts[^1] + trial.Length);
        }

        BreakAt(starts);
    }

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets) =>
        _read([.. channels.Select(c => _columns[c])], firstSample, targets);
}
