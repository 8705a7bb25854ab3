using CsCheck;

namespace EegBands.Tests;

[Trait("Kind", Expect.Kernel)]
public class SpanMathTests
{
    [Fact]
    public void Sums_and_extremes_match_plain_loops_at_any_length() =>
        Expect.ForAll(
            Gen.Int[1, 150],
            length =>
            {
                double[] a = Make.Gaussians(1, length, 1).Values;
                double[] b = Make.Gaussians(1, length, 2).Values;

                Assert.Equal(a.Sum(), SpanMath.Sum<double>(a), 1e-10);
                Assert.Equal(a.Zip(b, (x, y) => x * y).Sum(), SpanMath.Dot<double>(a, b), 1e-10);
                Assert.Equal(
                    Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum()),
                    SpanMath.Distance<double>(a, b),
                    1e-10
                );
                Assert.Equal((a.Min(), a.Max()), SpanMath.Range<double>(a));
                Assert.Equal(a.MaxBy(Math.Abs), SpanMath.MaxMagnitude(a));
            },
            100
        );

    [Fact]
    public void Arithmetic_in_place_is_exact_and_leaves_what_follows_alone() =>
        Expect.ForAll(
            Gen.Int[0, 70],
            length =>
            {
                float[] a = Make.Noise(length + 1, 1);
                float[] b = Make.Noise(length, 2);
                float[] expected = [.. b.Select((y, i) => ((a[i] * 3) + y) / y), a[^1]];

                SpanMath.MultiplyAdd<float>(a.AsSpan(0, length), 3, b, a);
                SpanMath.Divide<float>(a.AsSpan(0, length), b, a);

                Assert.Equal(expected, a);
            },
            100
        );

    [Fact]
    public void A_result_that_is_too_short_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => SpanMath.Add<float>(new float[20], 1, new float[19]));

    [Fact]
    public void Logarithms_and_exponentials_hold_to_single_precision()
    {
        float[] powers = [.. Enumerable.Range(-8000, 16001).Select(i => i / 100f)];
        float[] values = [.. powers];

        SpanMath.Exp(values);
        Expect.Close(powers.Select(x => Math.Exp(x)), values.Select(x => (double)x), 5e-7);

        double[] logarithms = [.. values.Select(x => Math.Log(x))];
        SpanMath.Log(values);
        Expect.Close(logarithms, values.Select(x => (double)x), 3e-7, 1e-7);
    }
}
