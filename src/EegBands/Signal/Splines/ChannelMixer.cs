namespace EegBands;

/// <summary>Replaces some channels by weighted sums of channels. It has no state.</summary>
internal sealed unsafe class ChannelMixer
{
    private const double Smoothing = 1e-5;

    // A second derivative magnifies noise. With this much, the result is closest to MNE's over all channels.
    private const double LaplacianSmoothing = 2e-5;

    // The sources of so many samples stay in the cache.
    private const int SamplesAtOnce = 256;
    private const int SamplesPerTask = 1 << 15;

    private readonly int[] _sources;
    private readonly float[] _weights;

    private ChannelMixer(int[] sources, int[] targets, IEnumerable<double[]> weights)
    {
        _sources = sources;
        Targets = targets;
        _weights = [.. weights.SelectMany(row => row).Select(weight => (float)weight)];
    }

    public int[] Targets { get; }

    public static ChannelMixer Interpolating(Interpolation repair, Func<string, int> indexOf)
    {
        var spline = new SphericalSpline([.. repair.Sources.Select(site => site.Position)], Smoothing);
        return new ChannelMixer(
            [.. repair.Sources.Select(site => indexOf(site.Name))],
            [.. repair.Targets.Select(site => indexOf(site.Name))],
            repair.Targets.Select(site => spline.ValueAt(site.Position))
        );
    }

    public static ChannelMixer Laplacian(ChannelSite[] sites, Func<string, int> indexOf)
    {
        var spline = new SphericalSpline([.. sites.Select(site => site.Position)], LaplacianSmoothing);
        int[] channels = [.. sites.Select(site => indexOf(site.Name))];
        return new ChannelMixer(channels, channels, sites.Select(site => spline.LaplacianAt(site.Position)));
    }

    /// <summary>Null for a cleaning that removes nothing.</summary>
    public static ChannelMixer? Cleaning(Cleaning cleaning, Func<string, int> indexOf)
    {
        int[] channels = [.. cleaning.Channels.Select(indexOf)];
        return channels.Length == 0 ? null : new ChannelMixer(channels, channels, cleaning.Weights);
    }

    /// <summary>A signal for each row of the weights, which are no more than the signals.</summary>
    public static float[][] Mix(Matrix weights, float[][] signals, WorkContext work)
    {
        var mixer = new ChannelMixer(
            [.. Enumerable.Range(0, signals.Length)],
            [.. Enumerable.Range(0, weights.Rows)],
            weights.Values.Chunk(weights.Columns)
        );
        return mixer.Apply(signals, work)[..weights.Rows];
    }

    /// <summary>The targets are new arrays, and the other channels are shared with the input.</summary>
    public float[][] Apply(float[][] input, WorkContext work)
    {
        int length = input[0].Length;
        float[][] output = [.. input];
        foreach (int target in Targets)
        {
            output[target] = new float[length];
        }

        work.For(
            (length + SamplesPerTask - 1) / SamplesPerTask,
            () => new Scratch((long)(_sources.Length + Targets.Length) * SamplesAtOnce),
            (task, scratch) =>
            {
                int end = (int)Math.Min(length, (task + 1L) * SamplesPerTask);
                for (int first = task * SamplesPerTask; first < end; first += SamplesAtOnce)
                {
                    Mix(input, output, first, Math.Min(SamplesAtOnce, end - first), scratch);
                }
            }
        );
        return output;
    }

    private void Mix(float[][] input, float[][] output, int first, int count, Scratch scratch)
    {
        int width = Lanes.RoundUp(count);
        long results = (long)_sources.Length * width;
        for (int s = 0; s < _sources.Length; s++)
        {
            input[_sources[s]].AsSpan(first, count).CopyTo(scratch.Slice((long)s * width, count));
        }

        fixed (float* weights = _weights)
        {
            var rows = new MatrixProduct.Strided(weights, _sources.Length, 1);
            var shape = new ProductShape(Targets.Length, width, _sources.Length);
            MatrixProduct.Multiply(rows, scratch.Pointer, scratch.Pointer + results, shape);
        }

        for (int t = 0; t < Targets.Length; t++)
        {
            scratch.Slice(results + ((long)t * width), count).CopyTo(output[Targets[t]].AsSpan(first));
        }
    }
}
