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

    /// <summary>Takes the bytes from what the file may still inflate to, and returns them as an array length.</summary>
    public static int Spend(ref long inflatable, long bytes)
    {
        inflatable -= bytes;
        if (inflatable < 0)
        {
            throw new EegException(
                Problem.LimitExceeded,
                "Its data would inflate to over 100 times its size. If it is sound, save it without compression (-v6)."
            );
        }

        return CheckArray(bytes, "variable");
    }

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
    public static double Tidy(double rate, double error)
    {
        double whole = Math.Round(rate);
        bool isNearlyWhole = rate > 0.5 && Math.Abs(whole - rate) <= error * rate;
        return isNearlyWhole ? whole : Math.Round(rate, 6);
    }

    public static bool IsReadableRate(double rate) => rate is >= LowestRate and <= HighestRate;

    public static int CheckChannels(long count)
    {
        if (count is < 1 or > MostChannels)
        {
            Problem problem = count < 1 ? Problem.DamagedFile : Problem.LimitExceeded;
            throw new EegException(problem, $"It has {count} channels; from 1 to {MostChannels} can be read.");
        }

        return (int)count;
    }

    public static double CheckRate(double rate)
    {
        if (!IsReadableRate(rate))
        {
            throw new EegException(
                Problem.LimitExceeded,
                Invariant($"Its sample rate is {rate} Hz; from {LowestRate} to {HighestRate:0} Hz can be read.")
            );
        }

        return rate;
    }

    public static int CheckArray(long length, string what)
    {
        if (length > LongestArray)
        {
            throw new EegException(
                Problem.LimitExceeded,
                $"Its {what} has {length} values, and the limit is {LongestArray}. Import a part with -From and -To."
            );
        }

        return (int)length;
    }
}
