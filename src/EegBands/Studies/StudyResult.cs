namespace EegBands;

/// <summary>That a method was tried on a subject. If it has no evaluation, it could not run.</summary>
/// <param name="Method">Its name.</param>
/// <param name="Version">The version of EegBands that tried it.</param>
/// <param name="Warnings">Those of the result's warnings that are about this method, and not about the data.</param>
internal sealed record StoredAttempt(string Method, string Version, string[] Warnings)
{
    /// <summary>For the user's own bands, their fingerprint; null if the attempt must not be reused.</summary>
    public string? Bands { get; init; }
}

/// <summary>One subject's comparison, as its result file holds it.</summary>
internal sealed record StudyResult(
    string Subject,
    string Fingerprint,
    DataSummary Data,
    string[] Classes,
    string[] Warnings,
    StoredEvaluation[] Evaluations
)
{
    /// <summary>The files of the first release have none; reading one fills them in.</summary>
    public StoredAttempt[] Attempts { get; init; } = [];

    /// <summary>The subject's frequency profile. The files of the first release have none.</summary>
    public ProfileSummary? Profile { get; init; }

    /// <summary>Null before version 3.</summary>
    public PersonSpectra? Spectra { get; init; }

    /// <summary>What the manifest or the table of participants says of the person.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = new Dictionary<string, string>();

    public Evaluation[] ToEvaluations() => [.. Evaluations.Select(row => row.ToEvaluation(this, DataOf(row)))];

    /// <summary>The evaluations, or one row for a subject who has none.</summary>
    public object[] ToRows() => Evaluations.Length > 0 ? [.. ToEvaluations()] : [new SubjectSpectra(this)];

    public bool HasTried(string method) => Attempts.Any(attempt => attempt.Method == method);

    /// <summary>The result as it would be if only these attempts had been made.</summary>
    public StudyResult Only(Func<StoredAttempt, bool> keep)
    {
        StoredAttempt[] kept = [.. Attempts.Where(keep)];
        if (kept.Length == Attempts.Length)
        {
            return this;
        }

        IEnumerable<string> aboutOthers = WarningsOf(Attempts).Except(WarningsOf(kept));
        StudyResult part = this with
        {
            Attempts = kept,
            Evaluations = [.. Evaluations.Where(row => kept.Any(attempt => attempt.Method == row.Method))],
            Warnings = [.. Warnings.Except(aboutOthers)],
        };
        return part.Ranked();
    }

    /// <summary>Adds earlier attempts at other methods.</summary>
    public StudyResult With(StudyResult earlier)
    {
        if (earlier.Attempts.Length == 0)
        {
            return this;
        }

        // A file of the first release does not say whose a warning is, so those warnings stay everyone's.
        string[] shared = [.. earlier.Warnings.Except(WarningsOf(earlier.Attempts))];
        IEnumerable<StoredAttempt> added = Attempts.Select(attempt =>
            attempt with
            {
                Warnings = [.. attempt.Warnings.Except(shared)],
            }
        );
        StudyResult both = this with
        {
            Attempts = [.. added.Concat(earlier.Attempts).OrderBy(attempt => PlaceOf(attempt.Method))],
            Evaluations = [.. Evaluations, .. earlier.Evaluations],
            Warnings = [.. Warnings.Union(earlier.Warnings).Order(StringComparer.Ordinal)],
        };
        return both.Ranked();
    }

    /// <summary>Redoes the ranks and the corrections, which depend on which methods take part.</summary>
    public StudyResult Ranked()
    {
        if (Evaluations.Length == 0)
        {
            return this;
        }

        Evaluation[] inLineup = [.. ToEvaluations().OrderBy(result => PlaceOf(result.Method))];
        return this with { Evaluations = [.. Comparison.Rank(inLineup).Select(StoredEvaluation.Of)] };
    }

    // Ties in rank go by this order, so it must not depend on when a method joined. The user's own bands come last.
    private static int PlaceOf(string method) =>
        Enum.TryParse(method, out BandMethod listed) ? (int)listed : int.MaxValue;

    private static IEnumerable<string> WarningsOf(StoredAttempt[] attempts) =>
        attempts.SelectMany(attempt => attempt.Warnings);

    private DataSummary DataOf(StoredEvaluation row)
    {
        string version = Attempts.FirstOrDefault(attempt => attempt.Method == row.Method)?.Version ?? Data.Version;
        return version == Data.Version ? Data : Data with { Version = version };
    }
}
