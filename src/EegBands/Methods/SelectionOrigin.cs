namespace EegBands;

/// <summary>The hidden link from rows to the selection that made them, by which a test can redo it in every fold.</summary>
internal sealed class SelectionOrigin
{
    private SelectionOrigin(IMethod method, TrialInput input, TrialSet trials, Selection selection) =>
        (Method, Input, Trials, Selection) = (method, input, trials, selection);

    public IMethod Method { get; }

    public TrialInput Input { get; }

    public TrialSet Trials { get; }

    public Selection Selection { get; }

    /// <summary>Runs a method on all the trials, and returns its rows, linked and fingerprinted.</summary>
    public static Band[] Select(IMethod method, TrialInput input, TrialSet trials, WorkContext work)
    {
        var origin = new SelectionOrigin(method, input, trials, method.Fit(trials, method.Classifier, work));
        string source = new DataSpans(trials.Epochs).ToString();
        return [.. origin.Selection.Listing.Select(band => band with { Origin = origin, Source = source })];
    }

    /// <summary>The origin of these rows if they are all of one selection's and no others, in any order.</summary>
    public static SelectionOrigin? OfAll(IReadOnlyList<Band> rows) =>
        rows is [{ Origin: { } origin }, ..]
        && rows.All(row => row.Origin == origin)
        && rows.Distinct(ReferenceEqualityComparer.Instance).Count() == origin.Selection.Listing.Length
            ? origin
            : null;
}
