namespace EegBands;

/// <summary>
/// How strongly something goes with the power in each cell of a profile: a class, a group or a score.
/// </summary>
internal abstract class CellContrast
{
    /// <summary>The classes or groups that are set against each other.</summary>
    public abstract int[] Compared { get; }

    /// <summary>A row a unit, less what is allowed for.</summary>
    public abstract Matrix Centred { get; }

    /// <summary>What <see cref="With"/> would take to give this contrast again.</summary>
    public virtual Matrix Values => Centred;

    /// <summary>The share of each cell's variance that is explained.</summary>
    public abstract double[] Scores { get; }

    /// <summary>The level of each class or group (rows) in each cell. Only their differences count.</summary>
    public abstract Matrix Effects { get; }

    /// <summary>What is left to estimate the noise from.</summary>
    public abstract int Freedom { get; }

    /// <summary>The same units with other values, a row a unit.</summary>
    public abstract CellContrast With(Matrix values);

    /// <summary>What the effect in a cell predicts for each unit.</summary>
    public abstract double[] FittedAt(int cell);

    /// <summary>
    /// In each cell, the standard error of a difference between two levels, as a mean over the pairs.
    /// </summary>
    public abstract double[] ErrorsOfDifferences();

    /// <summary>
    /// The largest score without an effect, over its cells and those of another contrast of the same units.
    /// </summary>
    public abstract NullDistribution LargestScores(CellContrast? beside, int permutationCount, WorkContext work);

    /// <summary>The t that a score stands for.</summary>
    public double ToT(double score) => Math.Sqrt(Freedom * score / Math.Max(1 - score, 1e-9));
}
