namespace EegBands.Tests;

public class ClassifierTests
{
    // A fixed problem that NumPy can make too:
    // x[i, j] = sin(1.7·i·(j + 1) + j) + 0.4·y·(j − 1), with y = i mod classes.
    internal static TrainingData FixedProblem(int rows, int classes) =>
        new(
            Matrix.Create(rows, 4, (i, j) => Math.Sin((1.7 * i * (j + 1)) + j) + (0.4 * (i % classes) * (j - 1))),
            [.. Enumerable.Range(0, rows).Select(i => i % classes)],
            classes,
            () =>
                [
                    .. Enumerable
                        .Range(0, 5)
                        .Select(fold => new Fold(
                            [.. Enumerable.Range(0, rows).Where(i => i * 5 / rows != fold)],
                            [.. Enumerable.Range(0, rows).Where(i => i * 5 / rows == fold)]
                        )),
                ]
        );

    [Fact]
    public void Lda_matches_scikit_learn_with_automatic_shrinkage()
    {
        TrainingData data = FixedProblem(20, 3);

        Matrix probabilities = new Lda().Fit(data, Make.Work).Predict(data.Features);

        Expect.Close(
            [0.3817025, 0.5059776, 0.1123199, 0.2428254, 0.6919585, 0.06521606],
            probabilities.Values[..6],
            1e-5
        );
    }

    [Fact]
    [Trait("Kind", Expect.Kernel)]
    public void A_mixture_learns_exclusive_or_where_Lda_cannot()
    {
        TrainingData train = ExclusiveOr(0),
            test = ExclusiveOr(1);
        double Accuracy(IClassifier classifier) =>
            TrainingData.CountRight(classifier.Fit(train, Make.Work).Predict(test.Features), test.Labels) / 400.0;

        Assert.InRange(Accuracy(new Gmm(2, StartCount: 5)), 0.97, 1);
        Assert.InRange(Accuracy(new Lda()), 0.3, 0.7);
    }

    [Fact]
    public void Expectation_maximization_recovers_the_components()
    {
        using var em = new MixtureEm(ExclusiveOr(0).RowsOf(0), 2);

        GaussianComponent[] mixture = em.Fit(new Random(3), [1, 1], 50, 1e-6, CancellationToken.None);

        Expect.Close(
            [-3, -3, 3, 3],
            mixture.OrderBy(component => component.Mean[0]).SelectMany(component => component.Mean),
            absolute: 0.25
        );
    }

    [Fact]
    public void Inner_cross_validation_picks_the_better_setting()
    {
        Assert.IsType<MixtureModel>(new TunedClassifier([new Lda(), new Gmm(2, 5)]).Fit(ExclusiveOr(0), Make.Work));
    }

    [Theory]
    [InlineData(Classifier.Lda)]
    [InlineData(Classifier.Gmm)]
    [InlineData(Classifier.Svm)]
    public void More_features_than_rows_and_a_constant_one_give_probabilities(Classifier kind)
    {
        Matrix noise = Make.Gaussians(12, 40),
            x = Matrix.Create(12, 40, (i, j) => j == 0 ? 5 : noise[i, j]);
        var data = new TrainingData(x, [.. Enumerable.Range(0, 12).Select(i => i % 3)], 3, () => []);

        Matrix probabilities = new ClassifierChoice(kind).Create(new Lda()).Fit(data, Make.Work).Predict(x);

        Assert.All(Enumerable.Range(0, 12), i => Assert.Equal(1, probabilities.Row(i).ToArray().Sum(), 9));
    }

    internal static TrainingData ExclusiveOr(int seed)
    {
        Matrix noise = Make.Gaussians(400, 2, seed);
        return FixedProblem(400, 2) with
        {
            Features = Matrix.Create(400, 2, (i, j) => noise[i, j] + ((((i >> 1) + (j * i)) % 2 == 0) ? 3 : -3)),
        };
    }
}
