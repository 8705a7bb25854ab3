namespace EegBands;

/// <summary>The views that are weighed unless others are given: a bank of bands, each with four features.</summary>
internal static class StandardViews
{
    /// <summary>A person takes about this long to follow a cue.</summary>
    private const double ReactionSeconds = 0.5;

    private static readonly (double Low, double High)[] Bank =
    [
        (1, 4),
        (4, 8),
        (8, 13),
        (13, 20),
        (20, 30),
        (30, 40),
        (8, 30),
        (8, 11),
        (10, 13),
        (12, 16),
        (16, 24),
        (24, 32),
        // From 40 to 200 Hz, in steps of 20.
        .. Enumerable.Range(2, 8).Select(step => (20.0 * step, 20.0 * (step + 1))),
    ];

    private static readonly Feature[] Kinds =
    [
        Feature.Tangent,
        Feature.LogVariance,
        Feature.Decorrelated,
        Feature.Cssd,
    ];

    public static BandView[] For(TrialSet trials, double minFrequency, double maxFrequency)
    {
        (double Low, double High)[] bank = BankWithin(minFrequency, Math.Min(maxFrequency, trials.SampleRate / 2));
        bool skipsReaction = FollowCue(trials);
        BandSpec Spec(double low, double high) =>
            new(low, high)
            {
                Start = skipsReaction ? Math.Max(ReactionSeconds, trials.Start) : null,
                End = skipsReaction ? trials.End : null,
            };

        List<BandView> views = [];
        foreach (Feature kind in Kinds)
        {
            views.AddRange(bank.Select(band => new BandView(Spec(band.Low, band.High), kind)));
        }

        if (minFrequency < 1)
        {
            views.Add(new BandView(Spec(0, 1), Feature.SlowPotential));
        }

        return [.. views];
    }

    /// <summary>Bands that the limits cut into are shortened.</summary>
    private static (double Low, double High)[] BankWithin(double lowest, double highest)
    {
        (double Low, double High)[] bank =
        [
            .. Bank.Select(band => (Low: Math.Max(band.Low, lowest), High: Math.Min(band.High, highest)))
                .Where(band => band.High - band.Low >= 1)
                .Distinct(),
        ];
        if (bank.Length == 0)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"No band of 1 Hz or more fits from {lowest} to {highest} Hz.")
            );
        }

        return bank;
    }

    /// <summary>Whether the epochs are whole trials after a cue, and long enough to spare the reaction.</summary>
    private static bool FollowCue(TrialSet trials)
    {
        double secondsAfterCue = trials.End - Math.Max(0, trials.Start);
        bool areWholeTrials = trials.Epochs.All(epoch => !epoch.Tag.IsContinuous && epoch.Start == trials.Start);
        return areWholeTrials && secondsAfterCue >= 4 * ReactionSeconds;
    }
}
