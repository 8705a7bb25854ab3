namespace EegBands;

/// <summary>How much of a gain over the classic bands comes from the features, and how much from the bands.</summary>
internal static class GainSplit
{
    /// <summary>The method that differs from the matched baseline in its bands alone.</summary>
    public static bool IsCounterpart(string method) => MethodCatalog.Named(method).HasMatchedFeatures;

    /// <param name="name">That method's name.</param>
    /// <param name="classic">The accuracy of the classic bands.</param>
    /// <param name="matched">The matched baseline's.</param>
    /// <param name="own">The method's.</param>
    /// <param name="bandsHelp">Whether it beats the matched baseline by more than luck.</param>
    /// <param name="pValue">The p-value of that.</param>
    public static string Sentence(
        string name,
        double classic,
        double matched,
        double own,
        bool bandsHelp,
        double pValue
    )
    {
        static string Points(double gain) => Invariant($"{100 * gain:+0.0;-0.0;0.0}");
        string judgement = bandsHelp ? "The bands' part is more than luck" : "The bands are not shown to help";
        return $"Of {name}'s {Points(own - classic)} points against the classic bands, "
            + $"{Points(matched - classic)} come from "
            + $"its features and classifier (the textbook bands score {Prose.Percent(matched)} with those), and "
            + $"{Points(own - matched)} from its choice of bands. {judgement} ({Prose.PValue(pValue)}).";
    }
}
