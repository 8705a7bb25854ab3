namespace EegBands;

/// <summary>Tells apart evaluations that have the same method.</summary>
internal static class EvaluationNames
{
    public static bool IsCohort(IEnumerable<Evaluation> results) =>
        results.DistinctBy(result => result.Subject).Count() > 1;

    /// <summary>The correlated bands a channel, if every fold and channel has the same number.</summary>
    public static int? BandCount(Evaluation result) =>
        result.Method == nameof(BandMethod.Correlated)
        && result
            .Details.Bands.SelectMany(fold => fold.CountBy(band => band.Channel))
            .Select(channel => channel.Value)
            .Distinct()
            .ToArray()
            is [var count]
            ? count
            : null;

    /// <summary>Groups with one result a subject. A name grows by band count, classifier and then a number, as far as that needs.</summary>
    public static IGrouping<string, Evaluation>[] Group(IReadOnlyList<Evaluation> results)
    {
        string[] names = [.. results.Select(result => result.Method)];
        Func<int, string>[] details =
        [
            i => BandCount(results[i]) is { } count ? $" K={count}" : "",
            i => $" {results[i].Classifier}",
            i =>
                $" #{Enumerable.Range(0, i + 1).Count(other => (names[other], results[other].Subject) == (names[i], results[i].Subject))}",
        ];
        foreach (Func<int, string> detail in details)
        {
            HashSet<string> shared =
            [
                .. Enumerable
                    .Range(0, names.Length)
                    .GroupBy(i => (Name: names[i], results[i].Subject))
                    .Where(same => same.DistinctBy(detail).Count() > 1)
                    .Select(same => same.Key.Name),
            ];
            names = [.. names.Select((name, i) => shared.Contains(name) ? name + detail(i) : name)];
        }

        return [.. results.Index().GroupBy(item => names[item.Index], item => item.Item)];
    }
}
