namespace EegBands.Tests;

public class CalibrationTests
{
    public static TheoryData<Classifier> Classifiers => [.. Enum.GetValues<Classifier>()];

    [Theory]
    [MemberData(nameof(Classifiers))]
    public void A_classifier_is_about_as_sure_as_it_is_right(Classifier kind)
    {
        IClassifier classifier = kind == Classifier.Gmm ? new Gmm(2, 3) : new ClassifierChoice(kind).Create(new Lda());

        AssertCalibrated(
            new Recipe(MethodCatalog.Create(BandMethod.Classic)) { Classifier = classifier },
            Simulated(SimulationScenario.MotorImagery)
        );
    }

    [Theory]
    [InlineData(BandMethod.Csp)]
    [InlineData(BandMethod.LowLevel)]
    public void Features_that_were_fitted_to_the_labels_give_no_confidence_on_noise(BandMethod method) =>
        AssertCalibrated(new Recipe(MethodCatalog.Create(method)), Simulated(SimulationScenario.Noise));

    [SharedFact]
    public void Linear_discriminants_are_calibrated_on_held_out_runs_of_real_people() =>
        AssertCalibrated(
            new Recipe(MethodCatalog.Create(BandMethod.Classic)),
            Enumerable.Range(1, 8).Select(subject => SharedData.MotorImagery(subject))
        );

    [Theory]
    [InlineData(BandMethod.Classic)]
    [InlineData(BandMethod.Best)]
    public void A_model_is_as_sure_as_it_is_right_on_simulations(BandMethod method)
    {
        (double probability, double accuracy) = OfModels(method, Simulations(SimulationScenario.MotorImagery));

        Assert.Equal(accuracy, probability, 0.05);
    }

    [Theory]
    [InlineData(BandMethod.Classic)]
    [InlineData(BandMethod.Best)]
    public void On_noise_a_model_is_hardly_surer_than_a_guess(BandMethod method) =>
        Assert.Equal(0.5, OfModels(method, Simulations(SimulationScenario.Noise)).Probability, 0.05);

    [SharedTheory]
    [InlineData(BandMethod.Classic)]
    [InlineData(BandMethod.Best)]
    public void A_model_is_as_sure_as_it_is_right_on_a_later_run(BandMethod method)
    {
        (double probability, double accuracy) = OfModels(
            method,
            Enumerable.Range(1, 8).Select(subject => (SharedData.MotorImagery(subject), 30))
        );

        Assert.Equal(accuracy, probability, 0.05);
    }

    [Fact]
    public void Calibration_keeps_the_winner_even_where_probabilities_have_saturated()
    {
        double[] tempered = CalibratedModel.Temper([0, 1, 1e-200], 1e-5);

        Assert.Equal(1, Statistics.ArgMax(tempered));
        Assert.InRange(tempered[1], 1 / 3.0, 0.34);
    }

    private static IEnumerable<Epoch[]> Simulated(SimulationScenario scenario) =>
        Enumerable
            .Range(0, 6)
            .Select(person =>
                Enumerable.Range(3 * person, 3).SelectMany(run => Make.Person(scenario, 20, 8, run).Trials()).ToArray()
            );

    private static IEnumerable<(Epoch[] Trials, int Training)> Simulations(SimulationScenario scenario) =>
        Enumerable.Range(0, 30).Select(seed => (Make.NewPerson(scenario, 70, 8, seed).Trials(), 40));

    private static (double Probability, double Accuracy) OfModels(
        BandMethod method,
        IEnumerable<(Epoch[] Trials, int Training)> people
    )
    {
        Recipe recipe = Recipe.Of(method);
        List<(double Probability, bool IsRight)> rows = [];
        foreach ((Epoch[] epochs, int count) in people)
        {
            WorkContext work = Make.Work;
            TrialSet trials = epochs.Set();
            TrialSet training = trials.Subset([.. trials.Positions.Take(count)]);
            FittedRecipe fitted = recipe.Fit(training, work);
            double power = Calibrator.PowerFor(recipe, fitted, training, work);
            Matrix probabilities = fitted.Predict(trials, work);
            foreach (int trial in trials.Positions.Skip(count))
            {
                double[] calibrated = CalibratedModel.Temper(probabilities.Row(trial), power);
                rows.Add((calibrated.Max(), Statistics.ArgMax(calibrated) == trials.Labels[trial]));
            }
        }

        return (rows.Average(row => row.Probability), rows.Average(row => row.IsRight ? 1 : 0));
    }

    private static void AssertCalibrated(Recipe recipe, IEnumerable<Epoch[]> people)
    {
        TestDesign ByRun(Epoch[] trials) =>
            new(trials.Input(), null, new(new Validation(SplitBy.Recording)), Make.Work);
        TestPrediction[] predictions =
        [
            .. people.SelectMany(trials => CrossValidator.Evaluate(recipe, ByRun(trials), Make.Work).GetPredictions()),
        ];

        double accuracy = predictions.Average(row => row.Actual == row.Predicted ? 1 : 0);
        Assert.Equal(accuracy, predictions.Average(row => row.Probability), 0.07);
    }
}
