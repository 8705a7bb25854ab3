namespace EegBands.Tests;

internal static class Expect
{
    /// <summary>The trait of tests that run a second time with hardware intrinsics switched off.</summary>
    public const string Kernel = nameof(Kernel);

    /// <summary>The trait of tests that read or write text, which run a second time under a German culture.</summary>
    public const string Text = nameof(Text);

    public static void Close(
        IEnumerable<double> expected,
        IEnumerable<double> actual,
        double relative = 0,
        double absolute = 0
    )
    {
        double[] wanted = [.. expected],
            got = [.. actual];
        Assert.NotEmpty(wanted);
        Assert.Equal(wanted.Length, got.Length);
        for (int i = 0; i < wanted.Length; i++)
        {
            Assert.True(
                Math.Abs(wanted[i] - got[i]) <= absolute + (relative * Math.Abs(wanted[i])),
                $"At {i}: expected {wanted[i]}, got {got[i]}."
            );
        }
    }

    public static void Close(IEnumerable<float> expected, IEnumerable<float> actual, double absolute) =>
        Close(expected.Select(x => (double)x), actual.Select(x => (double)x), 0, absolute);

    public static void Error(Problem problem, string words, Func<object?> action)
    {
        EegException error = Assert.Throws<EegException>(action);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.Equal(problem, error.Problem);
    }

    public static void Warning(string words, IEnumerable<string> warnings) =>
        Assert.Contains(warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    /// <summary>
    /// A property holds for many cases, which are the same on every run. A failure prints the seed of its case.
    /// </summary>
    public static void ForAll<T>(CsCheck.Gen<T> cases, Action<T> assert, int count = 25)
    {
        for (uint i = 1; i <= count; i++)
        {
            CsCheck.Check.Sample(
                cases,
                assert,
                seed: new CsCheck.PCG(i, i * 0x9E3779B97F4A7C15UL).ToString(),
                iter: 1,
                threads: 1
            );
        }
    }
}
