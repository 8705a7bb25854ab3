namespace EegBands;

/// <summary>One low-level feature, with the tests of whether and where it tells the classes apart.</summary>
/// <param name="Feature">The feature.</param>
/// <param name="PValue">The paired test of whether its class-mean curves differ.</param>
/// <param name="Values">A row a trial, and a column a channel.</param>
/// <param name="Channels">Those on which the classes differ, the most different first.</param>
/// <param name="MostDifferent">The most different channel, whether or not that is significant.</param>
internal sealed record FeatureCandidate(
    Feature Feature,
    double PValue,
    Matrix Values,
    int[] Channels,
    int MostDifferent
)
{
    private const double Alpha = 0.05;

    public bool IsEligible => PValue < Alpha && Channels.Length > 0;

    public static FeatureCandidate Examine(Feature feature, SampleWindow window, TrialSet training, WorkContext work)
    {
        double pValue = TestCurves(ClassCurves(feature, window, training, work));
        Matrix values = OnEveryChannel(feature, window, training, work);
        ChannelTest[] tests = TestChannels(values, training.Labels);
        int[] differing = [.. tests.Where(test => test.PValue < Alpha).Select(test => test.Channel)];
        return new FeatureCandidate(feature, pValue, values, differing, tests[0].Channel);
    }

    /// <summary>All the channels, first those on which the classes differ most in a feature.</summary>
    public static int[] RankChannels(Feature feature, SampleWindow window, TrialSet training, WorkContext work)
    {
        Matrix values = OnEveryChannel(feature, window, training, work);
        return [.. TestChannels(values, training.Labels).Select(test => test.Channel)];
    }

    private static Matrix OnEveryChannel(Feature feature, SampleWindow window, TrialSet trials, WorkContext work)
    {
        int[] all = [.. Enumerable.Range(0, trials.Channels.Length)];
        return new LowLevelExtractor(feature, window, all).Extract(trials, work);
    }

    /// <summary>Each class's mean by channel and then by frame: the curves of the paper's figures 3 and 4.</summary>
    private static double[][] ClassCurves(Feature feature, SampleWindow window, TrialSet trials, WorkContext work)
    {
        // By channel, trial and frame.
        int index = FrameAnalyzer.IndexOf(feature);
        double[][][] frames = work.Map(trials.Channels.Length, channel =>
            LowLevelExtractor.Frames(trials, channel, window, work).Select(trial => trial[index]).ToArray()
        );

        double[] CurveOf(int label)
        {
            int[] members = trials.PositionsOf(label);
            List<double> curve = [];
            foreach (double[][] channel in frames)
            {
                curve.AddRange(Matrix.FromRows([.. members.Select(trial => channel[trial])]).ColumnMeans());
            }

            return [.. curve];
        }

        return [.. Enumerable.Range(0, trials.Classes.Length).Select(CurveOf)];
    }

    /// <summary>The smallest p-value of any two classes' curves, with Bonferroni's correction.</summary>
    private static double TestCurves(double[][] curves)
    {
        Contrast[] pairs = Contrast.Pairs(curves.Length);
        double smallest = pairs.Min(pair =>
            Significance.PairedT(curves[pair.First], curves[pair.Second!.Value]).PValue
        );
        return Math.Min(1, pairs.Length * smallest);
    }

    /// <summary>An analysis of variance on each channel, the most different first.</summary>
    private static ChannelTest[] TestChannels(Matrix values, int[] labels)
    {
        ChannelTest Test(int channel)
        {
            var anova = Significance.Anova(values.Column(channel), labels);
            return new ChannelTest(channel, anova.Statistic, anova.PValue);
        }

        return [.. Enumerable.Range(0, values.Columns).Select(Test).OrderByDescending(test => test.Statistic)];
    }

    private sealed record ChannelTest(int Channel, double Statistic, double PValue);
}
