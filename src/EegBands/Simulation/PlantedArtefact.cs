namespace EegBands;

/// <summary>Something that tells simulated classes apart, and is not the brain.</summary>
public enum SimulatedArtefact
{
    /// <summary>
    /// The eyes turn to the left in the first class and to the right in the second, until the trial ends.
    /// </summary>
    Glance,

    /// <summary>The second class has a blink or two more a trial.</summary>
    Blink,

    /// <summary>The jaw is tense on the left, under T7, in the second class.</summary>
    Muscle,
}

/// <summary>
/// An artefact that goes with the classes. It can be added to any recording whose channels have places.
/// </summary>
/// <param name="Kind">What it is.</param>
/// <param name="Size">In µV where it is largest: the height of a glance or a blink, and the RMS of muscle.</param>
internal sealed record PlantedArtefact(SimulatedArtefact Kind, double? Size = null)
{
    private const double SaccadeSeconds = 0.04;
    private const double ClosingSeconds = 0.1;
    private const double OpeningSeconds = 0.25;
    private const double SpreadOfMuscle = 20;

    /// <summary>The site that the muscle lies under.</summary>
    public string Site { get; init; } = "T7";

    /// <summary>Where the second class looks, in degrees from the right toward up.</summary>
    public double Direction { get; init; }

    private double Microvolts =>
        Size
        ?? Kind switch
        {
            SimulatedArtefact.Glance => 60,
            SimulatedArtefact.Blink => 150,
            _ => 14,
        };

    /// <summary>How strongly a place sees a source under a site: a Gaussian of the angle, in degrees.</summary>
    public static Func<ScalpPosition, double> Under(string site, double spread) =>
        place => Math.Exp(-Math.Pow(place.DegreesTo(TenFiveSystem.Find(site)!.Value) / spread, 2) / 2);

    /// <summary>The recording with a source added, in new arrays.</summary>
    public static RecordingParts Add(
        Recording recording,
        float[] source,
        Func<ScalpPosition, double> field,
        double eogGain = 0
    )
    {
        var sites = new ScalpSites(recording);
        float[] Mixed(Channel channel, float[] samples)
        {
            double gain = sites.Find(channel.Name) is { } place ? field(place) : 0;
            float[] sum = new float[samples.Length];
            SpanMath.MultiplyAdd(source, (float)(channel.Kind == ChannelKind.Eog ? eogGain : gain), samples, sum);
            return sum;
        }

        float[][] mixed = [.. recording.Channels.Zip(recording.Samples, Mixed)];
        return recording.Parts with { Samples = mixed, Lineage = Lineage.OfSamples(mixed) };
    }

    /// <param name="recording">One unbroken run, with a lasting marker for each trial.</param>
    /// <param name="classes">The markers' labels, of which the first two get the artefact.</param>
    /// <param name="random">For its size and timing in each trial.</param>
    public RecordingParts AddTo(Recording recording, string[] classes, Random random)
    {
        float[] source = new float[recording.SampleCount];
        foreach (Marker trial in recording.Markers)
        {
            int side = trial.Label == classes[1] ? 1 : -1;
            if (side == 1 || (Kind == SimulatedArtefact.Glance && trial.Label == classes[0]))
            {
                double size = side * Microvolts * (0.6 + (0.8 * random.NextDouble()));
                Func<double, double> shape = Shape(trial.Duration, random);
                int first = recording.ToSamples(trial.Onset);
                for (int t = first; t < Math.Min(source.Length, first + recording.ToSamples(trial.Duration)); t++)
                {
                    source[t] = (float)(size * shape((t - first) / recording.SampleRate));
                }
            }
        }

        if (Kind != SimulatedArtefact.Muscle)
        {
            return Add(recording, source, EyeField(Kind == SimulatedArtefact.Blink ? 90 : Direction), eogGain: 1);
        }

        var signals = new SourceSignals(source.Length, recording.SampleRate, new WorkContext());
        float[] noise = signals.Rhythm(random, 20, Math.Min(200, 0.47 * recording.SampleRate), rms: 1, drift: 0);
        SpanMath.Multiply(source, noise, source);
        return Add(recording, source, Under(Site, SpreadOfMuscle));
    }

    /// <summary>
    /// Two dipoles behind the eyes, which point where the gaze turns. The largest value on the cap's rim is 1.
    /// </summary>
    private static Func<ScalpPosition, double> EyeField(double direction)
    {
        (double up, double right) = double.SinCosPi(direction / 180);
        double OfEye(ScalpPosition place, double side)
        {
            ScalpPosition offset = place - new ScalpPosition(0.33 * side, 0.78, -0.45);
            return offset.Dot(new ScalpPosition(right, 0, up)) / Math.Pow(offset.Length, 3);
        }

        double OfBoth(ScalpPosition place) => OfEye(place, -1) + OfEye(place, 1);
        double largest = Enumerable.Range(-10, 21).Max(step => Math.Abs(OfBoth(ScalpPosition.At(90, 9 * step))));
        return place => OfBoth(place) / largest;
    }

    /// <summary>From 0 at 0 to 1 at 1, without corners.</summary>
    private static double Rise(double share) => Math.Pow(double.SinPi(Math.Clamp(share, 0, 1) / 2), 2);

    /// <summary>One trial's course from 0 to 1, by the seconds since its marker.</summary>
    private Func<double, double> Shape(double duration, Random random)
    {
        if (Kind != SimulatedArtefact.Blink)
        {
            double reaction = 0.2 + (0.2 * random.NextDouble());
            return time => Rise((time - reaction) / SaccadeSeconds) * Rise((duration - time) / SaccadeSeconds);
        }

        double room = duration - ClosingSeconds - OpeningSeconds;
        double[] closed =
        [
            .. Enumerable.Range(0, random.Next(1, 3)).Select(_ => ClosingSeconds + (room * random.NextDouble())),
        ];
        return time =>
            closed.Max(peak =>
                Rise(1 - (time < peak ? (peak - time) / ClosingSeconds : (time - peak) / OpeningSeconds))
            );
    }
}
