namespace EegBands.Tests;

public class PriorTests : FileTest
{
    private static readonly BandModel Model = PriorFrom(SimulationScenario.MotorImagery);

    private static Prior Prior => Model.Content.Prior!;

    [Fact]
    public void Conjugate_gradients_solve_the_ridge_equations()
    {
        Matrix rows = Make.Gaussians(30, 8);
        Matrix targets = Make.Gaussians(30, 1, seed: 1);
        int[][] people = [.. Enumerable.Range(0, 30).Chunk(10)];
        double[] exact = new Cholesky(rows.Scatter().AddDiagonal(3)).Solve(
            targets.Transpose().TimesTransposed(rows.Transpose()).Values
        );

        Matrix weights = PooledRidge.Fit([.. people.Select(own => (rows.SelectRows(own), targets.SelectRows(own)))], 3);

        Expect.Close(exact, weights.Values, absolute: 1e-3);
    }

    [Fact]
    public void It_helps_a_person_with_few_trials_and_one_from_noise_does_no_harm()
    {
        Prior noise = PriorFrom(SimulationScenario.Noise).Content.Prior!;
        double Accuracy(Prior? prior) =>
            Enumerable.Range(20, 3).Average(seed => Test(prior, Person(seed, trials: 60)).Accuracy);

        double alone = Accuracy(null);

        Assert.InRange(Accuracy(Prior) - alone, 0.03, 1);
        Assert.InRange(Accuracy(noise) - alone, -0.02, 0.02);
    }

    [Fact]
    public void Features_of_noise_are_trusted_no_more_often_than_luck_allows()
    {
        const int Runs = 200;
        ViewKey[] views = [.. Enumerable.Range(1, 12).Select(low => new ViewKey(low, low + 1, Feature.LogVariance))];
        PersonFeatures Noise(int seed) =>
            new(
                ["C3", "C4", "Cz", "Pz"],
                ["A", "B"],
                views
                    .Index()
                    .ToDictionary(
                        view => view.Item,
                        view => Make.Gaussians(20, 4, (100 * seed) + view.Index).Scale(0.5)
                    ),
                Matrix.Create(20, 1, (trial, _) => trial % 2 == 0 ? 1 : -1),
                new KnownData([], [])
            );
        bool IsTrusted(int run) => PriorFit.Of([.. Enumerable.Range(5 * run, 5).Select(Noise)], Make.Work).Trust > 0;

        int trusted = Enumerable.Range(0, Runs).Count(IsTrusted);

        Assert.InRange(Significance.BinomialTail(trusted, Runs, Verdicts.Alpha), 0.05, 1);
    }

    [Theory]
    [InlineData(2, 0.7)]
    [InlineData(3, 0.5)]
    public void On_its_own_it_classifies_a_new_person_and_survives_a_file(int classes, double least)
    {
        string path = Path.Join(Folder, "prior.json");
        ModelFile.Save(
            classes == 2 ? Model : PriorFrom(SimulationScenario.MotorImagery, classes),
            path,
            overwrite: false
        );
        Recording stranger = Person(20, trials: 60, classes: classes).Changed("Cz", (x, _) => 2 * x);

        Evaluation result = ModelTest.Run(ModelFile.Load(path), new TrialInput([stranger], []), Make.Work);

        Assert.Equal(Verdicts.BeatsChance, result.Verdict);
        Assert.InRange(result.Accuracy, least, 1);
    }

    [Fact]
    public void Channels_are_matched_by_name_and_a_few_may_be_missing()
    {
        Recording person = Person(20);
        Recording reversed = person.With(parts =>
            parts with
            {
                Channels = [.. parts.Channels.Reverse()],
                Samples = [.. Enumerable.Reverse(parts.Samples)],
            }
        );
        double[] Decisions(TrialSet trials) => PriorDecision.On(trials, Prior, Make.Work).LeftOut.Values;
        double[] all = Decisions(person.Trials().Set());
        double[] fewer = Decisions(person.Trials().Set("C3", "C4", "Cz"));

        Expect.Close(all, Decisions(reversed.Trials().Set()), 1e-3);
        Assert.InRange(all.Zip(fewer).Count(pair => pair.First * pair.Second > 0), 26, 30);
        Expect.Error(Problem.ChannelNotFound, "lack 3 of the prior's 4", () => Decisions(person.Trials().Set("C3")));
    }

    [Fact]
    public void Having_met_the_person_by_name_by_file_or_by_signal_is_optimistic()
    {
        Recording Anonymous(Recording person) => person.With(parts => parts with { Subject = "Someone" });
        Recording namesake = Person(20).With(parts => parts with { Subject = "P1" });
        Recording converted = Anonymous(Person(1)).Changed("C3", (x, _) => 1.01f * x);

        Assert.False(Test(Prior, Person(20)).Optimistic);
        Assert.All([namesake, Anonymous(Person(1)), converted], person => Assert.True(Test(Prior, person).Optimistic));
        Assert.True(ModelTest.Run(Model, new TrialInput([namesake], []), Make.Work).Optimistic);
    }

    [Fact]
    public void A_split_by_subject_never_trains_on_the_tested_person()
    {
        TrialInput people = Enumerable.Range(1, 3).SelectMany(seed => Person(seed).Trials()).Input();

        var design = new TestDesign(people, null, new TestSettings(new Validation(SplitBy.Subject)), Make.Work);

        string[] Subjects(int[] positions) => [.. positions.Select(i => design.Trials[i].Source.Subject).Distinct()];
        Assert.Equal(["P1", "P2", "P3"], design.Folds.Select(fold => Subjects(fold.Test).Single()));
        Assert.All(design.Folds, fold => Assert.Empty(Subjects(fold.Train).Intersect(Subjects(fold.Test))));
    }

    [Fact]
    public void Too_few_people_and_other_classes_are_refused()
    {
        Expect.Error(Problem.NotEnoughData, "needs 3 subjects", () =>
            PriorTrainer.Train(Person(1).Trials().Input(), PersonFeatures.UsualLimits, null, Make.Work)
        );
        Expect.Error(Problem.InvalidInput, "The prior knows the classes Left, Right", () =>
            Test(Prior, Person(20, trials: 60, classes: 3))
        );
    }

    private static Recording Person(
        int seed,
        int trials = 30,
        int classes = 2,
        SimulationScenario scenario = SimulationScenario.MotorImagery
    ) => Make.Person(scenario, trials, seed: seed, classes: classes).With(parts => parts with { Subject = $"P{seed}" });

    private static BandModel PriorFrom(SimulationScenario scenario, int classes = 2)
    {
        IEnumerable<Epoch> trials = Enumerable
            .Range(1, 5)
            .SelectMany(seed => Person(seed, 30, classes, scenario).Trials());
        return PriorTrainer.Train(trials.Input(), PersonFeatures.UsualLimits, null, Make.Work);
    }

    /// <summary>Trains on the first twelve trials.</summary>
    private static Evaluation Test(Prior? prior, Recording person) =>
        new BestBands { Prior = prior }.Test(person.Trials()[..12].Input(), testData: person.Trials()[12..].Input());
}
