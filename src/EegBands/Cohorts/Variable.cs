using System.Globalization;

namespace EegBands;

/// <summary>One column of the participants, as numbers or as groups.</summary>
/// <param name="Name">As the user gave it.</param>
/// <param name="Values">Each person's number, or the place of their group.</param>
/// <param name="Groups">In order; none for a number.</param>
internal sealed record Variable(string Name, double[] Values, string[] Groups)
{
    private static readonly string[] Blanks = ["", "N/A", "NA", "NAN", "NULL", "#N/A", "#NV", "-", ".", "?"];

    public bool IsNumber => Groups.Length == 0;

    /// <summary>The number itself, or an indicator for each group but the first.</summary>
    public IEnumerable<double[]> Columns =>
        IsNumber
            ? [Values]
            : Enumerable
                .Range(1, Groups.Length - 1)
                .Select(group => Array.ConvertAll(Values, own => own == group ? 1.0 : 0));

    public static bool IsMissing(string? text) => text is null || Blanks.Contains(text.Trim().ToUpperInvariant());

    /// <summary>Takes a decimal comma.</summary>
    public static double? NumberIn(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    /// <summary>Numbers with only two values, such as 0 and 1, are two groups.</summary>
    /// <param name="name">The column.</param>
    /// <param name="texts">Each person's cell, none of them missing.</param>
    /// <param name="subjects">Their names, for errors.</param>
    public static Variable Of(string name, string[] texts, string[] subjects)
    {
        double?[] numbers = [.. texts.Select(NumberIn)];
        double[] distinct = [.. numbers.OfType<double>().Distinct().Order()];
        int firstText = Array.IndexOf(numbers, null);
        if (firstText < 0)
        {
            return distinct.Length > 2
                ? new Variable(name, [.. numbers.OfType<double>()], [])
                : OfGroups(
                    name,
                    [.. numbers.Select(number => Invariant($"{number}"))],
                    [.. distinct.Select(number => Invariant($"{number}"))]
                );
        }

        if (distinct.Length > 2 && 2 * numbers.Count(number => number is null) < numbers.Length)
        {
            throw new EegException(
                Problem.InvalidInput,
                $"The column {name} holds numbers, but {subjects[firstText]} has '{texts[firstText]}'. "
                    + "Write a number there, or n/a."
            );
        }

        return OfGroups(
            name,
            texts,
            [.. texts.Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase)]
        );
    }

    public static Variable OfGroups(string name, string[] texts, string[] groups) =>
        new(
            name,
            [.. texts.Select(text => (double)Array.FindIndex(groups, group => ChannelSelector.Same(group, text)))],
            groups
        );

    /// <summary>Each person's group. A number is cut at its median.</summary>
    public string[] Halves()
    {
        double median = Statistics.Median(Values);
        return
        [
            .. Values.Select(value =>
                IsNumber ? $"{(value > median ? "higher" : "lower")} {Name}" : Groups[(int)value]
            ),
        ];
    }

    public int CountOf(string group) => Values.Count(value => Groups[(int)value] == group);
}
