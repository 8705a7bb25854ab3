namespace EegBands;

/// <summary>What a method's scores are.</summary>
/// <param name="Plural">What they are called in a title.</param>
/// <param name="AxisTitle">The same with their unit.</param>
/// <param name="Factor">Turns a score into that unit.</param>
/// <param name="Caption">A sentence on how to read them.</param>
internal sealed record ScoreMeaning(string Plural, string AxisTitle, double Factor, string Caption)
{
    public static readonly ScoreMeaning Plain = new(
        "scores",
        "Score (no unit)",
        1,
        "The method's own score of each band."
    );
}

/// <summary>A bar for each of the highest scores. It needs only the rows, and not their trials.</summary>
internal static class ScorePicture
{
    private const int MostBars = 12;

    public static Picture Of(IEnumerable<Band> bands)
    {
        Band[] top = [.. bands.OrderByDescending(band => band.Score).Take(MostBars)];
        ScoreMeaning scores = MethodCatalog.Named(top[0].Method).Scores;
        double axisEnd = 1.05 * scores.Factor * Math.Max(top[0].Score, 0.01);
        return new Picture(
            PlotKind.Weight,
            $"{top[0].Method}: {scores.Plural} of the bands",
            new PictureAxis(scores.AxisTitle, 0, axisEnd),
            new NamedRows("", [.. top.Select(BandText.Short)], MostLetters: 34),
            [new Bars([.. top.Select(band => scores.Factor * band.Score)])],
            scores.Caption
        );
    }
}
