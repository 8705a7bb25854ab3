namespace EegBands.Tests;

public class StampClockTests
{
    private const double Rate = 2048;

    [Fact]
    public void A_rate_that_is_not_the_stated_one_is_followed_within_the_first_second()
    {
        var random = new Random(1);

        double[] errors = Errors(2049.2, () => 5e-5 * random.NextDouble());

        Assert.All(errors, error => Assert.InRange(error, -0.5, 0.5));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void A_busy_sender_that_stamps_most_samples_late_moves_no_marker(int skew)
    {
        var random = new Random(2);

        double[] errors = Errors(Rate, () => 0.008 * Math.Pow(random.NextDouble(), skew));

        Assert.All(errors, error => Assert.InRange(error, -0.5, 0.5));
    }

    [Fact]
    public void Jitter_to_both_sides_is_averaged_away()
    {
        var random = new Random(3);

        double[] errors = Errors(Rate, () => 0.001 * random.NextGaussian());

        Assert.InRange(errors.Average(), -0.2, 0.2);
        Assert.All(errors, error => Assert.InRange(error, -1, 1));
    }

    /// <summary>How many samples off a marker is placed, four times a second from the first second on.</summary>
    private static double[] Errors(double trueRate, Func<double> jitter)
    {
        var clock = new StampClock(Rate);
        List<double> errors = [];
        for (int sample = 0; sample < 10 * Rate; sample++)
        {
            clock.Add((sample / trueRate) + jitter());
            if (sample >= Rate && sample % 512 == 400)
            {
                errors.Add(clock.SampleOf((sample / trueRate) - 100, 100) - sample);
            }
        }

        return [.. errors];
    }
}
