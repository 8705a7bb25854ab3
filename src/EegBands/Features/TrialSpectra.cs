namespace EegBands;

/// <summary>The Welch densities of each trial and channel, computed once for a pool of trials.</summary>
internal sealed class TrialSpectra
{
    private readonly double[][][] _densities;

    public TrialSpectra(TrialSet trials, WelchSettings settings, SampleWindow window, WorkContext work)
    {
        WelchPlan plan = settings.Plan(trials.SampleRate, window.Length);
        Grid = plan.Grid;
        _densities = trials.PerEpoch(new Key(plan, window), all => Estimate(all, plan, window, work), work);
    }

    public FrequencyGrid Grid { get; }

    /// <summary>Of every trial and channel.</summary>
    public double[][] All => [.. _densities.SelectMany(trial => trial)];

    public double[] this[int trial, int channel] => _densities[trial][channel];

    /// <summary>A row a trial, a column a bin.</summary>
    public Matrix OfChannel(int channel) => Matrix.FromRows([.. _densities.Select(trial => trial[channel])]);

    /// <summary>[trial][channel][bin], with zeros where samples are missing.</summary>
    private static double[][][] Estimate(TrialSet trials, WelchPlan plan, SampleWindow window, WorkContext work)
    {
        int channels = trials.Channels.Length;
        Stretch[] StretchesOf(int row) => [trials.Stretch(row / channels, row % channels, window)];

        double[]?[] densities = Welch.Estimate(plan, trials.Count * channels, StretchesOf, work);
        return [.. densities.Select(density => density ?? new double[plan.Grid.Count]).Chunk(channels)];
    }

    private sealed record Key(WelchPlan Plan, SampleWindow Window) : IMemoryKey<double[][]>;
}
