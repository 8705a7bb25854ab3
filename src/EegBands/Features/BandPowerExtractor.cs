using EegBands;

[assembly: StoredAs(typeof(BandPowerExtractor), "bandPower")]

namespace EegBands;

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
        List<BinSum> sums = [];
        foreach (PlacedBand placed in bands)
        {
            BinSum sum = placed.Band.PowerAmong(bands.Select(other => other.Band), grid);
            sums.AddRange(placed.Channels.Select(channel => sum with { Channel = channel }));
        }

        return new BandPowerExtractor(welch, bands[0].Window, [.. sums.OrderBy(sum => sum.Channel)]);
    }

    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null)
    {
        var spectra = new TrialSpectra(trials, Welch, Window, work);
        return Matrix.Create(trials.Count, Sums.Length, (trial, j) =>
        {
            double power = Sums[j].Of(spectra[trial, Sums[j].Channel]);
            return IsLinear ? power : Statistics.LogPower(power);
        });
    }

    public Exposure ExposureAt(double sampleRate)
    {
        FrequencyGrid grid = Welch.Plan(sampleRate, Window.Length).Grid;
        return Sums.Select(sum => Exposures.OfBand(grid[sum.Bins.Min()], grid[sum.Bins.Max()])).Union();
    }

    public int CountFeatures() => Sums.Length;

    public IEnumerable<string> NameFeatures(FeatureNames names)
    {
        FrequencyGrid grid = Welch.Plan(names.SampleRate, Window.Length).Grid;
        string Hertz(BinSum sum) => BandSpec.OfBins(sum.Bins, grid).RangesText.Replace(',', '+') + "Hz";
        string kind = IsLinear ? "Power" : "LogPower";
        return Sums.Select(sum => names.Name(kind, Hertz(sum), Window, names.Channels[sum.Channel]));
    }

    public bool IsValidFor(EpochShape shape)
    {
        bool canBePlanned =
            Welch is { Overlap: >= 0 and < 1, SegmentLength: > 0 }
            && Sums.All(sum => sum is not null)
            && shape.Holds(Window, [.. Sums.Select(sum => sum.Channel)]);
        if (!canBePlanned)
        {
            return false;
        }

        int binCount = Welch.Plan(shape.SampleRate, Window.Length).Grid.Count;
        return Sums.All(sum => sum.IsValidFor(binCount));
    }
}
