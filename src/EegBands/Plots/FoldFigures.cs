namespace EegBands;

/// <summary>What each fold, or each subject, chose.</summary>
internal static class FoldFigures
{
    private const int MostRows = 48;
    private const double LeastHertzShown = 40;

    /// <summary>Null with one fold, and for bands that are fixed, cover every frequency, or are no bands.</summary>
    public static Figure? Bands(IGrouping<string, Evaluation> method)
    {
        bool isCohort = method.Count() > 1;
        Choice[] rows = [.. (isCohort ? BySubject(method) : ByFold(method.First())).Take(MostRows)];
        bool coversSpectrum = MethodCatalog.Named(method.First().Method).CoversSpectrum;
        if (rows.Length < 2 || coversSpectrum || rows.All(row => row.Bands.Length == 0))
        {
            return null;
        }

        string axisTitle = isCohort ? "Subject" : "Fold";
        string unit = axisTitle.ToLowerInvariant();
        var picture = new Picture(
            PlotKind.FoldBands,
            $"{PictureText.Fit(method.Key, 26)}: bands by {unit}",
            PictureAxis.Frequency,
            new NamedRows(axisTitle, [.. rows.Select(row => row.Name)], MostLetters: 14),
            [Heat(rows)],
            $"The frequencies that each {unit} relied on most. A blank row found none, or did not beat chance."
        );
        return PictureFigures.Of(picture);
    }

    private static IEnumerable<Choice> BySubject(IEnumerable<Evaluation> results) =>
        results.Select(result => new Choice(result.Subject, [.. ByFold(result).SelectMany(fold => fold.Bands)]));

    /// <summary>Folds share most of their trials, so on noise they would agree on one of the candidates.</summary>
    private static IEnumerable<Choice> ByFold(Evaluation result)
    {
        bool mayBeNoise = result.Verdict == Verdicts.CouldBeChance;
        return result.Details.Bands.Select((bands, fold) => new Choice($"{fold + 1}", mayBeNoise ? [] : Chosen(bands)));
    }

    private static Band[] Chosen(IEnumerable<Band> bands) =>
        [.. LeadingBands.Of(bands).Where(band => band.UsedLabels && band.HasFrequencies)];

    private static HeatMap Heat(Choice[] rows)
    {
        double highest = rows.SelectMany(row => row.Bands).Max(band => band.High);
        int hertzShown = (int)Math.Ceiling(Math.Max(highest, LeastHertzShown));
        double[][] use = [.. rows.Select(row => UseByHertz(row.Bands, hertzShown))];
        double[] frequencies = [.. Enumerable.Range(0, hertzShown).Select(hertz => hertz + 0.5)];
        double[] places = [.. Enumerable.Range(0, rows.Length).Select(row => (double)row)];
        return new HeatMap("Use (% of the row's most used)", frequencies, places, (hertz, row) => use[row][hertz])
        {
            Range = (0, 100),
        };
    }

    /// <summary>How much of the bands lies on each hertz, as a percentage of the most used; NaN for none.</summary>
    private static double[] UseByHertz(Band[] bands, int hertzShown)
    {
        double Use(int hertz) => bands.Count(band => band.Spec.Ranges.Any(range => Covers(range, hertz)));

        double[] uses = [.. Enumerable.Range(0, hertzShown).Select(Use)];
        double most = uses.Max();
        return [.. uses.Select(use => use > 0 ? 100 * use / most : double.NaN)];
    }

    private static bool Covers(FrequencyRange range, int hertz) =>
        range.Low < hertz + 1 && (range.High > hertz || range.Low >= hertz);

    private sealed record Choice(string Name, Band[] Bands);
}
