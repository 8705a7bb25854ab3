namespace EegBands;

/// <summary>
/// A Gaussian mixture a class, from the one of many random starts that classifies the training data best (Lan et al.).
/// </summary>
internal sealed record Gmm(int ComponentCount = 4, int StartCount = 100) : IClassifier
{
    private const double SmallestVariance = 1e-6;

    public int MostSteps { get; init; } = 20;

    /// <summary>A start ends when the mean log-likelihood changes by less than this.</summary>
    public double Tolerance { get; init; } = 1e-3;

    public string Name => nameof(Classifier.Gmm);

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Standardizer scaler = Standardizer.Fit(data.Features);
        TrainingData scaled = data with { Features = scaler.Apply(data.Features) };
        Matrix[] classes = scaled.RowsByClass();
        double[] prior = WithinClassVariances(classes);

        var best = new BestStart(data.Labels.Length);
        using WorkProgress progress = work.Begin("Fitting Gaussian mixtures", StartCount);
        work.For(
            StartCount,
            () => new Workspace(classes, ComponentCount),
            (start, space) =>
            {
                if (best.CannotBeBeatenBy(start))
                {
                    return;
                }

                Random random = SeededRandom.Create(work.Seed, RandomUse.MixtureStart, start);
                GaussianComponent[][] mixtures =
                [
                    .. space.Classes.Select(em => em.Fit(random, prior, MostSteps, Tolerance, work.Cancellation)),
                ];
                int right = space.Classes.Select((em, label) => em.CountWonBy(label, mixtures)).Sum();
                best.Offer(start, right, mixtures);
                progress.Advance();
            }
        );
        return new MixtureModel(scaler, best.Mixtures);
    }

    private static double[] WithinClassVariances(Matrix[] classes)
    {
        Matrix[] centred = [.. classes.Select(rows => rows.MinusRow(rows.ColumnMeans()))];
        double[] variances = new double[classes[0].Columns];
        for (int j = 0; j < variances.Length; j++)
        {
            IEnumerable<double> deviations = centred.SelectMany(rows => rows.Column(j));
            variances[j] = Math.Max(SmallestVariance, deviations.Average(x => x * x));
        }

        return variances;
    }

    /// <summary>
    /// The start with the most rows right. Ties go to the earlier start, whichever thread ends first.
    /// </summary>
    private sealed class BestStart(int rowCount)
    {
        private readonly Lock _gate = new();
        private int _right = -1;
        private int _start;

        public GaussianComponent[][] Mixtures { get; private set; } = [];

        public bool CannotBeBeatenBy(int start)
        {
            lock (_gate)
            {
                return _right == rowCount && _start < start;
            }
        }

        public void Offer(int start, int right, GaussianComponent[][] mixtures)
        {
            lock (_gate)
            {
                if (right > _right || (right == _right && start < _start))
                {
                    _right = right;
                    _start = start;
                    Mixtures = mixtures;
                }
            }
        }
    }

    private sealed class Workspace(Matrix[] classes, int componentCount) : IDisposable
    {
        public MixtureEm[] Classes { get; } = [.. classes.Select(rows => new MixtureEm(rows, componentCount))];

        public void Dispose() => Array.ForEach(Classes, em => em.Dispose());
    }
}
