namespace EegBands;

/// <summary>The seconds of some recordings that components are learned from, from 1 to 100 Hz and end to end.</summary>
internal sealed class FitSamples
{
    /// <summary>With fewer, each component holds too much of the brain beside its artefact.</summary>
    public const int FewestChannels = 8;

    /// <summary>In less time a person may not even blink.</summary>
    public const int FewestSeconds = 20;

    private const int MostSeconds = 900;

    // For each channel, which bounds the memory at high rates.
    private const int MostSamples = 500_000;

    // Drift is no fixed source, and above this range there is little but the amplifier's noise.
    private const double HighPass = 1;
    private const double LowPass = 100;

    // A second is left out if its median channel is so many times louder or quieter than usual: the cap was moved or
    // unplugged. A blink reaches too few channels for that.
    private const double FarFromUsual = 6;

    public FitSamples(Recording[] recordings, WorkContext work)
    {
        Recording first = recordings[0];
        Name = NameOf(recordings);
        Rate = first.SampleRate;
        if (recordings.FirstOrDefault(recording => recording.SampleRate != Rate) is { } other)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                $"{other.Name} and {first.Name} differ in their sample rates. Give them one with -Resample first."
            );
        }

        Channels = Usable(recordings, ChannelKind.Eeg);
        RequireChannels(Name, Channels.Length);
        string[] names = [.. Channels, .. Usable(recordings, ChannelKind.Eog)];
        int wanted = (int)Math.Min(MostSeconds, MostSamples / Rate);
        int perRecording = Math.Max(FewestSeconds, wanted / recordings.Length);
        float[][][] seconds = [.. recordings.SelectMany(one => GoodSeconds(one, names, perRecording, work))];
        if (seconds.Length < FewestSeconds)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"{Name}: independent components take {FewestSeconds} s without gaps, missing samples or bad spans, "
                    + $"and there are {seconds.Length}. Use a longer recording, or -OcularChannel for the eyes."
            );
        }

        float[][] joined = work.Map(names.Length, c => Join(seconds, c));
        Eeg = joined[..Channels.Length];
        Eog = joined[Channels.Length..];
        Seconds = seconds.Length;
    }

    public string Name { get; }

    public double Rate { get; }

    public int Seconds { get; }

    /// <summary>The EEG channels that are usable in every recording.</summary>
    public string[] Channels { get; }

    public float[][] Eeg { get; }

    public float[][] Eog { get; }

    public static string NameOf(IEnumerable<Recording> recordings) =>
        Prose.List(recordings.Select(recording => recording.Name), most: 3);

    public static void RequireChannels(string owner, int count)
    {
        if (count < FewestChannels)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"{owner}: independent components take {FewestChannels} good EEG channels, and there are {count}. "
                    + "With so few channels, use -OcularChannel for the eyes, or Find-BestBands -Guard."
            );
        }
    }

    private static string[] Usable(Recording[] recordings, ChannelKind kind)
    {
        bool IsUsable(Recording recording, string name)
        {
            int c = ChannelSelector.Find(recording.Channels, name);
            if (c < 0 || recording.Channels[c].Kind != kind || recording.Channels[c].IsBad)
            {
                return false;
            }

            float[] samples = recording.Samples[c];
            (float low, float high) = SampleQuality.Range(samples);
            bool isMostlyMissing = SampleQuality.HasMissing(samples) && 2 * samples.Count(float.IsNaN) > samples.Length;
            return low < high && !isMostlyMissing;
        }

        IEnumerable<string> names = recordings[0].Channels.Select(channel => channel.Name);
        return [.. names.Where(name => recordings.All(recording => IsUsable(recording, name)))];
    }

    private static float[] Join(float[][][] seconds, int channel)
    {
        int length = seconds[0][channel].Length;
        float[] joined = new float[seconds.Length * length];
        for (int s = 0; s < seconds.Length; s++)
        {
            seconds[s][channel].CopyTo(joined, s * length);
        }

        SpanMath.Subtract(joined, (float)Statistics.Mean(joined), joined);
        return joined;
    }

    /// <summary>The first sample of each whole second that lies in one segment and in no rejected span.</summary>
    private static IEnumerable<int> Starts(Recording recording, int length)
    {
        foreach (Segment segment in recording.Segments)
        {
            for (int first = segment.FirstSample; first + length <= segment.EndSample; first += length)
            {
                double onset = segment.Onset + ((first - segment.FirstSample) / recording.SampleRate);
                if (!recording.Parts.Rejected.Any(span => span.Onset < onset + 1 && onset < span.Onset + span.Duration))
                {
                    yield return first;
                }
            }
        }
    }

    private IEnumerable<float[][]> GoodSeconds(Recording recording, string[] names, int most, WorkContext work)
    {
        int length = Math.Max(1, recording.ToSamples(1));
        var band = new FilterSettings { HighPass = HighPass, LowPass = Rate > 2.5 * LowPass ? LowPass : null };
        Recording filtered = RecordingFilter.Replay(recording, [band], causal: false, work);
        float[][] channels = [.. names.Select(name => filtered.Samples[ChannelSelector.Find(filtered.Channels, name)])];

        bool IsWhole(int first) => !channels.Any(channel => SampleQuality.HasMissing(channel.AsSpan(first, length)));
        double Level(int first) =>
            Statistics.Median(
                channels.Take(Channels.Length).Select(x => Math.Sqrt(Statistics.SumOfSquares(x.AsSpan(first, length))))
            );

        int[] whole = [.. Starts(recording, length).Where(IsWhole)];
        int[] starts = [.. QualityWindows.Spread(whole.Length, most).Select(s => whole[s])];
        double[] levels = work.Map(starts.Length, s => Level(starts[s]));
        double usual = Statistics.Median(levels.DefaultIfEmpty());
        return starts
            .Where((_, s) => levels[s] < FarFromUsual * usual && levels[s] > usual / FarFromUsual)
            .Select(first => Array.ConvertAll(channels, channel => channel[first..(first + length)]));
    }
}
