namespace EegBands;

/// <summary>The test that a report runs itself when it is given no evaluation.</summary>
internal static class ReportComparison
{
    /// <summary>
    /// Bands are set against the classic ones, and trials get the whole comparison. Without classes there is nothing to
    /// test.
    /// </summary>
    public static Evaluation[] Run(ResultSet input, WorkContext work)
    {
        TrialInput piped = input.Trials;
        bool isLinked = piped.IsEmpty;
        TrialInput? trials = isLinked ? TrialsBehind(input.Of<Band>()) : piped;
        if (trials is null || trials.Trials(work).Classes.Length < 2)
        {
            return [];
        }

        work.Recall(BandUse.WarningsOf(input.Of<Band>()));
        var design = new TestDesign(trials, null, new TestSettings(), work) { Calibrates = false };
        Recipe[] given =
        [
            .. input.Selections.Select(rows => BandUse.Of(rows, design.Trials.Epochs, design.Tested, isLinked)),
        ];
        return Comparison.Run([.. RivalsOf(given).Select(Recipe.Of), .. given], design, work);
    }

    private static TrialInput? TrialsBehind(Band[] bands) =>
        bands.Any(band => band.Origin is not null) ? BandUse.InputOf(bands) : null;

    private static BandMethod[] RivalsOf(Recipe[] given)
    {
        if (given.Length == 0)
        {
            return Enum.GetValues<BandMethod>();
        }

        bool hasClassic = given.Any(use => use.Method.Name == nameof(BandMethod.Classic));
        return hasClassic ? [] : [BandMethod.Classic];
    }
}
