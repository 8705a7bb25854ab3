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
        TrainingData part = data.Subset(rows);
        return part with
        {
            Features = part.Features.SelectColumns(columns),
            Labels = [.. part.Labels.Select(label => label == contrast.First ? 0 : 1)],
            ClassCount = 2,
        };
    }
}
