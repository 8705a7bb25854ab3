using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Some people's residuals, with an outcome in each lane. One that moves to another group takes on that group's spread,
/// so that permuted groups differ in variance as the real ones do.
/// </summary>
internal sealed class ResidualBlock
{
    private const float LeastSpread = 1e-12f;

    private readonly Vector<float>[] _standardized;

    // The root mean square of each person's group.
    private readonly Vector<float>[] _spreads;

    /// <param name="residuals">A vector a person.</param>
    /// <param name="groups">Each person's group; the same for all where a score is tested.</param>
    public ResidualBlock(Vector<float>[] residuals, int[] groups)
    {
        Vector<float> Spread(IGrouping<int, Vector<float>> own) =>
            Vector.SquareRoot(own.Aggregate(Vector<float>.Zero, (sum, value) => sum + (value * value)) / own.Count())
            + new Vector<float>(LeastSpread);
        Dictionary<int, Vector<float>> spreads = groups
            .Zip(residuals)
            .GroupBy(person => person.First, person => person.Second)
            .ToDictionary(own => own.Key, Spread);
        _spreads = Array.ConvertAll(groups, group => spreads[group]);
        _standardized = [.. residuals.Zip(_spreads, (residual, spread) => residual / spread)];
    }

    /// <summary>Each person's residual, as it would be in the place that they take.</summary>
    [MethodImpl(Lanes.Hot)]
    public void MoveTo(int[] places, Vector<float>[] moved)
    {
        for (int i = 0; i < moved.Length; i++)
        {
            moved[i] = _standardized[i] * _spreads[places[i]];
        }
    }
}
