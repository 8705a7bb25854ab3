namespace EegBands;

/// <summary>What a simulated person is asked to do and when, and which bands that changes.</summary>
internal sealed class SimulatedTask
{
    private const double TrialSeconds = 4;
    private const double TrialPeriod = 6;
    private const double LeadSeconds = 2;
    private const int DefaultTrials = 80;

    // Workload comes in blocks, with no pause before or between them.
    private const double BlockSeconds = 12;
    private const int DefaultBlocks = 20;
    private const int FewestBlocks = 10;
    private const string MediumLoad = "Medium";

    private static readonly string[] Loads = ["Low", "High", MediumLoad];
    private static readonly string[] Movements = ["Left", "Right", "Feet"];
    private static readonly string[] MovementSites = ["C4", "C3", "Cz"];

    private readonly SimulationSettings _settings;
    private readonly string[] _classes;

    public SimulatedTask(SimulationSettings settings, Random random)
    {
        _settings = settings;
        _classes = (IsWorkload ? Loads : Movements)[..settings.ClassCount];

        double period = IsWorkload ? BlockLength(settings.Duration) : TrialPeriod;
        double lead = IsWorkload ? 0 : LeadSeconds;
        int count = settings.TrialCount ?? DefaultCount(lead, period);
        Duration = settings.Duration ?? (lead + (count * period));
        if (Duration < 1 || Duration * settings.SampleRate * settings.ChannelCount > Limits.LongestArray)
        {
            throw new EegException(
                Problem.LimitExceeded,
                $"A simulation lasts at least 1 s and holds at most {Limits.LongestArray} samples."
            );
        }

        double length = IsWorkload ? period : TrialSeconds;
        Markers = [.. DrawLabels(count, random).Select((label, i) => new Marker(lead + (i * period), length, label))];
    }

    public double Duration { get; }

    public Marker[] Markers { get; }

    public string[] Classes => _classes;

    public bool IsWorkload => _settings.Scenario == SimulationScenario.Workload;

    /// <summary>
    /// How much of the effect a band shows in a trial: all in its own class, and half under medium load.
    /// </summary>
    public static double ShareOfEffect(PlantedBand band, Marker trial)
    {
        if (trial.Label == band.Label)
        {
            return 1;
        }

        return trial.Label == MediumLoad ? 0.5 : 0;
    }

    public PlantedBand[] Plant(Scalp scalp)
    {
        (double start, double end) = PlantedWindow();
        (double Low, double High)[] bands = BandEdges();
        if (_settings.Scenario == SimulationScenario.Noise)
        {
            return [];
        }

        List<PlantedBand> planted = [];
        for (int i = 0; i < bands.Length; i++)
        {
            foreach ((string label, string site) in PlacesOfBand(i))
            {
                planted.Add(new PlantedBand(label, scalp.Nearest(site), bands[i].Low, bands[i].High, start, end));
            }
        }

        return [.. planted];
    }

    private static double BlockLength(double? duration) =>
        duration is { } seconds ? Math.Min(BlockSeconds, seconds / FewestBlocks) : BlockSeconds;

    private int DefaultCount(double lead, double period)
    {
        if (_settings.Duration is { } seconds)
        {
            // As many as fit, without losing the last to rounding.
            return (int)(((seconds - lead) / period) + 1e-9);
        }

        return IsWorkload ? DefaultBlocks : DefaultTrials;
    }

    /// <summary>
    /// Each run of two trials a class is shuffled, so that the classes stay balanced in every part of the recording.
    /// </summary>
    private IEnumerable<string> DrawLabels(int count, Random random)
    {
        IEnumerable<string> inTurn = Enumerable.Range(0, Math.Max(0, count)).Select(i => _classes[i % _classes.Length]);
        return inTurn.Chunk(2 * _classes.Length).SelectMany(random.Shuffled);
    }

    private (double Start, double End) PlantedWindow()
    {
        double length = Markers.FirstOrDefault()?.Duration ?? TrialSeconds;
        double start = _settings.Start ?? (IsWorkload ? 0 : 0.5);
        double end = _settings.End ?? (IsWorkload ? length : 3);
        if (!(start >= 0 && start < end && end <= length))
        {
            throw new EegException(
                Problem.InvalidSetting,
                Invariant($"The planted window {start}-{end} s must lie within a trial, 0-{length} s.")
            );
        }

        return (start, end);
    }

    private (double Low, double High)[] BandEdges()
    {
        (double Low, double High)[] bands = _settings.Bands ?? (IsWorkload ? [(6, 10), (26, 33)] : [(11, 15)]);
        double nyquist = _settings.SampleRate / 2;
        if (!bands.All(band => band.Low > 0 && band.Low < band.High && band.High < nyquist))
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"A planted band needs a width, between 0 and {nyquist} Hz (Nyquist).")
            );
        }

        return bands;
    }

    /// <summary>
    /// The classes in which a band weakens, and where. Workload's bands are frontal and parietal in turn.
    /// </summary>
    private IEnumerable<(string Label, string Site)> PlacesOfBand(int index)
    {
        if (IsWorkload)
        {
            return [("Low", index % 2 == 0 ? "Fz" : "Pz")];
        }

        return _classes.Zip(MovementSites);
    }
}
