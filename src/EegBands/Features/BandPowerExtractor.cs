namespace EegBands;

/// <summary>A weighted sum of one channel's Welch bins. Bins count from the lowest one that the settings keep.</summary>
internal sealed record BinSum(int Channel, int[] Bins, double[] Weights)
{
    /// <summary>Power: each density times the width of a bin.</summary>
    public static BinSum Power(int channel, int[] bins, FrequencyGrid grid) =>
        new(channel, bins, [.. bins.Select(_ => grid.Step)]);

    public double Of(double[] density)
    {
        double sum = 0;
        for (int i = 0; i < Bins.Length; i++)
        {
            sum += Weights[i] * density[Bins[i]];
        }

        return sum;
    }
}

/// <summary>The logarithm of Welch power in bands.</summary>
internal sealed record BandPowerExtractor(WelchSettings Welch, SampleWindow Window, BinSum[] Sums) : IFeatureExtractor
{
    /// <summary>The power itself, in place of its logarithm.</summary>
    public bool IsLinear { get; init; }

    /// <summary>For bands that share a window.</summary>
    public static BandPowerExtractor For(PlacedBand[] bands, WelchSettings welch, TrialSet trials)
    {
        welch = welch.Covering([.. bands.Select(band => band.Band)]);
        FrequencyGrid grid = welch.Plan(trials.SampleRate, bands[0].Window.Length).Grid;
        return new BandPowerExtractor(
            welch,
            bands[0].Window,
            [
                .. bands
                    .SelectMany(band =>
                        band.Channels.Select(channel => BinSum.Power(channel, band.Band.BinsIn(grid), grid))
                    )
                    .OrderBy(sum => sum.Channel),
            ]
        );
    }

    public Matrix Extract(TrialSet trials, WorkContext work)
    {
        var spectra = new TrialSpectra(trials, Welch, Window, work);
        return Matrix.Create(trials.Count, Sums.Length, (trial, j) =>
        {
            double power = Sums[j].Of(spectra[trial, Sums[j].Channel]);
            return IsLinear ? power : Statistics.LogPower(power);
        });
    }
}

internal static class WelchCoverage
{
    /// <summary>The settings with their range of frequencies widened to hold the bands.</summary>
    public static WelchSettings Covering(this WelchSettings settings, IReadOnlyList<BandSpec> bands) =>
        settings with
        {
            MinFrequency = bands.Select(band => band.Low).Append(settings.MinFrequency).Min(),
            MaxFrequency = bands.Select(band => band.High).Append(settings.MaxFrequency).Max(),
        };
}
