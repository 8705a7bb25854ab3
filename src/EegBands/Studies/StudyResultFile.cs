using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace EegBands;

/// <summary>The file that holds one subject's result.</summary>
internal static class StudyResultFile
{
    private const string Extension = ".result.json";

    private static readonly VersionedJson Json = new(
        "EegBands study result",
        3,
        new JsonSerializerOptions(VersionedJson.CreateOptions())
        {
            WriteIndented = false,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        }
    );

    /// <summary>
    /// The hash keeps apart names that differ only in case, or in characters that a file name cannot have.
    /// </summary>
    public static string PathFor(string folder, string subject)
    {
        string readable = string.Concat(subject.Take(60).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'));
        string hash = Lineage.Hash(Encoding.UTF8.GetBytes(subject))[..8];
        return Path.Join(folder, $"{readable}-{hash}{Extension}");
    }

    public static string[] In(string folder)
    {
        string[] files = Directory.GetFiles(folder, $"*{Extension}");
        if (files.Length == 0)
        {
            throw new EegException(Problem.FileNotFound, $"'{folder}' holds no study result (*{Extension}).");
        }

        return [.. files.Order(StringComparer.Ordinal)];
    }

    public static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw OutputFile.Failure(folder, error);
        }
    }

    public static void Write(string path, StudyResult result) => Json.Write(path, overwrite: true, result);

    public static string ToText(StudyResult result) => Json.ToText(result);

    public static StudyResult Parse(string text) => Json.Read<StudyResult>("the evaluation", () => text, Validate);

    public static StudyResult Read(string path)
    {
        StudyResult result = Json.Read<StudyResult>(path, Validate);
        return result.Attempts.Length > 0 ? result : result with { Attempts = LegacyFingerprint.AttemptsOf(result) };
    }

    private static void Validate(StudyResult result)
    {
        bool describesData =
            IsWhole(result.Classes)
            && IsWhole(result.Data.Channels)
            && HasNoHole(result.Warnings)
            && result.Attributes.Values.All(text => text is not null)
            && HasNoHole(result.Data.Rejections);
        bool hasRows =
            (result.Evaluations.Length > 0 || result.Spectra is not null)
            && HasNoHole(result.Evaluations)
            && result.Evaluations.All(IsWhole);
        bool listsAttempts = HasNoHole(result.Attempts) && result.Attempts.All(attempt => HasNoHole(attempt.Warnings));
        if (!(describesData && hasRows && listsAttempts))
        {
            throw EegException.Damaged("It is damaged: a list is empty or has a hole.");
        }

        if (result.Evaluations.Any(row => row.Votes?.AreWhole(result.Classes.Length) == false))
        {
            throw EegException.Damaged("It is damaged in a method's votes.");
        }

        if (result.Spectra?.IsWhole() == false)
        {
            throw EegException.Damaged("It is damaged in its spectra.");
        }

        if (result.Profile?.IsWhole() == false)
        {
            throw EegException.Damaged("It is damaged in its profile.");
        }

        if (result.Attempts.Length > 0 && !result.Evaluations.All(row => result.HasTried(row.Method)))
        {
            throw EegException.Damaged("It is damaged: a method has a row, but is not listed as tried.");
        }
    }

    private static bool IsWhole(StoredEvaluation row) =>
        IsWhole(row.Folds)
        && IsWhole(row.Predictions)
        && IsWhole(row.Bands)
        && row.Bands.All(IsWhole)
        && HasNoHole(row.Caveats)
        && HasNoHole(row.TimeCourse)
        && row.Support is null or { Units: > 0, EffectiveCount: > 0 }
        && row.UnitAccuracies.Count > 0;

    private static bool IsWhole<T>(T[] items) => items.Length > 0 && HasNoHole(items);

    private static bool HasNoHole<T>(T[] items) => items.All(item => item is not null);
}
