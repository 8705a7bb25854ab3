namespace EegBands;

/// <summary>What a random stream is for, so that two uses of one seed never share numbers.</summary>
internal enum RandomUse
{
    Folds,
    Permutation,
    Simulation,
    MixtureStart,
    Bootstrap,

    // The numbers seed the streams, so they never change.
    PerceptronOrder = 6,
    UnmixingStart,
}

/// <summary>
/// Random streams addressed by seed, use and index, so that results do not depend on which thread draws first.
/// </summary>
internal static class SeededRandom
{
    public static Random Create(int seed, RandomUse use, int index = 0)
    {
        ulong mixed = Mix(Mix(Mix((uint)seed) + (ulong)use) + (uint)index);
        return new Random((int)(mixed >> 33));
    }

    /// <summary>A standard normal draw (Box and Muller).</summary>
    public static double NextGaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        T[] shuffled = [.. items];
        random.Shuffle(shuffled);
        return shuffled;
    }

    // SplitMix64's finalizer: neighbouring seeds give System.Random correlated streams.
    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
