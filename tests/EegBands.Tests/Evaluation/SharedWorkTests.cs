namespace EegBands.Tests;

/// <summary>What is computed once for many permutations or folds must be what each would have computed alone.</summary>
public class SharedWorkTests
{
    [Theory]
    [MemberData(nameof(HonestyTests.AllMethods), MemberType = typeof(HonestyTests))]
    public void A_permutation_owes_nothing_to_the_labels_of_an_earlier_one(BandMethod method)
    {
        TrialSet trials = Make.Person(trials: 30).Trials().Set();
        Fold[] folds = [new(trials.Positions.ToArray()[..20], trials.Positions.ToArray()[20..])];
        HashSet<IndexKey> recurring = [new(folds[0].Train), new(folds[0].Test)];
        TrialSet remembering = trials.For(trials.Use with { RecurringFolds = recurring });
        WorkContext work = Make.Work;
        int[] permuted = [.. trials.Positions.Select(i => i / 2 % 2)];
        double[] Probabilities(TrialSet set) =>
            CrossValidator.Run(new Recipe(MethodCatalog.Create(method)), set, folds, 0, work)[0].Probabilities.Values;

        double[] ofTrueLabels = Probabilities(remembering);
        double[] afterThose = Probabilities(remembering.WithLabels(permuted));

        Assert.NotEqual(ofTrueLabels, afterThose);
        Expect.Close(Probabilities(Make.Person(trials: 30).Trials().Set().WithLabels(permuted)), afterThose, 0, 1e-6);
    }

    [Theory]
    [Trait("Kind", Expect.Kernel)]
    [InlineData(2)]
    [InlineData(3)]
    public void Filters_fitted_in_a_batch_are_those_fitted_alone(int classes)
    {
        TrialSet trials = Make.Person(channels: 12, classes: classes).Trials().Set();
        TrialSet[] sets = [.. Enumerable.Range(30, 9).Select(count => trials.Subset([.. Enumerable.Range(0, count)]))];
        var band = new FilteredBand(8, 13, new SampleWindow(0, 256), [.. Enumerable.Range(0, 12)]);
        IEnumerable<double> Features(SpatialFilters filters) => filters.Extract(trials, Make.Work).Values;

        Expect.Close(
            sets.SelectMany(set => Features(SpatialFilters.Fit(band, SpatialSettings.Cssd, set, Make.Work))),
            CssdBatch.Fit(band, sets, Make.Work).SelectMany(Features),
            0,
            1e-2
        );
    }
}
