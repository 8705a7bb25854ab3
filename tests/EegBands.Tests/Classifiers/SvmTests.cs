namespace EegBands.Tests;

public class SvmTests
{
    // From make_pipeline(StandardScaler(), SVC(kernel, C)) on the same problem: the first five decision values, and
    // every prediction.
    [Theory]
    [InlineData(SvmKernel.Rbf, 1, new[] { -0.5967, 1.0003, -0.9997, 0.3587, -1.0713 })]
    [InlineData(SvmKernel.Linear, 10, new[] { -0.0930, 0.7656, -2.0497, 0.1525, -2.7885 })]
    public void Decision_values_match_scikit_learn(SvmKernel kernel, double cost, double[] expected)
    {
        TrainingData data = ClassifierTests.FixedProblem(60, 2);

        var model = (SvmModel)new Svm(kernel, cost).Fit(data, Make.Work);

        Matrix x = model.Scaler.Apply(data.Features);
        Expect.Close(expected, Enumerable.Range(0, 5).Select(i => -model.Machines[0].Decide(x.Row(i))), absolute: 5e-3);
    }

    [Theory]
    [InlineData(SvmKernel.Rbf, "122312120013113311230123013301220122023302230113122312330013")]
    [InlineData(SvmKernel.Linear, "123312220023113311220123013301220122023302230113123322220023")]
    public void Predictions_for_four_classes_match_scikit_learn(SvmKernel kernel, string expected)
    {
        Matrix unseen = ClassifierTests.FixedProblem(140, 4).Features.SelectRows([.. Enumerable.Range(80, 60)]);

        Matrix probabilities = new Svm(kernel).Fit(ClassifierTests.FixedProblem(80, 4), Make.Work).Predict(unseen);

        Assert.Equal(
            expected,
            string.Concat(Enumerable.Range(0, 60).Select(i => Statistics.ArgMax(probabilities.Row(i))))
        );
    }

    [Fact]
    public void Probabilities_are_sure_on_clear_data_and_unsure_on_noise()
    {
        static double Confidence(TrainingData data)
        {
            Matrix probabilities = new Svm().Fit(data, Make.Work).Predict(data.Features);
            return Enumerable.Range(0, probabilities.Rows).Average(i => probabilities.Row(i).ToArray().Max());
        }

        Assert.InRange(Confidence(ClassifierTests.ExclusiveOr(0)), 0.95, 1);
        Assert.InRange(Confidence(ClassifierTests.ExclusiveOr(0) with { Features = Make.Gaussians(400, 5) }), 0.5, 0.6);
    }

    [Fact]
    public void Inner_cross_validation_finds_a_gamma_that_works()
    {
        IClassifier tuned = new ClassifierChoice(null) { Gammas = [1e-6, 0.5, 1e5] }.Create(new Lda());

        Assert.Equal(0.5, ((SvmModel)tuned.Fit(ClassifierTests.ExclusiveOr(0), Make.Work)).Machines[0].Gamma);
    }
}
