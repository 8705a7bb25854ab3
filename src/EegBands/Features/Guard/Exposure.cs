namespace EegBands;

/// <summary>The artefacts that can reach some features.</summary>
[Flags]
internal enum Exposure
{
    None = 0,
    Eyes = 1,
    Muscle = 2,
    Both = Eyes | Muscle,
}

internal static class Exposures
{
    /// <summary>Eye movements and blinks lie below this frequency, in Hz.</summary>
    public const double TopOfEyes = 7;

    /// <summary>Muscle outweighs the brain above this one.</summary>
    public const double BottomOfMuscle = 20;

    public static Exposure OfBand(double low, double high) =>
        (low < TopOfEyes ? Exposure.Eyes : Exposure.None) | (high > BottomOfMuscle ? Exposure.Muscle : Exposure.None);

    public static Exposure Union(this IEnumerable<Exposure> parts) =>
        parts.Aggregate(Exposure.None, (all, part) => all | part);
}
