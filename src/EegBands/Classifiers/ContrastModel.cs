using EegBands;

[assembly: StoredAs(typeof(ContrastModel), "contrasts")]

namespace EegBands;

/// <summary>A two-class model, and the columns of the features that it reads.</summary>
internal sealed record ContrastPart(Contrast Contrast, int[] Columns, ITrainedClassifier Model)
{
    public bool IsValidFor(int featureCount, int classCount) =>
        Columns.SelectAmong(featureCount)
        && Contrast.IsValidFor(classCount)
        && Model.IsValidFor(Columns.Length, classCount: 2);
}

/// <summary>Two-class models whose odds are coupled into class probabilities.</summary>
internal sealed record ContrastModel(int ClassCount, ContrastPart[] Parts) : ITrainedClassifier
{
    public Matrix Predict(Matrix features)
    {
        Matrix[] outcomes = [.. Parts.Select(part => part.Model.Predict(features.SelectColumns(part.Columns)))];
        var probabilities = new Matrix(features.Rows, ClassCount);
        for (int i = 0; i < features.Rows; i++)
        {
            Contrast.Couple(Parts.Select((part, k) => (part.Contrast, LogOdds(outcomes[k], i))), probabilities.Row(i));
        }

        return probabilities;
    }

    public bool IsValidFor(int featureCount, int classCount) =>
        ClassCount == classCount
        && Parts.Length > 0
        && Parts.All(part => part is not null && part.IsValidFor(featureCount, classCount));

    private static double LogOdds(Matrix outcome, int row) => Math.Log(outcome[row, 0]) - Math.Log(outcome[row, 1]);
}
