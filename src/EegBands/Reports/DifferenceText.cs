namespace EegBands;

/// <summary>Rows of differences in the words of a paper.</summary>
internal static class DifferenceText
{
    private const int MostNamed = 6;

    /// <summary>The clearest row in full, and then what else differs.</summary>
    /// <param name="ranked">The clearest first.</param>
    public static IEnumerable<string> Finding(BandPowerDifference[] ranked)
    {
        BandPowerDifference first = ranked[0];
        string who = Who(first);
        if (first.IsConfounded)
        {
            yield return $"{who}, the design is confounded, so nothing can be claimed. As measured, {Effect(first)}.";
        }
        else if (first.IsOptimistic)
        {
            yield return $"{who}, {Effect(first)}. The band was chosen on these very data, so that is too "
                + "large, and it was not tested honestly.";
        }
        else if (first.IsSignificant)
        {
            yield return $"{who}, {Effect(first)} ({Evidence(first, ranked.Length)}).";
        }
        else
        {
            string closest = ranked.Length == 1 ? "As measured," : $"In the clearest of the {ranked.Length} rows,";
            yield return $"{who}, no effect is shown. {closest} {Effect(first)} "
                + $"({Evidence(first, ranked.Length)}), which could be chance.";
            if (first.Sensitivity is { } missed)
            {
                yield return "A true effect of "
                    + $"{Amount(missed.Effect, first)}{(first.Sides.Earlier.Length == 0 ? " a unit" : "")} "
                    + "would have been shown four "
                    + "times in five, "
                    + $"and about {first.Kind.Count(missed.UnitsToHalve)} would halve that.";
            }
        }

        IEnumerable<string> others = ranked
            .Skip(1)
            .Where(row => row.IsSignificant)
            .GroupBy(row => $"{ChangeIn(row.Quantity.Description, row)} is {Direction(row)}")
            .Select(alike => $"{alike.Key} at {Prose.List(alike.Select(row => row.Channel), MostNamed)}");
        if (others.ToArray() is [_, ..] more)
        {
            int count = ranked.Count(row => row.IsSignificant);
            string rest = more.Length > MostNamed ? "; and more, as the table shows" : "";
            yield return $"In all, {count} of the {ranked.Length} rows are more than chance. Besides that one, "
                + $"{string.Join("; ", more.Take(MostNamed))}{rest}.";
        }
    }

    public static string Interval(BandPowerDifference row) =>
        row.Lower is { } lower ? $"{Signed(lower, row)} to {Signed(row.Upper!.Value, row)}" : "";

    public static string Signed(double value, BandPowerDifference row) =>
        row.Measure == SpectralMeasure.Exponent && Math.Abs(value) >= 0.1
            ? Invariant($"{value:+0.00;-0.00}")
            : Prose.Signed(value);

    public static string EffectSize(BandPowerDifference row) =>
        row.Effect is { } effect
            ? Invariant($"{effect.Kind} = {effect.Value:0.00}, {effect.Lower:0.00} to {effect.Upper:0.00}")
            : "";

    /// <summary>As in "In 32 people (control: 24, patient: 8)".</summary>
    private static string Who(BandPowerDifference row)
    {
        if (row.Origin?.Cohort.Predictors is not { } predictors)
        {
            return $"{(row.Kind == UnitKind.Person ? "In" : "Over")} {row.Kind.Count(row.Units)}";
        }

        Variable by = predictors.By;
        IEnumerable<string> present = by.Halves()
            .Where((_, person) => double.IsFinite(row.Origin.Values[person, row.Column]));
        string Size(string group) => $"{present.Count(own => own == group)} in {NameOf(group, by.Name)}";
        string sizes = by.IsNumber ? "" : $" ({Prose.List(by.Groups.Select(Size))})";
        return $"In {row.Kind.Count(row.Units)}{sizes}{predictors.Allowance}";
    }

    private static string Effect(BandPowerDifference row)
    {
        string place =
            row.Channel == ScalpRegion.All.Name ? "over all channels"
            : row.Quantity.Channels.Count() > 1 && !row.Channel.Contains('-') ? $"in the region {row.Channel}"
            : $"at {row.Channel}";
        return $"{ChangeIn($"{row.Quantity.Description} {place}", row)} is "
            + $"{Amount(Math.Abs(row.Difference), row)} {Direction(row)}";
    }

    /// <summary>Between people, a row is about a change between the classes, or about one class.</summary>
    private static string ChangeIn(string what, BandPowerDifference row) =>
        row switch
        {
            { By: "" } or { Label: "" } or { Origin.Cohort.GroupsAreClasses: true } => what,
            { Baseline: "" } => $"{what} during {row.Label}",
            _ => $"the change from {row.Baseline} to {row.Label} in {what}",
        };

    private static string Direction(BandPowerDifference row)
    {
        (string later, string earlier) = row.Sides;
        string way = row.Difference < 0 ? "lower" : "higher";
        return earlier.Length == 0
            ? $"{way} for each unit of {later}"
            : $"{way} in {NameOf(later, row.By)} than in {NameOf(earlier, row.By)}";
    }

    /// <summary>A group that is called 0 or 1 needs its column's name.</summary>
    public static string NameOf(string group, string column) =>
        Variable.NumberIn(group) is null ? group : $"{column} {group}".Trim();

    private static string Amount(double value, BandPowerDifference row) =>
        $"{Signed(value, row).TrimStart('+')} {row.Unit}".TrimEnd();

    private static string Evidence(BandPowerDifference row, int rowCount)
    {
        int tested = row.Origin?.RowCount ?? rowCount;
        string[] parts =
        [
            row.Lower is null ? "" : $"95 % interval {Interval(row)} {row.Unit}".TrimEnd(),
            EffectSize(row),
            Prose.PValue(row.PValue)
                + (tested > 1 ? $", corrected for {(row.Origin is null ? "all the" : $"{tested}")} rows" : ""),
        ];
        return string.Join("; ", parts.Where(part => part.Length > 0));
    }
}
