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
        1,
        new JsonSerializerOptions(VersionedJson.CreateOptions())
        {
            WriteIndented = false,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        }
    );

    /// <summary>The hash keeps apart names that differ only in case, or in characters that a file name cannot have.</summary>
    public static string PathFor(string folder, string subject)
    {
        string readable = string.Concat(subject.Take(60).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'));
        return Path.Join(folder, $"{readable}-{Lineage.Hash(Encoding.UTF8.GetBytes(subject))[..8]}{Extension}");
    }

    public static string[] In(string folder) =>
        Directory.GetFiles(folder, $"*{Extension}") is { Length: > 0 } files
            ? [.. files.Order(StringComparer.Ordinal)]
            : throw new EegException(Problem.FileNotFound, $"'{folder}' holds no study result (*{Extension}).");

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

    public static StudyResult Read(string path) => Json.Read<StudyResult>(path, result =>
        {
            static bool Whole<T>(T[] items) => items.Length > 0 && items.All(item => item is not null);
            if (
                !(
                    Whole(result.Classes)
                    && Whole(result.Data.Channels)
                    && Whole(result.Evaluations)
                    && result.Evaluations.All(stored =>
                        Whole(stored.Folds)
                        && Whole(stored.Predictions)
                        && Whole(stored.Bands)
                        && stored.Bands.All(Whole)
                        && stored.UnitAccuracies.Count > 0
                    )
                )
            )
            {
                throw EegException.Damaged("It is damaged: a list is empty or has a hole.");
            }
        });
}
