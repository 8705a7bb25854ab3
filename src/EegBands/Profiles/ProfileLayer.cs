namespace EegBands;

/// <summary>One measure of power in every cell of a profile, with its p-values.</summary>
internal sealed class ProfileLayer(ProfileTest test, CellContrast contrast, NullDistribution largestScores)
{
    public ProfileGrid Grid => test.Grid;

    public string[] Classes => test.Classes;

    public CellContrast Contrast => contrast;

    /// <summary>The classes that the design sets against others.</summary>
    public int[] Compared { get; } = contrast.Compared;

    /// <summary>Whether the channels were not decorrelated.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The power before each channel's broad change was taken out; null if none was.</summary>
    public CellContrast? Unflattened { get; init; }

    /// <summary>How many searches share the allowed rate of false claims.</summary>
    public int Searches { get; init; } = 1;

    /// <summary>The score above which a cell of the first search is significant; null if none can be.</summary>
    public double? Threshold => largestScores.Threshold;

    /// <summary>The same as Student's t.</summary>
    public double? CriticalT => Threshold is { } score && contrast.Freedom > 0 ? contrast.ToT(score) : null;

    public double PValue(int cell) => Math.Min(1, Searches * largestScores.PValue(contrast.Scores[cell]));

    public bool IsSignificant(int cell) => PValue(cell) < ExperimentDesign.Alpha;

    /// <summary>The cell of the better width.</summary>
    public int CellAt(int frequency, int channel) =>
        Enumerable
            .Range(0, ProfileGrid.Widths.Length)
            .Select(width => Grid.Cell(width, frequency, channel))
            .MaxBy(cell => contrast.Scores[cell]);

    /// <summary>The cell of the best width and channel.</summary>
    public int CellAt(int frequency) =>
        Enumerable
            .Range(0, Grid.Channels.Length)
            .Select(channel => CellAt(frequency, channel))
            .MaxBy(cell => contrast.Scores[cell]);

    /// <summary>
    /// The two classes that differ most in a cell. The later in the alphabet is set against the earlier.
    /// </summary>
    public PowerChange ChangeAt(int cell)
    {
        int highest = Compared.MaxBy(label => contrast.Effects[label, cell]);
        int lowest = Compared.Where(label => label != highest).MinBy(label => contrast.Effects[label, cell]);
        int baseline = Math.Min(highest, lowest);
        int label = Math.Max(highest, lowest);
        double Change(CellContrast of) => of.Effects[label, cell] - of.Effects[baseline, cell];
        return new PowerChange(Classes[label], Classes[baseline], Change(contrast))
        {
            Broad = Unflattened is null ? null : Change(Unflattened) - Change(contrast),
        };
    }
}
