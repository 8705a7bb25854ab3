namespace EegBands;

/// <summary>A Gaussian mixture a class, from the one of many random starts that classifies the training data best (Lan et al.).</summary>
internal sealed record Gmm(int ComponentCount = 4, int StartCount = 100) : IClassifier
{
    public int MostSteps { get; init; } = 20;

    /// <summary>A start ends when the mean log-likelihood changes by less than this.</summary>
    public double Tolerance { get; init; } = 1e-3;

    public string Name => nameof(Classifier.Gmm);

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Standardizer scaler = Standardizer.Fit(data.Features);
        TrainingData scaled = data with { Features = scaler.Apply(data.Features) };
        Matrix[] classes = [.. Enumerable.Range(0, data.ClassCount).Select(scaled.RowsOf)];
        double[] prior = WithinClassVariances(classes);

        var gate = new Lock();
        (int Right, int Start, GaussianComponent[][] Classes) best = (-1, 0, []);
        using WorkProgress progress = work.Begin("Fitting Gaussian mixtures", StartCount);
        work.For(
            StartCount,
            () => new Workspace(classes, ComponentCount),
            (start, space) =>
            {
                lock (gate)
                {
                    // Ties go to the earlier start, so none can beat an earlier one that made no mistake.
                    if (best.Right == data.Labels.Length && best.Start < start)
                    {
                        return;
                    }
                }

                Random random = SeededRandom.Create(work.Seed, RandomUse.MixtureStart, start);
                GaussianComponent[][] mixtures =
                [
                    .. space.Classes.Select(rows => rows.Fit(random, prior, MostSteps, Tolerance, work.Cancellation)),
                ];
                int right = space.Classes.Select((rows, label) => rows.CountWonBy(label, mixtures)).Sum();
                lock (gate)
                {
                    best =
                        right > best.Right || (right == best.Right && start < best.Start)
                            ? (right, start, mixtures)
                            : best;
                }

                progress.Advance();
            }
        );
        return new MixtureModel(scaler, best.Classes);
    }

    private static double[] WithinClassVariances(Matrix[] classes)
    {
        Matrix[] centred = [.. classes.Select(rows => rows.MinusRow(rows.ColumnMeans()))];
        return
        [
            .. Enumerable
                .Range(0, classes[0].Columns)
                .Select(j => Math.Max(1e-6, centred.SelectMany(rows => rows.Column(j)).Average(x => x * x))),
        ];
    }

    private sealed class Workspace(Matrix[] classes, int componentCount) : IDisposable
    {
        public MixtureEm[] Classes { get; } = [.. classes.Select(rows => new MixtureEm(rows, componentCount))];

        public void Dispose() => Array.ForEach(Classes, em => em.Dispose());
    }
}
