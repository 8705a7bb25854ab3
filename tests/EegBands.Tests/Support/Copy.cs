namespace EegBands.Tests;

/// <summary>Copies of a recording as another program would leave them: with no trace of where they came from.</summary>
internal static class Copy
{
    public static readonly Dictionary<string, Func<Recording, Recording>> Changes = new()
    {
        ["none"] = recording => recording,
        ["gain and rounding"] = recording => Mapped(recording, sample => 1e-6f * MathF.Round(0.7f * sample)),
        ["1-40 Hz and notch"] = recording =>
            recording.Filter(
                new FilterSettings
                {
                    HighPass = 1,
                    LowPass = 40,
                    Notch = [50],
                }
            ),
        ["8-30 Hz"] = recording => BandPassed(recording, causal: false),
        ["8-30 Hz, causal"] = recording => BandPassed(recording, causal: true),
        ["low-pass 15 Hz"] = recording => recording.Filter(new FilterSettings { LowPass = 15 }),
        ["100 Hz"] = recording => recording.Filter(new FilterSettings { Resample = 100 }),
        ["average reference"] = Referenced,
        ["half the channels"] = EveryOtherChannel,
        ["renamed"] = Renamed,
        ["half, renamed"] = recording => Renamed(EveryOtherChannel(recording)),
        ["cropped"] = Cropped,
        ["4 s segments"] = recording => Segmented(recording, 4),
        ["2 s segments"] = recording => Segmented(recording, 2),
        ["all at once"] = recording =>
            Cropped(EveryOtherChannel(Referenced(BandPassed(recording, causal: true))))
                .Filter(new FilterSettings { Resample = 100 }),
    };

    public static Recording Saved(this Recording recording, string name = "copy") =>
        recording.With(parts =>
            parts with
            {
                Name = name,
                Lineage = new Lineage(Lineage.Hash(System.Text.Encoding.UTF8.GetBytes(name))),
            }
        );

    public static Recording Part(this Recording recording, double from, double to)
    {
        Range kept = recording.ToSamples(from)..recording.ToSamples(to);
        double zero = kept.Start.Value / recording.SampleRate;
        IEnumerable<Marker> inside = recording.Markers.Where(marker => marker.Onset >= zero && marker.Onset < to);
        return recording.With(parts =>
            parts with
            {
                Samples = [.. parts.Samples.Select(channel => channel[kept])],
                Segments = null,
                Markers = [.. inside.Select(marker => marker with { Onset = marker.Onset - zero })],
            }
        );
    }

    /// <summary>Stretches that begin at these times, as segments one after another.</summary>
    public static Recording Segmented(this Recording recording, double seconds, Marker[] trials)
    {
        int length = recording.ToSamples(seconds);
        float[] Joined(float[] channel) =>
            [.. trials.SelectMany(trial => channel.AsSpan(recording.ToSamples(trial.Onset), length).ToArray())];
        double OnsetOf(int trial) => trial * (seconds + 1);
        return recording.With(parts =>
            parts with
            {
                Samples = [.. parts.Samples.Select(Joined)],
                Segments = [.. trials.Select((_, i) => new Segment(OnsetOf(i), i * length, length, parts.SampleRate))],
                Markers = [.. trials.Select((trial, i) => trial with { Onset = OnsetOf(i), Duration = seconds })],
            }
        );
    }

    private static Recording Segmented(Recording recording, double seconds)
    {
        const double Spacing = 6.31;
        int count = (int)(recording.Duration / Spacing);
        return recording.Segmented(
            seconds,
            [.. Enumerable.Range(0, count).Select(i => new Marker(i * Spacing, 0, "T"))]
        );
    }

    private static Recording Cropped(Recording recording) => recording.Part(10.39, 0.7 * recording.Duration);

    private static Recording Mapped(Recording recording, Func<float, float> map)
    {
        // A twentieth of the usual step between samples is coarser than any format.
        float[] Scaled(float[] channel)
        {
            float unit = (float)Make.Rms(recording.Samples[0].Zip(recording.Samples[0].Skip(1), (a, b) => a - b)) / 20;
            return Array.ConvertAll(channel, sample => map(sample / unit));
        }

        return recording.With(parts => parts with { Samples = [.. parts.Samples.Select(Scaled)] });
    }

    private static Recording BandPassed(Recording recording, bool causal) =>
        recording.Filter(new FilterRequest(new FilterSettings { HighPass = 8, LowPass = 30 }) { Causal = causal });

    private static Recording Referenced(Recording recording) =>
        recording.Filter(new FilterRequest(new FilterSettings(), [FilterRequest.Average]));

    private static Recording EveryOtherChannel(Recording recording) =>
        recording.With(parts =>
            parts with
            {
                Channels = [.. parts.Channels.Where((_, c) => c % 2 == 0).Reverse()],
                Samples = [.. parts.Samples.Where((_, c) => c % 2 == 0).Reverse()],
            }
        );

    private static Recording Renamed(Recording recording) =>
        recording.With(parts =>
            parts with
            {
                Channels = [.. parts.Channels.Select((channel, c) => new Channel($"X{c}", channel.Kind))],
            }
        );
}
