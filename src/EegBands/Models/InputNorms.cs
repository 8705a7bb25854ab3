using System.Numerics.Tensors;

namespace EegBands;

/// <summary>Tells input that is unlike a model's training data.</summary>
/// <param name="Bands">The norms.</param>
/// <param name="Limit">The deviations beyond which a channel is odd.</param>
internal sealed record InputNorms(BandNorm[] Bands, double Limit)
{
    // The cost grows with the cube of the channels that are measured together.
    private const int MostChannelsTogether = 64;

    private const double LowestLimit = 5;
    private const double HighestLimit = 9;

    // A multiple of how far one half of the training data typically strays from the other.
    private const double Allowance = 1.5;

    // A bad channel makes its neighbours somewhat odd, so only those near the worst are named.
    private const double NamedShareOfWorst = 0.85;

    private static readonly FrequencyRange[] Ranges = [new(1, 8), new(8, 30), new(30, 45)];

    public static InputNorms Fit(TrialSet training, int[] channels, WorkContext work)
    {
        double highest = 0.45 * training.SampleRate;
        int partCount = (int)Math.Ceiling(channels.Length / (double)MostChannelsTogether);
        FilteredBand[] bands =
        [
            .. from range in Ranges
            where range.Low + 1 <= highest
            from part in Enumerable.Range(0, partCount)
            let some = TrialGroups.Share(channels, part, partCount)
            select new FilteredBand(range.Low, Math.Min(range.High, highest), training.Whole, some),
        ];
        InputNorms From(TrialSet trials) =>
            new([.. bands.Select(band => BandNorm.Fit(band, trials, work))], LowestLimit);

        int[] inTime = [.. new TrialGroups(training).Recordings.SelectMany(recording => recording)];
        TrialSet Half(int part) => training.Subset(TrialGroups.Share(inTime, part, 2));
        IEnumerable<double> Straying(int part)
        {
            Matrix oddities = From(Half(part)).Oddities(Half(1 - part), work);
            return oddities.Values.Chunk(oddities.Columns).Select(window => window.Max());
        }

        double typical = Statistics.Quantile([.. Straying(0), .. Straying(1)], 0.5);
        return From(training) with { Limit = Math.Clamp(Allowance * typical, LowestLimit, HighestLimit) };
    }

    /// <summary>
    /// For each window, the channels that are most unlike the training data; none if all are like them.
    /// </summary>
    public string[][] OddChannels(TrialSet windows, WorkContext work)
    {
        Matrix oddities = Oddities(windows, work);
        string[] Worst(int i)
        {
            double least = Math.Max(Limit, NamedShareOfWorst * TensorPrimitives.Max<double>(oddities.Row(i)));
            return [.. windows.Channels.Where((_, channel) => !(oddities[i, channel] < least))];
        }

        return [.. windows.Positions.Select(Worst)];
    }

    public bool IsValidFor(EpochShape shape) => Limit > 0 && Bands.All(band => band?.IsValidFor(shape) == true);

    private Matrix Oddities(TrialSet windows, WorkContext work)
    {
        var oddities = new Matrix(windows.Count, windows.Channels.Length);
        Array.ForEach(Bands, band => band.RaiseOddities(oddities, windows, work));
        return oddities;
    }
}
