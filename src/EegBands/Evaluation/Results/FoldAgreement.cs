namespace EegBands;

/// <summary>How alike the bands are that the folds chose.</summary>
internal static class FoldAgreement
{
    private const int MostFolds = 20;

    /// <summary>
    /// From 0 to 1, the mean over all pairs of folds; null with one fold, or when nothing was chosen.
    /// </summary>
    public static double? Of(Evaluation result)
    {
        Band[][] folds = [.. result.Details.Bands.Take(MostFolds)];
        bool usedLabels = folds.Any(fold => fold.Any(band => band.UsedLabels));
        bool wereChosen = usedLabels || MethodCatalog.Named(result.Method).ChoosesWithoutLabels;
        if (folds.Length < 2 || !wereChosen)
        {
            return null;
        }

        // One fold's bands may lie within another's and not the reverse, so each pair counts both ways.
        List<double> agreements = [];
        for (int fold = 0; fold < folds.Length; fold++)
        {
            MethodDefinition method = MethodCatalog.Named(folds[fold][0].Method);
            for (int other = 0; other < folds.Length; other++)
            {
                if (other != fold)
                {
                    agreements.Add(method.Agreement(folds[fold], folds[other]));
                }
            }
        }

        return agreements.Average();
    }
}
