namespace EegBands;

/// <summary>
/// The bands and time windows of the search. The defaults are the paper's: 361 × 231 candidates for a 4 s epoch.
/// </summary>
internal sealed record JmGrid
{
    private const long MostCandidates = 20_000_000;

    public double MinFrequency { get; init; } = 8;

    public double MaxFrequency { get; init; } = 28;

    public double MinBandwidth { get; init; } = 2;

    public double BandwidthStep { get; init; } = 1;

    public double FrequencyShift { get; init; } = 0.5;

    public double MinDuration { get; init; } = 2;

    public double DurationStep { get; init; } = 0.1;

    public double TimeShift { get; init; } = 0.1;

    /// <summary>
    /// Steps of 2 Hz and 0.5 s. Epochs over 8 s get sixteen steps, and those under 2 s are taken whole.
    /// </summary>
    public static JmGrid Coarse(TrialSet trials)
    {
        double duration = trials.End - trials.Start;
        double step = Math.Max(0.5, duration / 16);
        return new JmGrid
        {
            MaxFrequency = Math.Min(28, Math.Floor(trials.SampleRate / 2)),
            BandwidthStep = 2,
            FrequencyShift = 2,
            MinDuration = Math.Min(2, duration),
            DurationStep = step,
            TimeShift = step,
        };
    }

    /// <summary>The same limits, in steps twice those of <see cref="Coarse"/> or more.</summary>
    public JmGrid Coarsened() =>
        this with
        {
            BandwidthStep = Math.Max(4, BandwidthStep),
            FrequencyShift = Math.Max(4, FrequencyShift),
            DurationStep = Math.Max(1, DurationStep),
            TimeShift = Math.Max(1, TimeShift),
        };

    /// <summary>Every band and every window, widest first.</summary>
    public ((double Low, double High)[] Bands, (double Start, double End)[] Windows) Lay(TrialSet trials)
    {
        double nyquist = trials.SampleRate / 2;
        if (MaxFrequency > nyquist)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"-MaxFrequency {MaxFrequency} Hz is above {nyquist} Hz, half the sample rate (Nyquist).")
            );
        }

        (double, double)[] bands = Spans(MinFrequency, MaxFrequency, MinBandwidth, BandwidthStep, FrequencyShift);
        if (bands.Length == 0)
        {
            throw Empty($"no band of -MinBandwidth {MinBandwidth} Hz fits from {MinFrequency} to {MaxFrequency} Hz");
        }

        (double, double)[] windows = Spans(trials.Start, trials.End, MinDuration, DurationStep, TimeShift);
        if (windows.Length == 0)
        {
            double duration = trials.End - trials.Start;
            throw Empty($"no window of -MinDuration {MinDuration} s fits in epochs of {duration:0.###} s");
        }

        if ((long)bands.Length * windows.Length > MostCandidates)
        {
            throw new EegException(
                Problem.LimitExceeded,
                $"The grid has more than {MostCandidates} candidates. Use larger steps and shifts."
            );
        }

        return (bands, windows);
    }

    private static EegException Empty(FormattableString cause) =>
        new(Problem.InvalidSetting, $"The grid is empty: {Invariant(cause)}.");

    /// <summary>Every width at every position. It gives up once there are too many to search.</summary>
    private static (double, double)[] Spans(double from, double to, double narrowest, double widthStep, double shift)
    {
        const double Slack = 1e-7;
        double Width(int steps) => to - from - (steps * widthStep);
        double Start(int shifts) => from + (shifts * shift);

        List<(double, double)> spans = [];
        for (int steps = 0; Width(steps) >= narrowest - Slack; steps++)
        {
            double width = Width(steps);
            for (int shifts = 0; Start(shifts) + width <= to + Slack; shifts++)
            {
                double start = Start(shifts);
                spans.Add((Math.Round(start, 6), Math.Round(start + width, 6)));
                if (spans.Count > MostCandidates)
                {
                    return [.. spans];
                }
            }
        }

        return [.. spans];
    }
}
