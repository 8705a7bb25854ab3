namespace EegBands;

/// <summary>Tries the methods that a subject's result lacks, each apart, so that each can be stored apart.</summary>
/// <param name="subject">The subject's name.</param>
/// <param name="fingerprint">Of the recordings and the settings.</param>
/// <param name="design">The trials and folds.</param>
/// <param name="methods">What the study compares.</param>
/// <param name="work">The subject's own context, which holds the warnings about the data.</param>
internal sealed class SubjectComparison(
    string subject,
    string fingerprint,
    TestDesign design,
    StudyMethods methods,
    WorkContext work
)
{
    private readonly List<StoredAttempt> _attempts = [];
    private readonly List<StoredEvaluation> _rows = [];
    private EegException? _firstFailure;

    public Prior? Prior { get; init; }

    public string[] Computed => [.. _attempts.Select(attempt => attempt.Method)];

    /// <summary>The earlier result, if there is one, with the methods that it had not tried.</summary>
    public StudyResult Complete(StudyResult? earlier)
    {
        StudyResult result = Try(method => earlier?.HasTried(method) != true);
        if (earlier is not null)
        {
            result = result.With(earlier);
        }

        if (result.Evaluations.Length == 0)
        {
            throw _firstFailure!;
        }

        return result with
        {
            // An earlier version stored less of the profile, and no spectra.
            Profile = earlier?.Spectra is null ? design.Profile(work) : earlier.Profile,
            Spectra = earlier?.Spectra ?? design.Spectra(work),
        };
    }

    /// <summary>The result of these methods alone.</summary>
    private StudyResult Try(Func<string, bool> isWanted)
    {
        Recipe[] wanted = [.. methods.On(design, Prior, work).Where(recipe => isWanted(recipe.Method.Name))];
        using WorkProgress progress = work.Begin("Comparing methods", wanted.Length);
        foreach (Recipe recipe in wanted)
        {
            Try(recipe);
            progress.Advance();
        }

        IEnumerable<string> aboutMethods = _attempts.SelectMany(attempt => attempt.Warnings);
        string[] warnings = [.. work.AllWarnings.Union(aboutMethods).Order(StringComparer.Ordinal)];
        var result = new StudyResult(subject, fingerprint, design.Summary, design.Trials.Classes, warnings, [.. _rows])
        {
            Attempts = [.. _attempts],
        };
        return result.Ranked();
    }

    private void Try(Recipe recipe)
    {
        string name = recipe.Method.Name;
        WorkContext own = work.Apart(work.Seed);
        try
        {
            _rows.Add(StoredEvaluation.Of(CrossValidator.Measure(recipe, design, own)));
        }
        catch (EegException error)
        {
            _firstFailure ??= error;
            own.Warn($"{name} could not run on these data. {error.Message}");
        }

        string[] warnings = [.. own.AllWarnings.Except(work.AllWarnings)];
        _attempts.Add(new StoredAttempt(name, Product.Version, warnings) { Bands = methods.BandsOf(name, design) });
    }
}
