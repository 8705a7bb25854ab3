namespace EegBands;

/// <summary>What a study compares: methods of the catalogue, and the user's own bands if there are any.</summary>
internal sealed class StudyMethods(IEnumerable<BandMethod> methods, Band[] bands)
{
    private readonly BandMethod[] _methods = [.. methods.Distinct().Order()];

    public string[] Names => [.. _methods.Select(method => $"{method}"), .. NameOfOwnBands];

    private string[] NameOfOwnBands => bands.Length == 0 ? [] : [GivenBands.UsersOwn];

    public bool Includes(StoredAttempt attempt) => Names.Contains(attempt.Method);

    /// <summary>Whether the attempt was made with other bands of the user's than those that are given now.</summary>
    public bool Supersedes(StoredAttempt attempt) =>
        NameOfOwnBands.Contains(attempt.Method) && attempt.Bands != StudyFingerprint.OfBands(bands);

    /// <summary>The fingerprint to store with an attempt at the user's own bands; null for any other.</summary>
    public string? BandsOf(string method, TestDesign design)
    {
        if (!NameOfOwnBands.Contains(method))
        {
            return null;
        }

        // A selection that is redone in every fold has settings that its rows do not show.
        bool redoesSelection = ReferenceEquals(UseOfBands(design)?.Method, SelectionOrigin.OfAll(bands)?.Method);
        return redoesSelection ? null : StudyFingerprint.OfBands(bands);
    }

    public Recipe[] On(TestDesign design, Prior? prior, WorkContext work) =>
        BandUse.Lineup(_methods, UseOfBands(design), prior, work);

    private Recipe? UseOfBands(TestDesign design) =>
        bands.Length == 0 ? null : BandUse.Of(bands, design.Trials.Epochs, design.Tested, false);
}
