namespace EegBands;

/// <summary>The methods paragraph of a test over people.</summary>
internal static class CohortMethods
{
    public static string Spectra(Member[] people, int seed)
    {
        string Each(Func<Member, string> describe) => string.Join(" or ", people.Select(describe).Distinct());
        string Range(Func<Member, double> value) =>
            people.Min(value) == people.Max(value)
                ? Invariant($"{people.Min(value):0.###}")
                : Invariant($"{people.Min(value):0.###} to {people.Max(value):0.###}");
        static string Filtering(Member person) =>
            person.Filters.Length > 0 ? string.Join(", then ", person.Filters) : "not filtered";
        string filters = people.Any(person => person.Filters.Length > 0) ? $" It was {Each(Filtering)}." : "";
        return $"EEG of {UnitKind.Person.Count(people.Length)}, from "
            + $"{Range(person => person.Spectra.Channels.Length)} channels at "
            + $"{Range(person => person.Spectra.Source.SampleRate)} Hz, "
            + $"was analysed with EegBands {Product.Version} (seed {seed}).{filters} "
            + "Spectra were estimated by Welch's method, from Hann segments of "
            + $"{Range(person => 1 / person.Spectra.Step)} s with half overlap, "
            + "and averaged within each class before their logarithm was taken.";
    }

    public static IEnumerable<string> Measures(BandPowerDifference[] rows)
    {
        if (rows.Any(row => row.IsRelative))
        {
            yield return "Relative power is a band's share of the power from 1 to 40 Hz, or of the range "
                + "that holds all the bands if that is wider.";
        }

        foreach (
            BandPowerDifference row in rows.Where(row =>
                    row.Quantity.Channels.Count() > 1 && row.Measure != SpectralMeasure.Asymmetry
                )
                .DistinctBy(row => row.Channel)
        )
        {
            yield return $"The region {row.Channel} is the mean in dB of {Prose.List(row.Quantity.Channels, 32)}.";
        }

        if (rows.Any(row => row.Measure == SpectralMeasure.Asymmetry))
        {
            yield return "Asymmetry is the power in dB on the right less that at the opposite sites on the left.";
        }

        if (rows.Any(row => !row.Quantity.IsOfPower))
        {
            yield return "The 1/f exponent is the slope of a robust straight line through the log spectrum, "
                + "from 2 to 40 Hz or within the filters' pass band. "
                + "The alpha peak is the centre of the highest significant peak from 7 to 14 Hz above that background.";
        }
    }

    public static string Test(Cohort cohort, int permutationCount, string over)
    {
        if (cohort.Predictors is not { } predictors)
        {
            return "Each person's change between the classes was tested by turning its sign, with up to "
                + $"{permutationCount} patterns, "
                + $"and corrected by the largest statistic over {over}.";
        }

        string spread = predictors.By.IsNumber ? "" : " (keeping each group's variance)";
        string covariates =
            predictors.Covariates.Length == 0
                ? ""
                : $", with {string.Join(" and ", predictors.Covariates.Select(covariate => covariate.Name))} "
                    + "as covariates";
        return $"Each person's {(cohort.IsPaired ? "change between the classes" : "value")} was regressed on "
            + $"{predictors.By.Name}{covariates}. "
            + "Standard errors allowed for unequal variances (HC2). The residuals were permuted as by "
            + $"Freedman and Lane{spread}, and apart from that had their signs turned, "
            + $"up to {permutationCount} times each. The larger p-value is given (that of the signs only up "
            + "to 0.5), corrected by the largest "
            + $"statistic over {over}.";
    }
}
