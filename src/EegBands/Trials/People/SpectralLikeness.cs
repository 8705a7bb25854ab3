namespace EegBands;

/// <summary>Whether two recordings' spectra are as alike as the two halves of one recording are.</summary>
internal sealed class SpectralLikeness
{
    private const int MostEpochs = 40;

    // A later run of one person differs a little more than the second half of a run does.
    private const double Allowance = 1.5;

    private readonly double[][] _levels;
    private readonly double _nearest;

    /// <param name="trials">The epochs.</param>
    /// <param name="recordings">The positions of each recording's epochs, in order of time.</param>
    /// <param name="work">The context.</param>
    public SpectralLikeness(TrialSet trials, int[][] recordings, WorkContext work)
    {
        WelchPlan plan = new WelchSettings(SegmentLength: 0.5, MinFrequency: 0).Plan(trials.SampleRate, trials.Length);
        double[] Levels(int[] positions)
        {
            int[] some = [.. QualityWindows.Spread(positions.Length, MostEpochs).Select(i => positions[i])];
            double[]?[] densities = Welch.Estimate(
                plan,
                trials.Channels.Length,
                channel => [.. some.Select(i => trials.Stretch(i, channel))],
                work
            );
            return
            [
                .. densities.SelectMany(density => density ?? new double[plan.Grid.Count]).Select(Statistics.LogPower),
            ];
        }

        double BetweenHalves(int[] own) =>
            Distance(Levels(TrialGroups.Share(own, 0, 2)), Levels(TrialGroups.Share(own, 1, 2)));
        _levels = [.. recordings.Select(Levels)];
        _nearest =
            Allowance
            * Statistics.Median(recordings.Where(own => own.Length > 1).Select(BetweenHalves).DefaultIfEmpty());
    }

    public bool AreAlike(int first, int second) => Distance(_levels[first], _levels[second]) < _nearest;

    /// <summary>The median, so that a blink or one noisy channel does not decide.</summary>
    private static double Distance(double[] first, double[] second) =>
        Statistics.Median(first.Zip(second, (a, b) => Math.Abs(a - b)));
}
