namespace EegBands;

/// <summary>Tells input that is unlike a model's training data.</summary>
/// <param name="Bands">The norms.</param>
/// <param name="Limit">The deviations beyond which a channel is odd.</param>
internal sealed record InputNorms(BandNorm[] Bands, double Limit)
{
    // The cost grows with the cube of the channels that are measured together.
    private const int MostChannelsTogether = 64;

    private const double NarrowestBand = 5;
    private const double LowestLimit = 5;
    private const double HighestLimit = 9;

    // A multiple of how far one half of the training data typically strays from the other.
    private const double Allowance = 1.5;

    // A multiple of the largest drift between the halves. However restless the data, a rise to twelve times is a fault.
    private const double AllowanceOfDrift = 3;
    private const double LargestAllowedChange = 2.5;

    // A bad channel makes its neighbours somewhat odd, so only those near the worst are named.
    private const double NamedShareOfWorst = 0.85;

    // Where so many channels are unusual at once, the person, the reference or the cap is another.
    private const double ShareOfAnotherSetup = 0.3;
    private const int FewestOfAnotherSetup = 2;

    // The last lies between the mains and their harmonics. There the EEG is faint, and an electrode's noise plain.
    private static readonly FrequencyRange[] Ranges = [new(1, 8), new(8, 30), new(30, 45), new(65, 90)];

    /// <summary>
    /// The change in log power that makes one channel odd on its own. Among dozens of electrodes, one or another
    /// drifts by many deviations between any two runs.
    /// </summary>
    public double ChangeOfAFault { get; init; }

    public static InputNorms Fit(TrialSet training, int[] channels, WorkContext work)
    {
        double highest = 0.45 * training.SampleRate;
        int partCount = (int)Math.Ceiling(channels.Length / (double)MostChannelsTogether);
        FilteredBand[] bands =
        [
            .. from range in Ranges
            where range.Low + NarrowestBand <= highest
            from part in Enumerable.Range(0, partCount)
            let some = TrialGroups.Share(channels, part, partCount)
            select new FilteredBand(range.Low, Math.Min(range.High, highest), training.Whole, some) { IsInBank = true },
        ];
        InputNorms From(TrialSet trials) =>
            new([.. bands.Select(band => BandNorm.Fit(band, trials, work))], LowestLimit);

        int[] inTime = [.. new TrialGroups(training).Recordings.SelectMany(recording => recording)];
        TrialSet Half(int part) => training.Subset(TrialGroups.Share(inTime, part, 2));
        List<double> strayings = [];
        double drift = 0;
        for (int part = 0; part < 2; part++)
        {
            InputNorms half = From(Half(part));
            TrialSet other = Half(1 - part);
            Matrix deviations = half.Measure(other, work).Deviations;
            strayings.AddRange(deviations.Values.Chunk(deviations.Columns).Select(window => window.Max()));

            // Blinks rule the lowest band, and say nothing of the electrodes.
            IEnumerable<BandNorm> higher = half.Bands.Where(band => band.Band.Low >= Ranges[0].High);
            drift = higher.Select(band => band.Drift(other, work)).Append(drift).Max();
        }

        return From(training) with
        {
            Limit = Math.Clamp(Allowance * Statistics.Quantile([.. strayings], 0.5), LowestLimit, HighestLimit),
            ChangeOfAFault = Math.Min(AllowanceOfDrift * drift, LargestAllowedChange),
        };
    }

    /// <summary>
    /// For each window, the channels that are most unlike the training data; none if all are like them.
    /// </summary>
    public string[][] OddChannels(TrialSet windows, WorkContext work, StreamState? stream = null)
    {
        Oddities oddities = Measure(windows, work, stream);
        int watched = Bands.SelectMany(band => band.Band.Channels).Distinct().Count();
        double many = Math.Max(FewestOfAnotherSetup, ShareOfAnotherSetup * watched);
        string[] Worst(int i)
        {
            bool isAnotherSetup = oddities.Deviations.Row(i).ToArray().Count(off => off >= Limit) >= many;
            Matrix scores = isAnotherSetup ? oddities.Deviations : oddities.Changes;
            double limit = isAnotherSetup ? Limit : Math.Max(ChangeOfAFault, double.Epsilon);
            double least = Math.Max(limit, NamedShareOfWorst * SpanMath.Max(scores.Row(i)));
            return [.. windows.Channels.Where((_, channel) => !(scores[i, channel] < least))];
        }

        return [.. windows.Positions.Select(Worst)];
    }

    public IEnumerable<IEarlyWork> EarlyWork() =>
        Bands.SelectMany(norm => EarlyCovariance.For(norm.Band, norm.Precision, oas: false, isDiagonal: true));

    public bool IsValidFor(EpochShape shape) =>
        Limit > 0 && ChangeOfAFault >= 0 && Bands.All(band => band?.IsValidFor(shape) == true);

    private Oddities Measure(TrialSet windows, WorkContext work, StreamState? stream = null)
    {
        Matrix Zeros() => new(windows.Count, windows.Channels.Length);
        var oddities = new Oddities(Zeros(), Zeros());
        bool[] isNearArtefacts = Array.ConvertAll(windows.Channels, ArtefactSites.IsNearEither);
        Array.ForEach(Bands, band => band.Raise(oddities, band.Changes(windows, work, stream), isNearArtefacts, Limit));
        return oddities;
    }
}
