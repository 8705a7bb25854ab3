namespace EegBands.Tests;

public class LookAheadTests
{
    private static readonly FilterSettings HighPass = new() { HighPass = 1 };

    [Fact]
    public void A_pulse_just_after_the_trials_cannot_reach_them_through_a_zero_phase_filter()
    {
        Recording person = Make.Person(SimulationScenario.Noise);
        float[][] samples = [.. person.Samples.Select(channel => channel.ToArray())];
        foreach (Marker marker in person.Markers.Where(marker => marker.Label == "Left"))
        {
            samples[0].AsSpan(person.ToSamples(marker.Onset + marker.Duration), 20).Fill(2000);
        }

        Epoch[] trials = person.With(parts => parts with { Samples = samples }).Filter(HighPass).Trials();
        IMethod method = MethodCatalog.Create(BandMethod.LowLevel);
        TrialSet asFiltered = trials.Set();
        FoldOutcome[] leaking = CrossValidator.Run(
            new Recipe(method),
            asFiltered,
            FoldPlan.Inner(asFiltered, Make.Work),
            0,
            Make.Work
        );

        Assert.InRange(Scoring.Accuracy(leaking, asFiltered.Labels), 0.95, 1);
        Assert.InRange(method.Test(trials.Input()).Accuracy, 0.3, 0.67);
    }

    [Fact]
    public void Windows_of_continuous_data_keep_their_zero_phase_filter()
    {
        Epoch[] windows = Make.Person().Filter(HighPass).Split(SplitSettings.DefaultWindows);

        Assert.Equal(windows, windows.Input().Labelled(Make.Work));
    }
}
