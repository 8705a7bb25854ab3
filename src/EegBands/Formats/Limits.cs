namespace EegBands;

/// <summary>Bounds far above real use, checked before anything is allocated.</summary>
internal static class Limits
{
    public const int MostChannels = 8192;
    public const double LowestRate = 1e-4;
    public const double HighestRate = 1e6;
    public const int LongestArray = 2_000_000_000;

    public static int CheckChannels(long count) => count is >= 1 and <= MostChannels
        ? (int)count
        : throw new EegException(count < 1 ? Problem.DamagedFile : Problem.LimitExceeded, $"It has {count} channels; from 1 to {MostChannels} can be read.");

    public static double CheckRate(double rate) => rate is >= LowestRate and <= HighestRate
        ? rate
        : throw new EegException(Problem.LimitExceeded, Invariant($"Its sample rate is {rate} Hz; from {LowestRate} to {HighestRate:0} Hz can be read."));

    public static int CheckArray(long length, string what) => length <= LongestArray
        ? (int)length
        : throw new EegException(Problem.LimitExceeded, $"Its {what} has {length} values, and the limit is {LongestArray}. Import a part with -From and -To.");
}
