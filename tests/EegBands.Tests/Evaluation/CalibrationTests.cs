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
    [InlineData(SimulationScenario.MotorImagery)]
    [InlineData(SimulationScenario.Noise)]
    public void A_default_model_is_as_sure_as_it_is_right_on_simulations(SimulationScenario scenario) =>
        AssertModelsCalibrated(
            Enumerable
                .Range(0, 30)
                .Select(seed => Make.NewPerson(scenario, 100, 8, seed).Trials())
                .Select(trials => (trials, 40))
        );

    [SharedFact]
    public void A_default_model_is_as_sure_as_it_is_right_on_a_later_run() =>
        AssertModelsCalibrated(Enumerable.Range(1, 8).Select(subject => (SharedData.MotorImagery(subject), 30)));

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

    private static void AssertModelsCalibrated(IEnumerable<(Epoch[] Trials, int Training)> people)
    {
        Recipe best = Recipe.Of(BandMethod.Best);
        List<double> excess = [];
        foreach ((Epoch[] epochs, int count) in people)
        {
            WorkContext work = Make.Work;
            TrialSet trials = epochs.Set();
            TrialSet training = trials.Subset([.. trials.Positions.Take(count)]);
            FittedRecipe fitted = best.Fit(training, work);
            double power = Calibrator.PowerFor(best, fitted, training, work);
            Matrix probabilities = fitted.Predict(trials, work);
            foreach (int trial in trials.Positions.Skip(count))
            {
                double[] calibrated = CalibratedModel.Temper(probabilities.Row(trial), power);
                excess.Add(calibrated.Max() - (Statistics.ArgMax(calibrated) == trials.Labels[trial] ? 1 : 0));
            }
        }

        Assert.Equal(0, excess.Average(), 0.05);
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
