namespace EegBands;

/// <summary>
/// Names a channel's faults. The limits are ratios to the recording's median channel, so they hold in any unit.
/// </summary>
/// <param name="recording">The recording.</param>
/// <param name="live">Its channels that carry a signal.</param>
internal sealed class QualityJudge(Recording recording, ChannelMeasures[] live)
{
    public const int FewestToCompare = 3;

    private const double MostRailed = 0.02;
    private const double MostSpoilt = 0.1;
    private const double LoudFactor = 3;
    private const double LoudOverNeighbours = 2;
    private const double NoiseFactor = 3;
    private const double HumFactor = 3;
    private const double OwnHumFactor = 6;
    private const double LeastShareOfCorrelation = 0.4;

    // Below this, the usual channel is too unlike its neighbours for any to be missed.
    private const double TellingCorrelation = 0.4;

    // Noise or hum below these shares of the usual amplitude does no harm, whatever the others have.
    private const double HarmlessNoise = 0.25;
    private const double HarmlessHum = 0.4;

    // A bridged pair differs so many times less than the usual pair, and than its own amplitude.
    private const double BridgeFactor = 6;
    private const double BridgeOverAmplitude = 8;

    // Amplifiers add more noise than this to each channel, so such a pair is one signal that was stored twice.
    private const double CopyOverAmplitude = 50;

    // Bridged channels still carry EEG. If more are bridged, replacing them all would lose more than the blur does.
    private const int MostBridgedToReplace = 4;

    private readonly double _amplitude = Median(live, one => one.Amplitude);
    private readonly double _noise = Median(live, one => one.Noise);
    private readonly double _correlation = Median(live, one => one.Correlation);

    // Bridges may be many, so the usual pair is taken from above the median.
    private readonly double _difference = Statistics.Quantile(
        live.Select(one => one.Difference ?? 0).DefaultIfEmpty(),
        0.75
    );
    private readonly double[] _hum = [.. QualityMeter.Mains.Select((_, i) => Median(live, one => one.Hum[i]))];
    private readonly double[] _ownHum = [.. QualityMeter.Mains.Select((_, i) => Median(live, one => one.OwnHum[i]))];
    private readonly ScalpSites _sites = new(recording);

    public ChannelMeasures Judge(ChannelMeasures one, ChannelMeasures[] neighbours)
    {
        string[] faults = FaultsOf(one, neighbours);
        bool isBridged = IsBridged(one);
        bool isOneOfMany = isBridged && !IsCopy(one) && live.Count(IsBridged) > MostBridgedToReplace;
        return one with
        {
            Faults = isBridged ? [.. faults, $"bridged to {one.Closest}"] : faults,
            IsBridged = isBridged,
            IsBad = faults.Length > 0 || (isBridged && !isOneOfMany),
        };
    }

    private static bool IsCopy(ChannelMeasures one) => one.Difference < one.Amplitude / CopyOverAmplitude;

    private static double Median(ChannelMeasures[] channels, Func<ChannelMeasures, double?> measure) =>
        Statistics.Median(channels.Select(measure).OfType<double>().DefaultIfEmpty());

    private string[] FaultsOf(ChannelMeasures one, ChannelMeasures[] neighbours)
    {
        List<string> faults = recording.Channels[one.Channel].IsBad ? ["marked bad"] : [];
        bool isRailed = one.RailedShare > MostRailed;
        if (isRailed || !live.Contains(one))
        {
            return [.. faults, isRailed ? "railed" : "flat"];
        }

        void Add(bool isPresent, string fault) => faults.AddRange(isPresent ? [fault] : []);
        bool isComparable = live.Length >= FewestToCompare;
        Add(isComparable && IsNoisy(one, neighbours), "noisy");
        Add(isComparable && IsUncorrelated(one), "uncorrelated");
        Add(isComparable && Hums(one), "line noise");
        Add(faults.Count == 0 && one is { SpoiltShare: > MostSpoilt, SpoiltWindows: > 1 }, "often spoilt");
        return [.. faults];
    }

    /// <summary>
    /// Eyes and muscles make a whole region loud, so a channel must stand out from its neighbours too.
    /// </summary>
    private bool IsNoisy(ChannelMeasures one, ChannelMeasures[] neighbours)
    {
        double loudest = Math.Max(LoudFactor * _amplitude, LoudOverNeighbours * Median(neighbours, n => n.Amplitude));
        double noisiest = NoiseFactor * Math.Max(_noise, Median(neighbours, other => other.Noise));
        return one.Amplitude > loudest || one.Noise > Math.Max(noisiest, HarmlessNoise * _amplitude);
    }

    private bool IsUncorrelated(ChannelMeasures one) =>
        _correlation > TellingCorrelation
        && one.Correlation < LeastShareOfCorrelation * _correlation
        && _sites.IsOnScalp(recording.Channels[one.Channel].Name);

    private bool IsBridged(ChannelMeasures one) =>
        one.Difference < Math.Min(_difference / BridgeFactor, one.Amplitude / BridgeOverAmplitude) || IsCopy(one);

    private bool Hums(ChannelMeasures one)
    {
        double least = HarmlessHum * _amplitude;
        bool IsLouder(int i) => one.OwnHum[i] > 0 && one.Hum[i] > Math.Max(HumFactor * _hum[i], least);
        bool IsUnshared(int i) => one.OwnHum[i] > Math.Max(OwnHumFactor * _ownHum[i], least);
        return Enumerable.Range(0, _hum.Length).Any(i => IsLouder(i) || IsUnshared(i));
    }
}
