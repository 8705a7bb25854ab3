using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>How MNE names the files that belong together.</summary>
internal static partial class FifNames
{
    private static readonly string[] EventEndings = ["-eve.fif", "_eve.fif", "-eve.fif.gz", "_eve.fif.gz", ".eve"];
    private static readonly string[] RawEndings = ["_raw.fif", "-raw.fif", ".fif"];

    /// <summary>NAME_raw.fif has its events in NAME_raw-eve.fif or NAME-eve.fif.</summary>
    public static BinaryFile? OpenEvents(ImportSession session)
    {
        string whole = Extension().Replace(session.FileName, "");
        string[] stems = [whole, RawEnding().Replace(whole, "")];
        return OpenFirst(session, stems.Distinct(), EventEndings);
    }

    /// <summary>The recording that an event file belongs to.</summary>
    public static BinaryFile? OpenRecording(ImportSession session)
    {
        Match ending = EventEnding().Match(session.FileName);
        string[] endings = [.. RawEndings, .. RawEndings.Select(plain => plain + ".gz")];
        return ending.Success ? OpenFirst(session, [session.FileName[..ending.Index]], endings) : null;
    }

    /// <summary>Three columns of whole numbers say nothing of themselves, so here the name has to.</summary>
    public static bool IsEventFile(string name) => EventEnding().IsMatch(name);

    public static string WithoutExtension(string name) =>
        Extension().IsMatch(name) ? Extension().Replace(name, "") : Path.GetFileNameWithoutExtension(name);

    private static BinaryFile? OpenFirst(ImportSession session, IEnumerable<string> stems, string[] endings)
    {
        IEnumerable<string> names = stems.SelectMany(stem => endings.Select(ending => stem + ending));
        return names.Select(session.OpenBeside).FirstOrDefault(file => file is not null);
    }

    [GeneratedRegex(@"\.fif(\.gz)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Extension();

    [GeneratedRegex("[-_]raw$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RawEnding();

    [GeneratedRegex(
        @"([-_]eve\.(fif|fif\.gz|txt|lst)|\.eve)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex EventEnding();
}
