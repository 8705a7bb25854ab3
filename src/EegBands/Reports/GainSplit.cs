namespace EegBands;

/// <summary>How much of a gain over the classic bands comes from the features, and how much from the bands.</summary>
internal static class GainSplit
{
    /// <summary>The method that differs from the matched baseline in its bands alone.</summary>
    public static bool IsCounterpart(string method) => MethodCatalog.Named(method).HasMatchedFeatures;

    /// <param name="name">That method's name.</param>
    /// <param name="matched">The matched baseline's accuracy.</param>
    /// <param name="ofFeatures">The matched baseline less the classic bands.</param>
    /// <param name="ofBands">The method less the matched baseline.</param>
    /// <param name="bandsHelp">Whether that is more than luck.</param>
    /// <param name="pValue">The p-value of that.</param>
    public static string Sentence(
        string name,
        double matched,
        Estimate ofFeatures,
        Estimate ofBands,
        bool bandsHelp,
        double pValue
    )
    {
        string judgement = bandsHelp ? "The bands' part is more than luck" : "The bands are not shown to help";
        return $"Of {name}'s {Points(ofFeatures.Value + ofBands.Value)} points against the classic bands, "
            + $"{WithInterval(ofFeatures)} come from its features and classifier, with which the textbook bands "
            + $"score {Prose.Percent(matched)}, and {WithInterval(ofBands)} from its choice of bands. "
            + $"{judgement} ({Prose.PValue(pValue)}).";
    }

    private static string Points(double gain) => Invariant($"{100 * gain:+0.0;-0.0;0.0}");

    private static string WithInterval(Estimate gain) =>
        gain.Margin is { } margin
            ? $"{Points(gain.Value)} (95 % interval {Points(gain.Value - margin)} to {Points(gain.Value + margin)})"
            : Points(gain.Value);
}
