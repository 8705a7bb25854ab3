namespace EegBands;

/// <summary>Where in frequency, and on which channels, classes differ; with p-values for every cell at once.</summary>
internal sealed class FrequencyProfile
{
    public const int UsualPermutationCount = 1000;

    private readonly NullDistribution _largestScores;

    /// <param name="grid">The cells.</param>
    /// <param name="classes">The classes' names.</param>
    /// <param name="contrast">The units' values.</param>
    /// <param name="permutationCount">0 where the design allows no test, so that every p-value is 1.</param>
    /// <param name="work">The context.</param>
    public FrequencyProfile(
        ProfileGrid grid,
        string[] classes,
        ClassContrast contrast,
        int permutationCount,
        WorkContext work
    )
    {
        Grid = grid;
        Classes = classes;
        Contrast = contrast;
        PermutationCount = permutationCount;
        Compared = [.. contrast.Labels.Distinct().Order()];
        _largestScores = permutationCount > 0 ? contrast.LargestScores(permutationCount, work) : new([]);
    }

    public ProfileGrid Grid { get; }

    public string[] Classes { get; }

    /// <summary>The classes that the design sets against others.</summary>
    public int[] Compared { get; }

    public ClassContrast Contrast { get; }

    public int PermutationCount { get; }

    /// <summary>Measures the same units behind the guard; null where that cannot be done.</summary>
    public Func<WorkContext, Observation[][]>? Guarded { get; init; }

    public bool IsConfounded { get; init; }

    /// <summary>What the test rests on, as in "45 trials".</summary>
    public string Support { get; init; } = "";

    /// <summary>The score above which a cell is significant; null if none can be.</summary>
    public double? Threshold => _largestScores.Threshold;

    public double PValue(int cell) => _largestScores.PValue(Contrast.Scores[cell]);

    public bool IsSignificant(int cell) => PValue(cell) < ExperimentDesign.Alpha;

    /// <summary>The cell of the better width.</summary>
    public int CellAt(int frequency, int channel) =>
        Enumerable
            .Range(0, ProfileGrid.Widths.Length)
            .Select(width => Grid.Cell(width, frequency, channel))
            .MaxBy(cell => Contrast.Scores[cell]);

    /// <summary>The cell of the best width and channel.</summary>
    public int CellAt(int frequency) =>
        Enumerable
            .Range(0, Grid.Channels.Length)
            .Select(channel => CellAt(frequency, channel))
            .MaxBy(cell => Contrast.Scores[cell]);

    /// <summary>
    /// The two classes that differ most in a cell. The later in the alphabet is set against the earlier.
    /// </summary>
    public PowerChange ChangeAt(int cell)
    {
        int highest = Compared.MaxBy(label => Contrast.Effects[label, cell]);
        int lowest = Compared.Where(label => label != highest).MinBy(label => Contrast.Effects[label, cell]);
        int baseline = Math.Min(highest, lowest);
        int label = Math.Max(highest, lowest);
        return new PowerChange(
            Classes[label],
            Classes[baseline],
            Contrast.Effects[label, cell] - Contrast.Effects[baseline, cell]
        );
    }
}
