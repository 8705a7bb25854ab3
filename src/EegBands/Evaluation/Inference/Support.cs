namespace EegBands;

/// <summary>What a test rests on. Study results store it.</summary>
/// <param name="Kind">What the independent units are.</param>
/// <param name="Units">How many of them bear on the question.</param>
/// <param name="EffectiveCount">How many independent predictions would leave the accuracy as uncertain.</param>
/// <param name="SmallestPValue">What even a perfect result would get from the design.</param>
internal sealed record Support(UnitKind Kind, int Units, double EffectiveCount, double SmallestPValue)
{
    public override string ToString() => Kind.Count(Units);
}
