using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>A paragraph and references that can go into a paper.</summary>
internal static class MethodsText
{
    private const string Holm =
        "Holm S. A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics, 1979.";

    public static string Paragraph(Evaluation[] results, bool isCohort)
    {
        DataSummary[] data = [.. results.Select(result => result.Details.Data!)];
        string[] sentences =
        [
            .. Preparation(
                data,
                [.. results.DistinctBy(result => result.Subject).Select(result => result.Details.Data!)]
            ),
            $"The features were: {string.Join("; ", results.Select(Describe).Distinct())}.",
            .. Testing(results, data),
            .. ControlText.Methods(results),
            .. isCohort ? ComparisonOverSubjects() : ComparisonWithinSubject(results),
        ];
        return string.Join(' ', sentences);
    }

    /// <summary>For groups that were classified from their spectra.</summary>
    public static string OfPeople(Evaluation result, bool isPaired) =>
        $"The features were {(isPaired ? "the change between the classes in " : "")}each channel's log power "
        + $"in {ListOfBands(result)}, "
        + $"with {ClassifierText(result.Classifier)}. Accuracy was measured on held-out people ({result.Validation}), "
        + $"and tested against chance by {ChanceTest(result)}.";

    public static IEnumerable<string> References(Evaluation[] results) =>
        results
            .SelectMany(result => MethodCatalog.Named(result.Method).References)
            .Append(Holm)
            .Distinct()
            .Order(StringComparer.Ordinal);

    private static IEnumerable<string> Preparation(DataSummary[] data, DataSummary[] oneEach)
    {
        string channels = Each(data, item => Invariant($"{item.Channels.Length}"));
        string rate = Each(data, item => Invariant($"{item.SampleRate:0.###}"));
        string version = Each(data, item => item.Version);
        string seed = Each(data, item => Invariant($"{item.Seed}"));
        yield return $"EEG from {channels} channels at {rate} Hz was analysed with EegBands {version} "
            + $"(seed {seed}; report made on {RuntimeInformation.FrameworkDescription}).";

        if (data.Any(item => item.Filters.Length > 0))
        {
            yield return $"It was {Each(data, Filtering)}.";
        }

        string span = Each(data, item => Invariant($"{item.Start:0.###} to {item.End:0.###}"));
        yield return $"Epochs ran from {span} s, counted from their marker or from the start of their window.";

        foreach (
            IGrouping<string, Rejection> reason in oneEach
                .SelectMany(item => item.Rejections)
                .GroupBy(item => item.Reason)
        )
        {
            string total = Prose.Count(reason.Sum(item => item.Total), "epoch");
            yield return $"Of {total}, {reason.Sum(item => item.Count)} were left out because {reason.Key}.";
        }
    }

    private static IEnumerable<string> Testing(Evaluation[] results, DataSummary[] data)
    {
        yield return $"Accuracy was measured on held-out epochs ({Each(results, result => result.Validation)}).";

        if (results.Any(result => result.Optimistic))
        {
            yield return "In the results marked optimistic, "
                + "the test data were not independent of the choice of bands or of the training.";
        }
        else
        {
            yield return "Bands, spatial filters, scaling and classifiers were fitted without the test data.";
        }

        if (data.Any(item => item.Smooth > 0))
        {
            string seconds = Each(data, item => Invariant($"{item.Smooth}"));
            yield return $"Estimates were smoothed by a causal median over {seconds} s.";
        }

        if (data.Any(item => item.Adapts))
        {
            yield return "Features were adapted without labels, "
                + "by their running mean over the earlier trials of each recording.";
        }

        Evaluation[] tested = [.. results.Where(result => !result.IsConfounded)];
        if (tested.Length > 0)
        {
            yield return $"Accuracy was tested against chance by {Each(tested, ChanceTest)}.";
        }

        if (tested.Length < results.Length)
        {
            string confounder = Each(results.Except(tested), result => result.Confounder);
            yield return $"In the results marked confounded, the design could not tell the classes from {confounder}, "
                + "so accuracy was not tested against chance.";
        }
    }

