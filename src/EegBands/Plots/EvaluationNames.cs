namespace EegBands;

/// <summary>Tells apart evaluations that have the same method.</summary>
internal static class EvaluationNames
{
    public static bool IsCohort(IEnumerable<Evaluation> results) =>
        results.DistinctBy(result => result.Subject).Count() > 1;

    /// <summary>The bands a channel, for a method that is told how many to make.</summary>
    public static int? BandCount(Evaluation result) =>
        MethodCatalog.Named(result.Method).BandCount(result.Details.Bands);

    /// <summary>A name for a chart or a table, which must not let a flawed result pass for a sound one.</summary>
    public static string Marked(string name, IEnumerable<string> verdicts)
    {
        string? flaw = new[] { Verdicts.Optimistic, Verdicts.Confounded }.FirstOrDefault(verdicts.Contains);
        return flaw is null ? name : $"{name} ({flaw.ToLowerInvariant()})";
    }

    /// <summary>
    /// Groups with one result a subject. A name grows by band count, classifier and then a number, as far as that
    /// needs.
    /// </summary>
    public static IGrouping<string, Evaluation>[] Group(IReadOnlyList<Evaluation> results)
    {
        Named[] named = [.. results.Select(result => new Named(result.Method, result))];
        named = Extend(named, [.. results.Select(result => BandCount(result) is { } count ? $" K={count}" : "")]);
        named = Extend(named, [.. results.Select(result => $" {result.Classifier}")]);
        named = Extend(named, Numbers(named));
        return [.. named.GroupBy(item => item.Name, item => item.Result)];
    }

    /// <summary>A name gets its suffix, for everyone, if that tells apart results of any one subject.</summary>
    private static Named[] Extend(Named[] named, string[] suffixes)
    {
        HashSet<string> ambiguous =
        [
            .. Enumerable
                .Range(0, named.Length)
                .GroupBy(i => named[i].Key, i => suffixes[i])
                .Where(namesakes => namesakes.Distinct().Count() > 1)
                .Select(namesakes => namesakes.Key.Name),
        ];
        return [.. named.Select((item, i) => ambiguous.Contains(item.Name) ? item.With(suffixes[i]) : item)];
    }

    /// <summary>Counts from 1 among a subject's results that have the same name.</summary>
    private static string[] Numbers(Named[] named)
    {
        Dictionary<(string, string), int> seen = [];
        List<string> numbers = [];
        foreach (Named item in named)
        {
            seen[item.Key] = seen.GetValueOrDefault(item.Key) + 1;
            numbers.Add($" #{seen[item.Key]}");
        }

        return [.. numbers];
    }

    private sealed record Named(string Name, Evaluation Result)
    {
        public (string Name, string Subject) Key => (Name, Result.Subject);

        public Named With(string suffix) => this with { Name = Name + suffix };
    }
}
