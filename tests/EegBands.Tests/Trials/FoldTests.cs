using CsCheck;

namespace EegBands.Tests;

public class FoldTests
{
    [Fact]
    public void Trial_folds_test_every_window_once_balance_the_classes_and_keep_trials_whole() =>
        Expect.ForAll(
            Gen.Select(Gen.Int[12, 30], Gen.Int[2, 6], Gen.Bool),
            item =>
            {
                TrialSet trials = Make.Person(trials: item.Item1, channels: 1)
                    .Split(
                        new SplitSettings
                        {
                            Events = [new("*")],
                            Window = 2,
                            Step = 1,
                        }
                    )
                    .Set();

                Fold[] folds = Deal(
                    trials,
                    new Validation(item.Item3 ? SplitBy.Time : SplitBy.Trial) { FoldCount = item.Item2 }
                );

                Assert.Equal(trials.Positions, folds.SelectMany(fold => fold.Test).Order());
                Assert.All(folds, fold =>
                    Assert.Empty(
                        fold.Train.Select(i => trials[i].Trial).Intersect(fold.Test.Select(i => trials[i].Trial))
                    )
                );
                int[] lefts = [.. folds.Select(fold => fold.Test.Count(i => trials.Labels[i] == 0) / 3)];
                Assert.InRange(lefts.Max() - lefts.Min(), 0, 1);
            },
            10
        );

    [Theory]
    [InlineData(null)]
    [InlineData(0.3)]
    public void Continuous_data_keep_a_second_between_training_and_test(double? holdout)
    {
        TrialSet trials = Enumerable
            .Range(0, 2)
            .SelectMany(seed =>
                Make.Person(trials: 10, seed: seed).Split(new SplitSettings { Window = 2, Step = 0.25 })
            )
            .Set();

        Assert.All(Deal(trials, new Validation { Holdout = holdout, RepeatCount = 3 }), fold =>
            Assert.Equal(
                3,
                (
                    from train in fold.Train
                    from test in fold.Test
                    where trials[train].Recording == trials[test].Recording
                    select Math.Abs(trials[train].Onset - trials[test].Onset)
                ).Min()
            )
        );
    }

    [Fact]
    public void A_recording_that_arrives_twice_cannot_sit_on_both_sides()
    {
        TrialSet trials = Make.NewPerson(trials: 20).Trials().Concat(Make.NewPerson(trials: 20).Trials()).Set();

        Assert.All(Deal(trials, new Validation()), fold =>
            Assert.Empty(fold.Train.Select(i => trials[i].Onset).Intersect(fold.Test.Select(i => trials[i].Onset)))
        );
    }

    [Fact]
    public void Repeated_holdouts_differ_and_have_the_size_asked_for()
    {
        Fold[] folds = Deal(
            Make.Person(trials: 30).Trials().Set(),
            new Validation { Holdout = 1 / 3.0, RepeatCount = 4 }
        );

        Assert.All(folds, fold => Assert.Equal((20, 10), (fold.Train.Length, fold.Test.Length)));
        Assert.Equal(4, folds.Select(fold => string.Join(',', fold.Test)).Distinct().Count());
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void Impossible_splits_are_refused()
    {
        Expect.Error(Problem.NotEnoughData, "Too few trials", () =>
            Deal(Make.Person(trials: 4).Trials().Set(), new Validation())
        );
        Expect.Error(Problem.NotEnoughData, "needs 2 recordings", () =>
            Deal(Make.Person().Trials().Set(), new Validation(SplitBy.Recording))
        );
    }

    private static Fold[] Deal(TrialSet trials, Validation validation) =>
        new FoldPlan(trials, validation, Make.Work).Deal(trials.Labels);
}