    private static IEnumerable<string> ComparisonOverSubjects()
    {
        yield return "Methods were compared over subjects by two-sided paired t-tests and Wilcoxon signed-rank tests, "
            + "the latter with Holm's correction.";
        yield return "A method was taken to beat chance if both a one-sided t-test over subjects and Fisher's "
            + "combination of the subjects' own tests said so, after Holm's correction.";
    }

    private static IEnumerable<string> ComparisonWithinSubject(Evaluation[] results)
    {
        if (results.Any(result => result.PValueVersusClassic is not null))
        {
            bool hasMatched = results.Any(result => result.PValueVersusMatched is not null);
            string baselines = hasMatched ? "the classic bands and the matched baseline" : "the classic bands";
            yield return $"Methods were tested against {baselines} by one-sided sign tests over the same units, "
                + "with Holm's correction.";
        }

        if (results.Length >= 2)
        {
            yield return MethodCorrection.Of(results).Factor == 1
                ? "P-values against chance were corrected by the largest statistic over the methods, "
                    + "under the same permutations."
                : "P-values against chance have Holm's correction for the number of methods.";
        }
    }

    /// <summary>One result's method, its settings, what the user changed, and its classifier.</summary>
    private static string Describe(Evaluation result)
    {
        MethodDefinition definition = MethodCatalog.Named(result.Method);
        if (result.Details.IsOfSavedModel)
        {
            return $"those of a saved {result.Method} model, with {ClassifierText(result.Classifier)}";
        }

        List<string> parts = [definition.Description ?? ListOfBands(result)];

        // A stored result has no recipe, and was made with the settings of a comparison.
        Recipe? recipe = result.Details.Recipe;
        IMethod method = recipe?.Method ?? definition.Create();
        if (method.SettingsText is { } settings)
        {
            parts.Add(settings);
        }

        if (recipe?.Features is { } features)
        {
            parts.Add($"measured as {string.Join(" and ", features)}");
        }

        if (recipe?.Pca is { } components)
        {
            parts.Add($"reduced to {Prose.Count(components, "principal component")}");
        }

        if (result.Details.Caveats.Any(caveat => caveat.Kind == CaveatKind.Prior))
        {
            parts.Add("joined by a prior from other people");
        }

        parts.Add($"with {ClassifierText(result.Classifier)}");
        return string.Join(", ", parts);
    }

    private static string ListOfBands(Evaluation result) =>
        $"the bands {Prose.List(result.Details.Bands[0].Select(BandText.Short), 8)}";

    private static string ClassifierText(string name) =>
        name switch
        {
            nameof(Lda) => "linear discriminant analysis",
            nameof(Svm) => "a support vector machine",
            nameof(Gmm) => "Gaussian mixtures",
            _ => $"a {name} classifier",
        };

    private static string Filtering(DataSummary data) =>
        data.Filters.Length > 0 ? string.Join(", then ", data.Filters) : "not filtered";

    private static string ChanceTest(Evaluation result)
    {
        int count = result.Details.Data!.PermutationCount;
        if (result.Details.Support is not { } support)
        {
            return count > 0 ? $"{count} permutations of the labels" : "a binomial test on the trials";
        }

        string test = count > 0 ? $"{count} permutations" : "an approximate permutation test";
        string within = support.Kind is UnitKind.Trial or UnitKind.Block ? ", within recordings and periods" : "";
        return $"{test} of the classes among {support.Kind.Plural()}{within}";
    }

    /// <summary>Results may differ in any setting, and then the text gives each value: "128 or 160".</summary>
    private static string Each<T>(IEnumerable<T> items, Func<T, string> describe) =>
        string.Join(" or ", items.Select(describe).Distinct());
}
