namespace EegBands;

/// <summary>How alike the bands are that the folds chose.</summary>
internal static class FoldAgreement
{
    private const int MostFolds = 20;

    /// <summary>From 0 to 1, the mean over all pairs of folds; null with one fold, or when nothing was chosen.</summary>
    public static double? Of(Evaluation result)
    {
        Band[][] folds = [.. result.Details.Bands.Take(MostFolds)];
        bool isChosen =
            result.Method == nameof(BandMethod.Correlated) || folds.Any(fold => fold.Any(band => band.UsedLabels));
        return folds.Length < 2 || !isChosen
            ? null
            : folds
                .SelectMany((fold, i) => folds.Where((_, j) => j != i).Select(other => Match(fold, other)))
                .Average();
    }

    /// <summary>Weights agree as far as they coincide. Any other band counts by its best overlap, and a fallback counts for nothing.</summary>
    private static double Match(Band[] fold, Band[] other)
    {
        ILookup<(string, Feature), Band> candidates = other
            .Where(band => !band.IsFallback)
            .ToLookup(band => (band.Channel, band.Feature));
        return fold[0] is WeightedBand
            ? fold.Sum(band =>
                candidates[(band.Channel, band.Feature)]
                    .Where(same => (same.Ranges, same.Start, same.End) == (band.Ranges, band.Start, band.End))
                    .Sum(same => Math.Min(band.Score, same.Score))
            )
            : fold.Average(band =>
                band.IsFallback
                    ? 0
                    : candidates[(band.Channel, band.Feature)]
                        .Select(rival => Overlap(band, rival))
                        .DefaultIfEmpty()
                        .Max()
            );
    }

    /// <summary>Shared Hz over joint Hz. Ranges reach half a hertz beyond their ends, so that a single bin has a width.</summary>
    private static double Overlap(Band a, Band b)
    {
        static double Shared(Band first, Band second) =>
            first.Spec.Ranges.Sum(x =>
                second.Spec.Ranges.Sum(y => Math.Max(0, Math.Min(x.High, y.High) - Math.Max(x.Low, y.Low) + 1))
            );
        return Math.Min(1, Shared(a, b) / (Shared(a, a) + Shared(b, b) - Shared(a, b)));
    }
}
