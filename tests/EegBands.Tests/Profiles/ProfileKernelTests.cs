using CsCheck;

namespace EegBands.Tests;

[Trait("Kind", Expect.Kernel)]
public class ProfileKernelTests
{
    [Fact]
    public void The_inverse_root_matches_the_eigendecomposition_also_near_a_lost_rank() =>
        Expect.ForAll(
            Gen.Int[1, 40],
            size =>
            {
                Matrix matrix = Make.Gaussians(Math.Max(2, size), size).Covariance().AddDiagonal(1e-3);
                (double[] values, Matrix vectors) = Eigen.Symmetric(matrix);
                Matrix roots = Matrix.Create(size, size, (k, c) => vectors[k, c] * Math.Pow(values[k], -0.25));

                Expect.Close(roots.Scatter().Values, InverseRoot.Of(matrix, 5e-4).Values, absolute: 0.01);
            },
            8
        );

    [Theory]
    [InlineData(128)]
    [InlineData(250)]
    public void A_bands_power_follows_a_sine_within_it_and_not_one_outside(double rate)
    {
        Epoch Trial(double inside, double outside)
        {
            float[] mixed =
            [
                .. Make.Sine(10, rate, 750, inside)
                    .Zip(Make.Sine(20, rate, 750, outside, offset: 1e4), (a, b) => a + b),
            ];
            return Make.Recording(rate, mixed).Split(new SplitSettings { Window = 750 / rate })[0];
        }

        var trials = new TrialSet([Trial(10, 10), Trial(20, 10), Trial(10, 40)], ["E1"]);
        using BandCoefficients band = new TrialFourier(
            trials,
            new FourierPlan(trials.Whole, 11, trials.SampleRate),
            Make.Work
        ).Band(9, 11);
        double[] logs = band.LogPowers().Values;

        Expect.Close([Math.Log(4), 0], [logs[1] - logs[0], logs[2] - logs[0]], absolute: 0.01);
    }

    [Fact]
    public void The_score_is_the_share_of_variance_of_a_plain_analysis_of_variance()
    {
        Matrix values = Make.Gaussians(30, 5);
        int[] labels = [.. Enumerable.Range(0, 30).Select(i => i % 7 % 3)];
        double Share(int cell)
        {
            double f = Significance.Anova(values.Column(cell), labels).Statistic;
            return 2 * f / ((2 * f) + 27);
        }

        var contrast = new ClassContrast(
            [
                [.. labels.Select((label, i) => new Observation(label, values.Row(i).ToArray()))],
            ],
            3
        );

        Expect.Close(Enumerable.Range(0, 5).Select(Share), contrast.Scores, 1e-9);
    }

    [Fact]
    public void Over_pairs_the_p_values_are_those_of_sign_flips()
    {
        Matrix differences = Make.Gaussians(8, 6).MinusRow([-2, -1, -0.5, 0, 0, 0]);
        Observation[] Pair(int person) => [new(0, new double[6]), new(1, differences.Row(person).ToArray())];
        var contrast = new ClassContrast([.. Enumerable.Range(0, 8).Select(Pair)], 2);

        var profile = new FrequencyProfile(
            new ProfileTest(new ProfileGrid([10], ["a", "b", "c"]), ["A", "B"], 1000),
            contrast,
            null,
            Make.Work
        );

        Expect.Close(
            SignFlips.Test(differences, 1000, Make.Work).PValues,
            Enumerable.Range(0, 6).Select(profile.Layer.PValue),
            absolute: 1e-9
        );
    }
}
