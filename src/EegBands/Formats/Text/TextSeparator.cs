namespace EegBands;

/// <summary>Tells which separator a table of numbers has.</summary>
internal static class TextSeparator
{
    /// <summary>For a single column: it is part of no number.</summary>
    public const char Fallback = ';';

    // The shares of the rows that a separator must split, to be taken at once and to be considered at all.
    private const double ConvincingShare = 0.8;
    private const double SmallestShare = 0.5;

    /// <summary>The separator that leaves most cells as numbers, and the cells of each line under it.</summary>
    /// <param name="lines">The first lines of the file.</param>
    /// <param name="rows">The indices of those that may be data.</param>
    public static (char Separator, string[][] Cells) Choose(List<string> lines, int[] rows)
    {
        (char Separator, string[][] Cells) best = (Fallback, DelimitedText.Split(lines, Fallback));
        double bestShare = 0;

        // The earlier rows may still be a preamble.
        int[] later = rows[(rows.Length / 2)..];
        if (later.Length == 0)
        {
            return best;
        }

        foreach (char separator in DelimitedText.Separators)
        {
            if (!lines.Any(line => line.Contains(separator)))
            {
                continue;
            }

            string[][] cells = DelimitedText.Split(lines, separator);
            if (rows.Any(i => cells[i].Any(IsRunOfNumbers)))
            {
                continue;
            }

            double splitShare = later.Average(i => cells[i].Length > 1 ? 1 : 0);
            double numberShare = later.Average(i => ShareOfNumbers(cells[i]));
            bool isTrusted = separator is '\t' or ';';
            if (isTrusted && splitShare >= ConvincingShare && numberShare > 0)
            {
                return (separator, cells);
            }

            if (splitShare >= SmallestShare && numberShare > bestShare)
            {
                best = (separator, cells);
                bestShare = numberShare;
            }
        }

        return best;
    }

    private static double ShareOfNumbers(string[] row) =>
        row.Count(NumberReader.LooksNumeric) / Math.Max(1.0, row.Length);

    /// <summary>Several numbers in one cell show that the line was split at the wrong places.</summary>
    private static bool IsRunOfNumbers(string cell) =>
        cell.Contains(' ')
        && !NumberReader.LooksNumeric(cell)
        && cell.Split(' ', StringSplitOptions.RemoveEmptyEntries).All(NumberReader.LooksNumeric);
}
