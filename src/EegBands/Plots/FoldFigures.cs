using OxyPlot;

namespace EegBands;

/// <summary>What each fold, or each subject, chose.</summary>
internal static class FoldFigures
{
    private const int MostRows = 48;

    /// <summary>Null with one fold, and for a method whose bands are fixed, cover every frequency, or are no bands.</summary>
    public static Figure? Bands(IGrouping<string, Evaluation> method)
    {
        bool isCohort = method.Count() > 1;
        (string Name, Band[] Bands)[] rows =
        [
            .. (
                isCohort
                    ? method.Select(result => (result.Subject, result.Details.Bands.SelectMany(fold => fold).ToArray()))
                    : method.First().Details.Bands.Select((bands, fold) => ($"{fold + 1}", bands))
            )
                .Take(MostRows)
                .Select(row =>
                    (
                        row.Item1,
                        row.Item2.Where(band =>
                                band.UsedLabels && !band.IsFallback && !LowLevelExtractor.Includes(band.Feature)
                            )
                            .ToArray()
                    )
                ),
        ];
        if (
            rows.Length < 2
            || method.First().Method == nameof(BandMethod.Correlated)
            || rows.All(row => row.Bands.Length == 0)
        )
        {
            return null;
        }

        int top = (int)Math.Ceiling(rows.SelectMany(row => row.Bands).Select(band => band.High).Append(40).Max());
        double[][] use =
        [
            .. rows.Select(row =>
            {
                double[] sums =
                [
                    .. Enumerable
                        .Range(0, top)
                        .Select(hertz =>
                            row.Bands.Where(band => band.Low < hertz + 1 && band.High > hertz)
                                .Sum(band => band is WeightedBand weighted ? weighted.Weight : 1)
                        ),
                ];
                return sums.Select(sum => sum > 0 ? 100 * sum / sums.Max() : double.NaN).ToArray();
            }),
        ];
        string unit = isCohort ? "Subject" : "Fold";
        PlotModel model = new HeatMap(
            [.. use[0].Select((_, hertz) => hertz + 0.5)],
            [.. rows.Select((_, i) => (double)i)],
            (hertz, row) => use[row][hertz]
        )
        {
            Range = (0, 100),
        }.Draw(
            $"{Chart.Label(method.Key, 26)}: bands by {unit.ToLowerInvariant()}",
            Chart.Axis(Chart.Frequency),
            Chart.Names(unit, [.. rows.Select(row => row.Name)], 14, downwards: true),
            "Use (% of the row's most used)"
        );
        return new Figure(
            PlotKind.FoldBands,
            model,
            $"The frequencies that each {unit.ToLowerInvariant()} used. A blank row found none."
        );
    }
}
