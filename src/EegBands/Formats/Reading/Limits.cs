namespace EegBands;

/// <summary>Bounds far above real use, checked before anything is allocated.</summary>
internal static class Limits
{
    public const int MostChannels = 8192;
    public const double LowestRate = 1e-4;
    public const double HighestRate = 1e6;
    public const int LongestArray = 2_000_000_000;

    public const int DeepestNesting = 32;

    /// <summary>What a file's compressed data may grow to. Real EEG shrinks to a half or a tenth.</summary>
    public static long MostInflatedBytes(long fileLength) => (16 << 20) + (100 * fileLength);

    public static int Spend(ref long inflatable, long bytes) =>
        (inflatable -= bytes) >= 0
            ? CheckArray(bytes, "variable")
            : throw new EegException(
                Problem.LimitExceeded,
                "Its data would inflate to over 100 times its size. If it is sound, save it without compression (-v6)."
            );

    public static void CheckNesting(int depth)
    {
        if (depth > DeepestNesting)
        {
            throw new EegException(
                Problem.LimitExceeded,
                $"Its content is nested more than {DeepestNesting} levels deep."
            );
        }
    }

    /// <summary>The whole number that a rate is within its relative error of, if there is one.</summary>
    public static double Tidy(double rate, double error) =>
        Math.Abs(Math.Round(rate) - rate) <= error * rate && rate > 0.5 ? Math.Round(rate) : Math.Round(rate, 6);

    public static int CheckChannels(long count) =>
        count is >= 1 and <= MostChannels
            ? (int)count
            : throw new EegException(
                count < 1 ? Problem.DamagedFile : Problem.LimitExceeded,
                $"It has {count} channels; from 1 to {MostChannels} can be read."
            );

    public static double CheckRate(double rate) =>
        rate is >= LowestRate and <= HighestRate
            ? rate
            : throw new EegException(
                Problem.LimitExceeded,
                Invariant($"Its sample rate is {rate} Hz; from {LowestRate} to {HighestRate:0} Hz can be read.")
            );

    public static int CheckArray(long length, string what) =>
        length <= LongestArray
            ? (int)length
            : throw new EegException(
                Problem.LimitExceeded,
                $"Its {what} has {length} values, and the limit is {LongestArray}. Import a part with -From and -To."
            );
}
