namespace EegBands;

/// <summary>How bands that were handed in are used, and why a test of them would be optimistic, if it would.</summary>
internal static class BandUse
{
    private const string ShapedByTestedTrials =
        "the bands were chosen with the labels of these very trials, and the choice could not be redone in each "
        + "fold, because rows or columns were dropped, or came through a file or a job. Pipe all the rows "
        + "straight from the selection (use its -Top to get fewer), or test on other trials";

    /// <summary>The methods as the catalogue sets them up, and then the user's own bands, if there are any.</summary>
    public static Recipe[] Lineup(IEnumerable<BandMethod> methods, Recipe? given, Prior? prior, WorkContext work)
    {
        List<Recipe> lineup = [.. methods.Distinct().Select(Recipe.Of)];
        if (given is not null)
        {
            lineup.Add(given with { Method = new RenamedMethod(GivenBands.UsersOwn, given.Method) });
        }

        if (prior is not null)
        {
            lineup = lineup.ConvertAll(use => use with { Method = use.Method.WithPrior(prior) });
            IdleSettings.WarnIfPriorIsIdle(lineup.Select(use => use.Method), work);
        }

        return [.. lineup];
    }

    /// <summary>The warnings of the selections that the rows came from, which bear on a test of them too.</summary>
    public static IEnumerable<string> WarningsOf(IEnumerable<Band> rows) =>
        rows.Select(row => row.Origin).OfType<SelectionOrigin>().Distinct().SelectMany(origin => origin.Warnings);

    /// <summary>The data of the selections that the rows came from, for when no trials came with them.</summary>
    public static TrialInput InputOf(IReadOnlyList<Band> rows)
    {
        TrialInput[] inputs = [.. rows.Select(row => row.Origin?.Input).OfType<TrialInput>().Distinct()];
        if (inputs.Length == 0)
        {
            throw new EegException(
                Problem.InvalidInput,
                "These bands came through a file or a job, so they no longer know their trials. "
                    + "Pipe the trials in, and give the bands with -Band."
            );
        }

        if (inputs.Length == 1)
        {
            return inputs[0];
        }

        return new TrialInput(
            inputs.SelectMany(input => input.Recordings).Distinct(),
            inputs.SelectMany(input => input.Epochs).Distinct(),
            inputs[0].Patterns
        );
    }

    /// <param name="rows">The bands.</param>
    /// <param name="training">The epochs that may be trained on.</param>
    /// <param name="tested">The epochs that will be scored.</param>
    /// <param name="linkedData">Whether the epochs are those of the rows' own selection.</param>
    public static Recipe Of(
        IReadOnlyList<Band> rows,
        IEnumerable<Epoch> training,
        IEnumerable<Epoch> tested,
        bool linkedData
    )
    {
        SelectionOrigin? origin = SelectionOrigin.OfAll(rows);
        if (origin is not null && (linkedData || MayHaveMet(rows[0], training.Concat(tested))))
        {
            return new Recipe(origin.Method);
        }

        IEnumerable<Band> labelled = rows.Where(row => row.UsedLabels).DistinctBy(row => (row.Source, row.Origin));
        bool sawTheAnswers = labelled.Any(row => MayHaveMet(row, tested));
        return new Recipe(MethodCatalog.Given(rows)) { Optimism = sawTheAnswers ? ShapedByTestedTrials : null };
    }

    /// <summary>Stored people are known only by their whole recordings.</summary>
    public static bool MayHaveMet(Band row, Member[] people) =>
        people.Length > 0
        && (
            DataSpans.Parse(row.Source) is not { } spans
            || people.SelectMany(person => person.Signals).Any(signal => spans.Has(signal.Fingerprint))
        );

    /// <summary>A source that cannot be read may be anything.</summary>
    public static bool MayHaveMet(Band row, IEnumerable<Epoch> epochs) =>
        DataSpans.Parse(row.Source) is not { } spans
        || epochs.Any(epoch => spans.Touches(epoch))
        || (row.Origin is { } origin && Copies.Overlap(origin.Trials, epochs));
}
