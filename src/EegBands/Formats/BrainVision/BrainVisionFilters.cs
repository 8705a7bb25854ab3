using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>
/// The filters that Recorder lists in a header's comment: a table for the amplifier, and one for the software.
/// </summary>
internal static partial class BrainVisionFilters
{
    /// <summary>The first channel's, as EDF+ writes them. A low cutoff may be a time constant in seconds.</summary>
    public static string Of(IReadOnlyList<string> comment)
    {
        List<string> filters = [];
        foreach ((string heading, string row) in comment.Zip(comment.Skip(1)))
        {
            string[] names = Gap().Split(heading);
            string[] cells = Gap().Split(row);
            int low = Array.FindIndex(names, name => name.StartsWith("Low Cutoff", StringComparison.Ordinal));
            if (low >= 0 && cells.Length >= low + 3)
            {
                string unit = names[low].EndsWith("[s]", StringComparison.Ordinal) ? "s" : "Hz";
                filters.AddRange(
                    Stated("HP", cells[low], unit),
                    Stated("LP", cells[low + 1], "Hz"),
                    Stated("N", cells[low + 2], "Hz")
                );
            }
        }

        return string.Join(' ', filters.Where(filter => filter.Length > 0));
    }

    private static string Stated(string kind, string cell, string unit) =>
        cell is [>= '0' and <= '9', ..] ? $"{kind}:{cell}{unit}" : "";

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex Gap();
}
