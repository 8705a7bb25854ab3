namespace EegBands;

/// <summary>What the eyes do in each epoch: where they look, and how much they move and blink.</summary>
internal static class EyeFeatures
{
    private const int Steps = 8;
    private const double BaselineSeconds = 0.5;

    // A Hann window of this length halves 2.5 Hz, and leaves under 3 % of any rhythm from 5 Hz up.
    private const double SmoothingSeconds = 0.4;
    private const double SecondsBetweenPoints = 0.1;

    // How far, in degrees, a channel may lie from a temple or from the brow. F3 and Fz still count.
    private const double ReachOfTemple = 45;
    private const double ReachOfBrow = 55;

    // The brow is set against channels a little behind it, which share the brain's slow waves but not the eyes'.
    private const double BehindBrow = 20;

    private static readonly ScalpPosition Brow = ScalpPosition.Brow;

    public static ControlFeatures Of(SourceEpochs epochs, WorkContext work)
    {
        Derivation[] traces = [.. Traces(epochs)];
        if (traces.Length == 0)
        {
            return ControlFeatures.Lacking("no channel is known to lie near the eyes");
        }

        if (epochs.Length < Steps)
        {
            return ControlFeatures.Lacking("the epochs are too short");
        }

        (double[][] densities, FrequencyGrid grid) = epochs.Spectra(traces, work);
        if (!Passband.Of(densities, grid, epochs.SampleRate).HasSlow)
        {
            return ControlFeatures.Lacking("the file has no slow frequencies left");
        }

        int width = (int)Math.Ceiling(SmoothingSeconds * epochs.SampleRate);
        float[] hann = [.. Enumerable.Range(0, width).Select(t => (float)Math.Pow(double.SinPi((t + 0.5) / width), 2))];
        double[] Row(int epoch) => [.. traces.SelectMany(trace => Describe(epochs, epoch, trace, hann))];
        double[][] rows = work.Map(epochs.Count, Row);
        IEnumerable<int[]> columnsByTrace = Enumerable.Range(0, rows[0].Length).Chunk(rows[0].Length / traces.Length);
        static int[][] Groups(int[] columns) => [columns[..Steps], [columns[Steps]], columns[(Steps + 1)..]];
        return new ControlFeatures(rows, [.. columnsByTrace.SelectMany(Groups)]);
    }

    /// <summary>Left less right at the temples, the brow less what lies behind it, and each EOG channel.</summary>
    private static IEnumerable<Derivation> Traces(SourceEpochs epochs)
    {
        ChannelSite[] Temple(int side) =>
            [
                .. epochs
                    .Near(ScalpPosition.At(95, 50 * side), 0, ReachOfTemple)
                    .Where(site => side * site.Position.X > 0.1)
                    .Take(2),
            ];
        if ((Temple(-1), Temple(1)) is ({ Length: > 0 } left, { Length: > 0 } right))
        {
            yield return new Derivation(left, right);
        }

        if (epochs.Near(Brow, 0, ReachOfBrow) is [var nearest, ..])
        {
            double behind = nearest.Position.DegreesTo(Brow) + BehindBrow;
            yield return new Derivation(
                epochs.Near(Brow, 0, behind),
                epochs.Near(Brow, behind + BehindBrow, 180).Take(6)
            );
        }

        foreach (Channel channel in epochs.Others.Where(channel => channel.Kind == ChannelKind.Eog))
        {
            yield return new Derivation(channel.Name);
        }
    }

    /// <summary>
    /// Three groups: the gaze in eight steps, from the half second before the cue or the window; its plain level; and
    /// how far and how fast it moves, which needs no cue.
    /// </summary>
    private static double[] Describe(SourceEpochs epochs, int position, Derivation trace, float[] hann)
    {
        Epoch epoch = epochs[position];
        float[] samples = epochs.Read(position, trace, 0, epochs.Length);
        double Step(int step) => Statistics.Mean(TrialGroups.Share(samples, step, Steps));
        double[] steps = [.. Enumerable.Range(0, Steps).Select(Step)];

        int before = epoch.Source.ToSamples(BaselineSeconds);
        int first = Math.Min(0, -epoch.Source.ToSamples(epoch.Start) - before);
        double baseline =
            epoch.Slice(first, before) is null || before > epochs.Length - first
                ? double.NaN
                : Statistics.Mean(epochs.Read(position, trace, first, before));
        baseline = double.IsFinite(baseline) ? baseline : steps[0];

        double[] slow = samples.Length > 2 * hann.Length ? Smoothed(samples, hann, epochs.SampleRate) : steps;
        double[] speeds = [.. slow.Zip(slow.Skip(1), (earlier, later) => Math.Abs(later - earlier))];
        return
        [
            .. steps.Select(step => step - baseline),
            steps.Average(),
            Statistics.LogPower(Statistics.StandardDeviation(slow)),
            Statistics.LogPower(speeds.Max()),
            Statistics.LogPower(speeds.Average()),
        ];
    }

    private static double[] Smoothed(float[] samples, float[] hann, double rate)
    {
        int hop = (int)Math.Ceiling(SecondsBetweenPoints * rate);
        double[] points = new double[((samples.Length - hann.Length) / hop) + 1];
        for (int k = 0; k < points.Length; k++)
        {
            points[k] = 2.0 * SpanMath.Dot<float>(hann, samples.AsSpan(k * hop, hann.Length)) / hann.Length;
        }

        return points;
    }
}
