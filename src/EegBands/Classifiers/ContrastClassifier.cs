namespace EegBands;

/// <summary>A classifier for each two-class problem, on that problem's own columns of the features.</summary>
internal sealed record ContrastClassifier(IClassifier Inner, Contrast[] Contrasts, int[][] Columns) : IClassifier
{
    public string Name => Inner.Name;

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        var parts = new ContrastPart[Contrasts.Length];
        for (int k = 0; k < parts.Length; k++)
        {
            TrainingData problem = TwoClassProblem(data, Contrasts[k], Columns[k]);
            parts[k] = new ContrastPart(Contrasts[k], Columns[k], Inner.Fit(problem, work));
        }

        return new ContrastModel(data.ClassCount, parts);
    }

    private static TrainingData TwoClassProblem(TrainingData data, Contrast contrast, int[] columns)
    {
        int[] rows = [.. contrast.Firsts(data.Labels), .. contrast.Others(data.Labels)];
        int[] labels = [.. rows.Select(i => data.Labels[i] == contrast.First ? 0 : 1)];
        Matrix features = data.Features.SelectRows(rows).SelectColumns(columns);

        int[] Renumber(int[] positions) => [.. positions.Select(i => Array.IndexOf(rows, i)).Where(i => i >= 0)];
        Fold[] InnerFolds() =>
            [.. data.InnerFolds().Select(fold => new Fold(Renumber(fold.Train), Renumber(fold.Test)))];

        return new TrainingData(features, labels, ClassCount: 2, InnerFolds);
    }
}
