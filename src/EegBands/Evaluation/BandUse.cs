namespace EegBands;

/// <summary>How bands that were handed in are used on some trials, and why a test of them would be optimistic, if it would.</summary>
internal sealed record BandUse(IMethod Method, string? Optimism = null)
{
    /// <summary>The data of the selection that the rows came from, for when no trials were piped in with them.</summary>
    public static TrialInput InputOf(IReadOnlyList<Band> rows) =>
        rows.Select(row => row.Origin?.Input).OfType<TrialInput>().ToArray() is [var first, ..] inputs
            ? inputs.All(input => input == first)
                ? first
                : new TrialInput(
                    inputs.Distinct().SelectMany(input => input.Recordings).Distinct(),
                    inputs.Distinct().SelectMany(input => input.Epochs).Distinct(),
                    first.Channels
                )
            : throw new EegException(
                Problem.InvalidInput,
                "These bands came through a file or a job, so they no longer know their trials. Pipe the trials in, and give the bands with -Band."
            );

    /// <param name="rows">The bands.</param>
    /// <param name="training">The epochs that may be trained on.</param>
    /// <param name="tested">The epochs that will be scored.</param>
    /// <param name="linkedData">Whether the epochs are those of the rows' own selection.</param>
    public static BandUse Of(
        IReadOnlyList<Band> rows,
        IEnumerable<Epoch> training,
        IEnumerable<Epoch> tested,
        bool linkedData
    )
    {
        bool Met(string source, IEnumerable<Epoch> epochs) =>
            DataSpans.Parse(source) is not { } spans || epochs.Any(epoch => spans.Touches(epoch));
        if (SelectionOrigin.OfAll(rows) is { } origin && (linkedData || Met(rows[0].Source, training.Concat(tested))))
        {
            return new BandUse(origin.Method);
        }

        bool shaped = rows.Where(row => row.UsedLabels)
            .Select(row => row.Source)
            .Distinct()
            .Any(source => Met(source, tested));
        return new BandUse(
            MethodCatalog.Given(rows),
            !shaped
                ? null
                : "the bands were chosen with the labels of these very trials, and the choice could not be redone in each fold, because rows "
                    + "were dropped or came through a file or a job. Pipe all the rows straight from the selection (use its -Top to get fewer), "
                    + "or test on other trials"
        );
    }
}
