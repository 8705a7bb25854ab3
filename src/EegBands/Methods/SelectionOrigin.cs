namespace EegBands;

/// <summary>
/// The hidden link from rows to the selection that made them, by which a test redoes it in every fold.
/// </summary>
internal sealed class SelectionOrigin
{
    private SelectionOrigin(IMethod method, TrialInput input, TrialSet trials, Selection selection)
    {
        Method = method;
        Input = input;
        Trials = trials;
        Selection = selection;
    }

    public IMethod Method { get; }

    public TrialInput Input { get; }

    public TrialSet Trials { get; }

    public Selection Selection { get; }

    /// <summary>What was warned of while the trials were gathered and the bands chosen.</summary>
    public string[] Warnings { get; private init; } = [];

    /// <summary>Runs a method on all the trials, and returns its rows, linked and fingerprinted.</summary>
    public static Band[] Select(IMethod method, TrialInput input, TrialSet trials, WorkContext work)
    {
        Selection selection = method.Fit(trials, method.Classifier, work);
        if (BandText.OffScalp(selection.Bands, trials[0].Source) is { } caveat)
        {
            work.Warn(caveat);
        }

        return Link(method, input, trials, selection, work);
    }

    /// <summary>The rows of a selection that was made on all the trials, linked and fingerprinted.</summary>
    public static Band[] Link(IMethod method, TrialInput input, TrialSet trials, Selection selection, WorkContext work)
    {
        var origin = new SelectionOrigin(method, input, trials, selection) { Warnings = work.AllWarnings };
        string source = new DataSpans(trials.Epochs).ToString();
        return [.. selection.Listing.Select(band => band with { Origin = origin, Source = source })];
    }

    /// <summary>The origin of these rows if they are all of one selection's and no others, in any order.</summary>
    public static SelectionOrigin? OfAll(IReadOnlyList<Band> rows)
    {
        SelectionOrigin? origin = rows.Count > 0 ? rows[0].Origin : null;
        if (origin is null || rows.Any(row => row.Origin != origin))
        {
            return null;
        }

        int distinctRows = rows.Distinct(ReferenceEqualityComparer.Instance).Count();
        return distinctRows == origin.Selection.Listing.Length ? origin : null;
    }
}
