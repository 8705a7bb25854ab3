namespace EegBands;

/// <summary>The views that are weighed unless others are given: a bank of bands, each with four features.</summary>
internal static class StandardViews
{
    private static readonly (double Low, double High)[] Edges =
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

    public static FrequencyRange[] Bank { get; } = [.. Edges.Select(band => new FrequencyRange(band.Low, band.High))];

    public static Feature[] Kinds { get; } = [Feature.Tangent, Feature.LogVariance, Feature.Decorrelated, Feature.Cssd];

    /// <summary>Those that need no decomposition for each trial or each fifth of them.</summary>
    public static Feature[] QuickKinds { get; } = [Feature.LogVariance, Feature.Decorrelated];

    public static BandView[] For(TrialSet trials, FrequencyRange[] bands, Feature[] kinds, FrequencyRange limits)
    {
        (double Low, double High)[] bank = BankWithin(bands, limits.Low, Math.Min(limits.High, trials.SampleRate / 2));
        BandSpec Spec(double low, double high) => CuedWindow.Band(low, high, trials);

        List<BandView> views = [];
        foreach (Feature kind in kinds)
        {
            views.AddRange(bank.Select(band => new BandView(Spec(band.Low, band.High), kind)));
        }

        if (limits.Low < 1)
        {
            views.Add(new BandView(Spec(0, 1), Feature.SlowPotential));
        }

        return [.. views];
    }

    /// <summary>Bands that the limits cut into are shortened.</summary>
    private static (double Low, double High)[] BankWithin(FrequencyRange[] bands, double lowest, double highest)
    {
        (double Low, double High)[] bank =
        [
            .. bands
                .Select(band => (Low: Math.Max(band.Low, lowest), High: Math.Min(band.High, highest)))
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
}
