namespace EegBands;

/// <summary>
/// What the eyes can put on some electrodes. Each eye is a dipole, and the two turn together: up, sideways or, as the
/// lids move, forward.
/// </summary>
internal sealed class EyeFields
{
    // In head radii. It takes in Fp1, AF3 and F7, and not Fz or F3, where the brain's own slow waves peak.
    private const double Reach = 0.87;

    private static readonly ScalpPosition LeftEye = new(-0.33, 0.78, -0.45);
    private static readonly ScalpPosition RightEye = LeftEye with { X = -LeftEye.X };

    private readonly int[] _placed;
    private readonly List<double[]> _basis = [];

    public EyeFields(ScalpPosition?[] places)
    {
        _placed = [.. Enumerable.Range(0, places.Length).Where(c => places[c] is not null)];
        ScalpPosition[] directions = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        foreach (ScalpPosition direction in directions)
        {
            AddToBasis([.. _placed.Select(c => Potential(places[c]!.Value, direction))]);
        }
    }

    public static bool AreNear(ScalpPosition? place) =>
        place is { } site && Math.Min((site - LeftEye).Length, (site - RightEye).Length) < Reach;

    /// <summary>The share of a map's variance over the electrodes that the eyes explain.</summary>
    public double Fit(double[] map)
    {
        double[] values = Centred([.. _placed.Select(c => map[c])]);
        double explained = _basis.Sum(field => Math.Pow(SpanMath.Dot<double>(field, values), 2));
        return explained / SpanMath.SumOfSquares<double>(values);
    }

    private static double Potential(ScalpPosition place, ScalpPosition direction)
    {
        double Of(ScalpPosition eye) => (place - eye).Dot(direction) / Math.Pow((place - eye).Length, 3);
        return Of(LeftEye) + Of(RightEye);
    }

    private static double[] Centred(double[] values)
    {
        SpanMath.Subtract(values, values.DefaultIfEmpty().Average(), values);
        return values;
    }

    /// <summary>Gram and Schmidt. Electrodes in one line cannot tell every field from the others.</summary>
    private void AddToBasis(double[] potentials)
    {
        double[] field = Centred(potentials);
        foreach (double[] earlier in _basis)
        {
            SpanMath.MultiplyAdd(earlier, -SpanMath.Dot<double>(earlier, field), field, field);
        }

        double norm = SpanMath.Norm<double>(field);
        if (norm > 1e-9)
        {
            _basis.Add(Array.ConvertAll(field, value => value / norm));
        }
    }
}
