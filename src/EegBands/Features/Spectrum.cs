namespace EegBands;

/// <summary>One channel's power spectral density.</summary>
public sealed class Spectrum : ChannelRow
{
    private Spectrum(
        SignalSource source,
        int channel,
        WelchSettings settings,
        FrequencyGrid grid,
        ValueList<double> frequencies,
        double[] density
    )
        : base(source, channel)
    {
        Source = source;
        ChannelIndex = channel;
        Settings = settings;
        Grid = grid;
        Density = density;
        Frequencies = frequencies;
        Power = new ValueList<double>(density);
    }

    /// <summary>The frequency of the largest density, in Hz.</summary>
    public double PeakFrequency => Frequencies[Statistics.ArgMax(Density)];

    /// <summary>The power of all the bins, in µV².</summary>
    public double TotalPower => Density.Sum() * Grid.Step;

    /// <summary>The bins, in Hz.</summary>
    public ValueList<double> Frequencies { get; }

    /// <summary>The density in each bin, in µV²/Hz.</summary>
    public ValueList<double> Power { get; }

    internal SignalSource Source { get; }

    internal int ChannelIndex { get; }

    internal WelchSettings Settings { get; }

    internal FrequencyGrid Grid { get; }

    internal double[] Density { get; }

    /// <summary>A spectrum for each source and channel. The sources are equally long parts of one recording.</summary>
    internal static List<Spectrum> Estimate(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        WelchSettings settings,
        WorkContext work
    )
    {
        Recording recording = sources[0].Recording;
        WelchPlan plan = settings.Plan(recording.SampleRate, sources[0].LongestStretch);
        if (plan.Length < Math.Round(settings.SegmentLength * recording.SampleRate))
        {
            work.Warn(
                Invariant($"The data are shorter than a segment of {settings.SegmentLength} s, ")
                    + Invariant($"so bins are {plan.Grid.Step:0.###} Hz apart.")
            );
        }

        SignalSource SourceOf(int row) => sources[row / channels.Length];
        int ChannelOf(int row) => channels[row % channels.Length];

        int rowCount = sources.Count * channels.Length;
        double[]?[] densities = Welch.Estimate(plan, rowCount, row => SourceOf(row).Stretches(ChannelOf(row)), work);
        var frequencies = new ValueList<double>(Enumerable.Range(0, plan.Grid.Count).Select(bin => plan.Grid[bin]));
        List<Spectrum> spectra = new(densities.Length);
        for (int row = 0; row < densities.Length; row++)
        {
            if (densities[row] is { } density)
            {
                spectra.Add(new Spectrum(SourceOf(row), ChannelOf(row), settings, plan.Grid, frequencies, density));
            }
            else
            {
                Channel channel = recording.Channels[ChannelOf(row)];
                work.Warn($"{recording.Name}: channel {channel} has no row where its samples are missing.");
            }
        }

        return spectra;
    }
}
