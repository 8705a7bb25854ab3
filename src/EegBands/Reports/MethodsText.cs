using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>A paragraph and references that can go into a paper.</summary>
internal static class MethodsText
{
    private static readonly Dictionary<string, (string Words, string? Reference)> Methods = new()
    {
        [nameof(BandMethod.Classic)] = ("log power in 1-3, 4-7, 8-12, 13-30 and 31-40 Hz", null),
        [nameof(BandMethod.Csp)] = (
            "common spatial patterns in 8-32 Hz (Ramoser et al.)",
            "Ramoser H, Müller-Gerking J, Pfurtscheller G. Optimal spatial filtering of single trial EEG during imagined hand movement. "
                + "IEEE Transactions on Rehabilitation Engineering, 2000."
        ),
        [nameof(BandMethod.Ratio)] = (
            "ratios of slow to fast bands (Abdollahi and Motie-Nasrabadi)",
            "Abdollahi F, Motie-Nasrabadi A. Combination of frequency bands in EEG for feature reduction in mental task classification. "
                + "Conference of the IEEE Engineering in Medicine and Biology Society, 2006."
        ),
        [nameof(BandMethod.Correlated)] = (
            "groups of frequencies with similar power over time (Lan et al.)",
            "Lan T, Erdogmus D, Pavel M, Mathan S. Automatic frequency bands segmentation using statistical similarity for "
                + "power spectrum density based brain computer interfaces. International Joint Conference on Neural Networks, 2006."
        ),
        [nameof(BandMethod.Jm)] = (
            "the band and time window with the largest Jeffries-Matusita distance (Dalponte et al.)",
            "Dalponte M, Bovolo F, Bruzzone L. Automatic selection of frequency and time intervals for classification of EEG signals. Electronics "
                + "Letters, 2007."
        ),
        [nameof(BandMethod.Erds)] = (
            "bands from the differences between time-frequency maps (Billinger et al.)",
            "Billinger M, Kaiser V, Neuper C, Brunner C. Automatic frequency band selection for BCIs with ERDS difference maps. "
                + "Fifth International Brain-Computer Interface Conference, 2011."
        ),
        [nameof(BandMethod.LowLevel)] = (
            "the slow potential with a low-level feature (Sun and Zhang)",
            "Sun S, Zhang C. Assessing features for electroencephalographic signal categorization. IEEE ICASSP, 2005."
        ),
        [nameof(BandMethod.Best)] = ("a weighted combination of bands and kinds of feature", null),
    };

    public static string Paragraph(Evaluation[] results, bool isCohort)
    {
        DataSummary[] data = [.. results.Select(result => result.Details.Data!)];
        string Each(Func<DataSummary, FormattableString> describe) =>
            string.Join(" or ", data.Select(item => Invariant(describe(item))).Distinct());
        string?[] sentences =
        [
            $"EEG from {Each(item => $"{item.Channels.Length}")} channels at {Each(item => $"{item.SampleRate:0.###}")} Hz was analysed with EegBands "
                + $"{Each(item => $"{item.Version}")} (seed {Each(item => $"{item.Seed}")}; report made on {RuntimeInformation.FrameworkDescription}).",
            data.Any(item => item.Filters.Length > 0)
                ? $"It was {Each(item => $"{(item.Filters.Length > 0 ? string.Join(", then ", item.Filters) : "not filtered")}")}."
                : null,
            $"Epochs ran from {Each(item => $"{item.Start:0.###} to {item.End:0.###}")} s, counted from their marker or from the start of their window.",
            $"The features were: {string.Join("; ", results.Select(Describe).Distinct())}.",
            $"Accuracy was measured on held-out epochs ({string.Join(" or ", results.Select(result => result.Validation).Distinct())}).",
            results.Any(result => result.Optimistic)
                ? "In the results marked optimistic, the test data were not independent of the choice of bands or of the training."
                : "Bands, spatial filters, scaling and classifiers were fitted without the test data.",
            data.Any(item => item.Smooth > 0)
                ? $"Estimates were smoothed by a causal median over {Each(item => $"{item.Smooth}")} s."
                : null,
            $"Accuracy was tested against the largest class's share by {Each(item =>
                $"{(item.PermutationCount > 0 ? $"{item.PermutationCount} permutations of the labels" : "a binomial test on the independent trials")}")}.",
            isCohort
                ? "Methods were compared over subjects by two-sided paired t-tests and Wilcoxon signed-rank tests, the latter with Holm's correction."
            : results.Any(result => result.PValueVersusClassic is not null)
                ? "Methods were tested against the classic bands by one-sided sign tests on the same trials."
            : null,
            isCohort || results.Length < 2
                ? null
                : $"P-values have {(results.All(result => result.Rank is not null) ? "Holm's" : "Bonferroni's")} correction for the number of methods.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static IEnumerable<string> References(Evaluation[] results) =>
        results
            .Select(result => Methods.GetValueOrDefault(result.Method).Reference)
            .OfType<string>()
            .Append(
                "Holm S. A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics, 1979."
            )
            .Distinct()
            .Order(StringComparer.Ordinal);

    private static string Describe(Evaluation result)
    {
        Recipe? recipe = result.Details.Origin?.Recipe;
        IMethod? method = recipe?.Method
            ?? (Enum.TryParse(result.Method, out BandMethod known) ? MethodCatalog.Create(known) : null);
        string?[] parts =
        [
            Methods.TryGetValue(result.Method, out var entry)
                ? entry.Words
                : $"the bands {Prose.List(result.Details.Bands[0].Select(BandText.Short), 8)}",
            method switch
            {
                CorrelatedBands m =>
                    $"{string.Join(" or ", m.BandCounts)} a channel by {m.Similarity} and {m.Linkage} linkage".ToLowerInvariant(),
                JmSearch m =>
                    $"{(m.Criterion == JmCriterion.InSample ? "in-sample" : "cross-fitted")}, on {m.Feature} features "
                        + $"and a {(m.Grid is null ? "coarse" : "custom")} grid",
                ErdsBands m => Invariant($"by the {m.Test} test at {m.Maps.Alpha}").ToLowerInvariant(),
                _ => null,
            },
            recipe?.Features is { } features ? $"measured as {string.Join(" and ", features)}" : null,
            recipe?.Pca is { } count ? $"reduced to {Prose.Count(count, "principal component")}" : null,
            result.Classifier switch
            {
                nameof(Lda) => "with linear discriminant analysis",
                nameof(Svm) => "with a support vector machine",
                nameof(Gmm) => "with Gaussian mixtures",
                _ => $"with a {result.Classifier} classifier",
            },
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
