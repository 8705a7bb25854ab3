namespace EegBands;

/// <summary>
/// A file whose samples are one array, at one rate: what BrainVision, EEGLAB, MATLAB and text files come down to.
/// </summary>
internal sealed class ArrayFile : RecordingFile
{
    /// <summary>The label of a trial whose class is not in the file.</summary>
    public const string Unlabelled = "unlabelled";

    private readonly ArrayLayout _layout;
    private readonly int[] _columns;

    /// <param name="layout">The samples.</param>
    /// <param name="channels">The channels, which share a rate and a length.</param>
    /// <param name="columns">Each channel's place in the array, if some of it is not a channel.</param>
    public ArrayFile(ArrayLayout layout, StoredChannel[] channels, int[]? columns = null)
    {
        _layout = layout;
        _columns = columns ?? [.. Enumerable.Range(0, channels.Length)];
        Limits.CheckChannels(channels.Length);
        Limits.CheckRate(channels[0].SampleRate);
        Channels = channels;
    }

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
        BreakAt(Enumerable.Range(0, count).Select(trial => trial * length));
        for (int trial = 0; trial < count; trial++)
        {
            Markers.Add(new Marker(trial * length / SampleRate, length / SampleRate, label(trial)));
        }
    }

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets) =>
        _layout.Read([.. channels.Select(c => _columns[c])], firstSample, targets);
}
