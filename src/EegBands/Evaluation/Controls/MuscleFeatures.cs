namespace EegBands;

/// <summary>
/// How tense the muscles are in each epoch: fast, broad activity at the rim of the cap and on EMG channels.
/// </summary>
internal static class MuscleFeatures
{
    private const double Lowest = 35;
    private const double NarrowestBand = 5;

    // Degrees from the top of the head. C5 and the channels below it lie over the temples, the brow and the neck.
    private const double Rim = 65;
    private const int Neighbours = 3;

    public static ControlFeatures Of(SourceEpochs epochs, WorkContext work)
    {
        ChannelSite[] rim = [.. epochs.Scalp.Where(site => site.Position.Inclination >= Rim)];
        Derivation[] plain =
        [
            .. rim.Select(site => new Derivation(site.Name)),
            .. epochs.Others.Where(one => one.Kind == ChannelKind.Emg).Select(one => new Derivation(one.Name)),
        ];
        if (plain.Length == 0)
        {
            return ControlFeatures.Lacking("no channel is known to lie over a muscle");
        }

        if (0.45 * epochs.SampleRate < Lowest + NarrowestBand)
        {
            return ControlFeatures.Lacking("the sample rate is too low");
        }

        // Less its neighbours, a channel loses the noise of the reference and keeps the muscle beneath it.
        Derivation Local(ChannelSite site) => new([site], epochs.Near(site.Position, 1, 180).Take(Neighbours));
        Derivation[] traces = [.. plain, .. rim.Select(Local)];
        (double[][] densities, FrequencyGrid grid) = epochs.Spectra(traces, work);
        double highest = Passband.Of(densities, grid, epochs.SampleRate).Highest;
        int[] bins = [.. grid.Within(Lowest, highest).Where(bin => !Passband.IsNearMains(grid[bin]))];
        if (highest < Lowest + NarrowestBand || bins.Length == 0)
        {
            return ControlFeatures.Lacking("the file has no fast frequencies left");
        }

        // In a mean of logarithms, a sharp line such as a flicker's harmonic counts for little.
        double[] Row(int epoch)
        {
            double[] logs = new double[bins.Length];
            double Level(int trace)
            {
                double[] density = densities[(epoch * traces.Length) + trace];
                for (int k = 0; k < bins.Length; k++)
                {
                    logs[k] = density[bins[k]];
                }

                Statistics.ToLogPowers(logs);
                return logs.Average();
            }

            double[] levels = [.. Enumerable.Range(0, traces.Length).Select(Level)];
            return [.. levels, levels.Average()];
        }

        return new ControlFeatures(work.Map(epochs.Count, Row), [.. Enumerable.Range(0, traces.Length + 1).Chunk(1)]);
    }
}
