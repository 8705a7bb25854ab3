namespace EegBands;

/// <summary>A two-class problem: one class against another or, when <paramref name="Second"/> is null, against all the rest.</summary>
internal sealed record Contrast(int First, int? Second)
{
    public const string Rest = "rest";

    public static Contrast[] Pairs(int classCount) =>
        [
            .. Enumerable
                .Range(0, classCount)
                .SelectMany(first =>
                    Enumerable.Range(first + 1, classCount - first - 1).Select(second => new Contrast(first, second))
                ),
        ];

    public static Contrast[] AgainstRest(int classCount) =>
        classCount == 2 ? Pairs(2) : [.. Enumerable.Range(0, classCount).Select(first => new Contrast(first, null))];

    /// <summary>
    /// Class probabilities from each problem's log odds for its first class. Following Price et al. (1995), a class has
    /// 1 / (1 + the sum of the odds against it).
    /// </summary>
    public static void Couple(IEnumerable<(Contrast Contrast, double LogOdds)> problems, Span<double> probabilities)
    {
        probabilities.Fill(1);
        foreach ((Contrast contrast, double logOdds) in problems)
        {
            double odds = Math.Exp(Math.Clamp(logOdds, -30, 30));
            probabilities[contrast.First] += 1 / odds;
            if (contrast.Second is { } second)
            {
                probabilities[second] += odds;
            }
        }

        foreach (ref double value in probabilities)
        {
            value = -Math.Log(value);
        }

        Statistics.Softmax(probabilities);
    }

    /// <summary>The rows on the other side from <see cref="First"/>.</summary>
    public int[] Others(int[] labels) =>
        [.. Enumerable.Range(0, labels.Length).Where(i => Second is null ? labels[i] != First : labels[i] == Second)];

    public string Describe(string[] classes) =>
        $"{classes[First]} vs {(Second is { } second ? classes[second] : Rest)}";
}

/// <summary>A classifier for each two-class problem, on that problem's own columns of the features.</summary>
internal sealed record ContrastClassifier(IClassifier Inner, Contrast[] Contrasts, int[][] Columns) : IClassifier
{
    public string Name => Inner.Name;

    public ITrainedClassifier Fit(TrainingData data, WorkContext work) =>
        new ContrastModel(
            data.ClassCount,
            [
                .. Contrasts.Select(
                    (contrast, k) =>
                    {
                        int[] rows =
                        [
                            .. Enumerable
                                .Range(0, data.Labels.Length)
                                .Where(i => data.Labels[i] == contrast.First)
                                .Concat(contrast.Others(data.Labels)),
                        ];
                        int[] Within(int[] positions) =>
                            [.. positions.Select(i => Array.IndexOf(rows, i)).Where(i => i >= 0)];
                        var own = new TrainingData(
                            data.Features.SelectRows(rows).SelectColumns(Columns[k]),
                            [.. rows.Select(i => data.Labels[i] == contrast.First ? 0 : 1)],
                            2,
                            () => [.. data.InnerFolds().Select(fold => new Fold(Within(fold.Train), Within(fold.Test)))]
                        );
                        return new ContrastPart(contrast, Columns[k], Inner.Fit(own, work));
                    }
                ),
            ]
        );
}

internal sealed record ContrastPart(Contrast Contrast, int[] Columns, ITrainedClassifier Model);

internal sealed record ContrastModel(int ClassCount, ContrastPart[] Parts) : ITrainedClassifier
{
    public Matrix Predict(Matrix features)
    {
        Matrix[] outcomes = [.. Parts.Select(part => part.Model.Predict(features.SelectColumns(part.Columns)))];
        var probabilities = new Matrix(features.Rows, ClassCount);
        for (int i = 0; i < features.Rows; i++)
        {
            Contrast.Couple(
                Parts.Select((part, k) => (part.Contrast, Math.Log(outcomes[k][i, 0]) - Math.Log(outcomes[k][i, 1]))),
                probabilities.Row(i)
            );
        }

        return probabilities;
    }
}
