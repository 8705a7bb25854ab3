using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Frequencies from <paramref name="Low"/> to <paramref name="High"/> Hz, both included.</summary>
internal readonly partial record struct FrequencyRange(double Low, double High)
{
    /// <summary>
    /// Reads <c>8-12</c>, <c>10-25,32-39</c> and, for a single range, decimal commas as in <c>8,5-12,5</c>.
    /// </summary>
    public static FrequencyRange[] Parse(string text)
    {
        string[] parts = SingleRange().IsMatch(text) ? [text] : text.Split([',', ';']);
        List<FrequencyRange> ranges = [];
        foreach (string part in parts)
        {
            Match match = SingleRange().Match(part);
            if (!match.Success)
            {
                throw new EegException(
                    Problem.InvalidBand,
                    $"'{text}' is not a band. Use Classic, Niedermeyer, Individual, "
                        + "or Hz as in '8-12' or '10-25,32-39'."
                );
            }

            ranges.Add(Create(Number(match.Groups[1].Value), Number(match.Groups[2].Value)));
        }

        return [.. ranges];
    }

    public static FrequencyRange Create(double low, double high)
    {
        bool isValid = low >= 0 && high >= low && double.IsFinite(high);
        if (!isValid)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"The band {low}-{high} Hz is the wrong way round, or below 0 Hz.")
            );
        }

        return new FrequencyRange(low, high);
    }

    public override string ToString() => Invariant($"{Low}-{High}");

    private static double Number(string text) => double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^\s*([0-9]*[.,]?[0-9]+)\s*[-–]\s*([0-9]*[.,]?[0-9]+)\s*(Hz)?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SingleRange();
}
