namespace EegBands;

/// <summary>The bands and time windows of the search. The defaults are the paper's: 361 × 231 candidates for a 4 s epoch.</summary>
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

    /// <summary>Steps of 2 Hz and 0.5 s. Epochs over 8 s get sixteen steps, and those under 2 s are taken whole.</summary>
    public static JmGrid Coarse(TrialSet trials)
    {
        double duration = trials.End - trials.Start,
            step = Math.Max(0.5, duration / 16);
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

    /// <summary>Every band and every window, widest first.</summary>
    public ((double Low, double High)[] Bands, (double Start, double End)[] Windows) Lay(TrialSet trials)
    {
        if (MaxFrequency > trials.SampleRate / 2)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant(
                    $"-MaxFrequency {MaxFrequency} Hz is above {trials.SampleRate / 2} Hz, half the sample rate (Nyquist)."
                )
            );
        }

        (double, double)[] bands = Spans(MinFrequency, MaxFrequency, MinBandwidth, BandwidthStep, FrequencyShift);
        (double, double)[] windows = Spans(trials.Start, trials.End, MinDuration, DurationStep, TimeShift);
        return bands.Length == 0
                ? throw new EegException(
                    Problem.InvalidSetting,
                    Invariant(
                        $"The grid is empty: no band of -MinBandwidth {MinBandwidth} Hz fits from {MinFrequency} to {MaxFrequency} Hz."
                    )
                )
            : windows.Length == 0
                ? throw new EegException(
                    Problem.InvalidSetting,
                    Invariant(
                        $"The grid is empty: no window of -MinDuration {MinDuration} s fits in epochs of {trials.End - trials.Start:0.###} s."
                    )
                )
            : (long)bands.Length * windows.Length > MostCandidates
                ? throw new EegException(
                    Problem.LimitExceeded,
                    $"The grid has more than {MostCandidates} candidates. Use larger steps and shifts."
                )
            : (bands, windows);
    }

    private static (double, double)[] Spans(double from, double to, double narrowest, double widthStep, double shift)
    {
        const double Slack = 1e-7;
        List<(double, double)> spans = [];
        for (int w = 0; to - from - (w * widthStep) is var width && width >= narrowest - Slack; w++)
        {
            for (int s = 0; from + (s * shift) is var start && start + width <= to + Slack; s++)
            {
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
