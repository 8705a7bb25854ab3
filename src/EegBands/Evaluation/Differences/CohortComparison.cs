namespace EegBands;

/// <summary>What stands behind rows that were tested over people, so that a report can show it.</summary>
/// <param name="Cohort">The people.</param>
/// <param name="Values">A row a person, and a column for each outcome and quantity.</param>
/// <param name="PermutationCount">How many were asked for.</param>
internal sealed record CohortOrigin(Cohort Cohort, Matrix Values, int PermutationCount)
{
    public string[] Warnings { get; init; } = [];

    public int Seed { get; init; }

    /// <summary>How many rows were corrected together.</summary>
    public int RowCount { get; init; }
}

/// <summary>
/// Tests quantities with the person as the unit: classes within people, or groups and scores between them.
/// </summary>
internal static class CohortComparison
{
    public static BandPowerDifference[] Run(
        Cohort cohort,
        BandSpec[] bands,
        MeasureRequest request,
        int permutations,
        WorkContext work
    )
    {
        var measures = new CohortMeasures(cohort.Members, bands, request, cohort.Question, work);
        Matrix values = measures.Table(cohort.Outcomes);
        cohort.ForgetEpochs();
        Recording montage = cohort.Members.MaxBy(member => member.Spectra.Channels.Length)!.Layout;
        BandPowerDifference Row(int column, Estimate estimate)
        {
            (int outcome, int quantity) = Math.DivRem(column, measures.Quantities.Length);
            return new BandPowerDifference(measures.Quantities[quantity], estimate, montage)
            {
                Label = cohort.Outcomes[outcome].Label,
                Baseline = cohort.Outcomes[outcome].Baseline ?? "",
                Kind = UnitKind.Person,
                Column = column,
            };
        }

        IEnumerable<BandPowerDifference> tested = cohort.Predictors is null
            ? WithinPeople(values, Row, permutations, work)
            : BetweenPeople(cohort, values, Row, permutations, work);
        BandPowerDifference[] rows = WithEstimates([.. tested], work);
        var origin = new CohortOrigin(cohort, values, permutations)
        {
            Warnings = work.AllWarnings,
            Seed = work.Seed,
            RowCount = rows.Length,
        };
        BandPowerDifference Judged(BandPowerDifference row) =>
            cohort.Confounder is null ? row : row with { IsConfounded = true, PValue = 1, CriticalT = null };
        return [.. rows.Select(row => Judged(row) with { Origin = origin })];
    }

    /// <summary>The same model without a test, for each column.</summary>
    public static Estimate[] Estimates(Cohort cohort, Matrix values, int group) =>
        cohort.Predictors is { } predictors
            ? [.. new CohortModel(predictors, [(group, 0)], values).Estimates.Select(estimates => estimates[0])]
            :
            [
                .. Enumerable
                    .Range(0, values.Columns)
                    .Select(column =>
                        Estimate.OfMean([.. values.Column(column).Where(double.IsFinite).DefaultIfEmpty(double.NaN)])
                    ),
            ];

    private static BandPowerDifference[] WithEstimates(BandPowerDifference[] rows, WorkContext work)
    {
        string[] lost =
        [
            .. rows.Where(row => double.IsNaN(row.Difference)).Select(row => $"{row.Band} at {row.Channel}").Distinct(),
        ];
        BandPowerDifference[] kept = [.. rows.Where(row => !double.IsNaN(row.Difference))];
        string reason = $"Too few people have a value for {Prose.List(lost, 6)}";
        if (kept.Length == 0)
        {
            throw new EegException(Problem.NotEnoughData, $"{reason}.");
        }

        if (lost.Length > 0)
        {
            work.Warn($"{reason}, so those rows were left out.");
        }

        return kept;
    }

    private static IEnumerable<BandPowerDifference> WithinPeople(
        Matrix changes,
        Func<int, Estimate, BandPowerDifference> row,
        int permutations,
        WorkContext work
    )
    {
        var test = SignFlips.Test(changes, permutations, work);
        for (int column = 0; column < changes.Columns; column++)
        {
            int count = changes.Column(column).Count(double.IsFinite);
            var estimate = new Estimate(test.Means[column], count, test.Errors[column], count - 1);
            yield return row(column, estimate) with
            {
                PValue = test.PValues[column],
                CriticalT = test.CriticalT(count),
                Effect = EffectSize.OfDifference(estimate, estimate.Error * Math.Sqrt(count)),
            };
        }
    }

    private static IEnumerable<BandPowerDifference> BetweenPeople(
        Cohort cohort,
        Matrix values,
        Func<int, Estimate, BandPowerDifference> row,
        int permutations,
        WorkContext work
    )
    {
        Predictors predictors = cohort.Predictors!;
        Variable by = predictors.By;
        var model = new CohortModel(predictors, predictors.AgainstFirst, values);
        NullDistribution largest = model.LargestT(permutations, t => t, work);
        foreach ((int contrast, (int later, int first)) in predictors.AgainstFirst.Index())
        {
            for (int column = 0; column < values.Columns; column++)
            {
                Estimate estimate = model.Estimates[column][contrast];
                BandPowerDifference tested = row(column, estimate) with
                {
                    By = by.Name,
                    Group = by.IsNumber ? "" : by.Groups[later],
                    ReferenceGroup = by.IsNumber ? "" : by.Groups[first],
                    Covariates = string.Join(", ", predictors.Covariates.Select(covariate => covariate.Name)),
                    PValue = largest.PValue(Math.Abs(estimate.Statistic ?? 0)),
                    CriticalT = largest.Threshold,
                    Effect = model.EffectSizeOf(column, contrast),
                };
                yield return cohort.GroupsAreClasses
                    ? tested with
                    {
                        Label = tested.Group,
                        Baseline = tested.ReferenceGroup,
                    }
                    : tested;
            }
        }
    }
}
