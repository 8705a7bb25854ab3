namespace EegBands;

/// <summary>The Welch densities of each trial and channel, computed once for a pool of trials.</summary>
internal sealed class TrialSpectra
{
    private readonly double[][][] _densities;

    public TrialSpectra(TrialSet trials, WelchSettings settings, SampleWindow window, WorkContext work)
    {
        WelchPlan plan = settings.Plan(trials.SampleRate, window.Length);
        int channels = trials.Channels.Length;
        Grid = plan.Grid;
        _densities = trials.Shared<double[][]>((plan, window), all =>
            [
                .. Welch
                    .Estimate(plan, all.Count * channels, i => [all.Stretch(i / channels, i % channels, window)], work)
                    .Select(density => density ?? new double[plan.Grid.Count])
                    .Chunk(channels),
            ]
        );
    }

    public FrequencyGrid Grid { get; }

    public double[] this[int trial, int channel] => _densities[trial][channel];

    /// <summary>A row a trial, a column a bin.</summary>
    public Matrix OfChannel(int channel) => Matrix.FromRows([.. _densities.Select(trial => trial[channel])]);
}
