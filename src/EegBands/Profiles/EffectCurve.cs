namespace EegBands;

/// <summary>
/// One peak's effect followed over frequency: the same classes, in the same direction, on the channels that show it.
/// Its values are positive where the effect goes on.
/// </summary>
internal sealed class EffectCurve
{
    // A dip ends a band once the evidence that the effect is absent there reaches this log-likelihood ratio. To go on
    // beyond a lesser dip takes as much evidence the other way.
    private const double EvidenceOfAGap = 2;

    // A rhythm outweighs its background, so a band that holds only half of it still shows about this share of its
    // effect.
    private const double ShareAtAnEdge = 0.75;

    // A peak was picked for being high, so its true height may be this many standard errors less.
    private const double LuckOfAPeak = 2.5;

    // Channels with this share of the peak's score are followed along with it, which steadies the curve.
    private const double ShareOfACompanion = 0.5;

    // Neighbouring bands of 2 Hz share half their bins.
    private const double Redundancy = 2;
    private const int Refinements = 4;

    private readonly double[] _frequencies;
    private readonly double[] _effects;
    private readonly double[] _precisions;

    public EffectCurve(ProfileLayer profile, int peakCell)
    {
        CellContrast contrast = profile.Contrast;

        double[] direction = contrast.FittedAt(peakCell);
        double centre = direction.Average();
        double spread = direction.Sum(value => Math.Pow(value - centre, 2));

        double Slope(double[] values) => values.Zip(direction, (value, level) => value * level).Sum() / spread;

        (int Channel, double Weight)[] pattern =
        [
            .. Companions(profile, peakCell)
                .Select(cell => (profile.Grid.Locate(cell).Channel, Slope(contrast.Centred.Column(cell)))),
        ];
        double Mixed(int unit, int frequency) =>
            pattern.Sum(part => part.Weight * contrast.Centred[unit, profile.Grid.Cell(0, frequency, part.Channel)]);

        _frequencies = profile.Grid.Frequencies;
        _effects = new double[_frequencies.Length];
        _precisions = new double[_frequencies.Length];
        for (int f = 0; f < _frequencies.Length; f++)
        {
            // The regression on the peak's class levels, with its inverse variance.
            double[] values = [.. direction.Select((_, unit) => Mixed(unit, f))];
            _effects[f] = Slope(values);
            double residual = values.Sum(value => value * value) - (_effects[f] * _effects[f] * spread);
            _precisions[f] = spread * Math.Max(1, values.Length - 2) / Math.Max(residual, 1e-9);
        }
    }

    /// <summary>The effect that three quarters of the spectrum reach.</summary>
    public double Floor => Statistics.Quantile(_effects, 0.25);

    /// <summary>A plateau's mean, or what its peak surely has if that is more.</summary>
    public double Height(int peak, int first, int last) =>
        Math.Max(_effects[first..(last + 1)].Average(), _effects[peak] - (LuckOfAPeak / Math.Sqrt(_precisions[peak])));

    /// <summary>The place at which the effect stands out most from its noise.</summary>
    public int Clearest(int first, int last) => Enumerable.Range(first, last - first + 1).MaxBy(Clarity);

    /// <summary>
    /// The same with its neighbours counted, since a sharp line shows as clearly in the bands beside its own.
    /// </summary>
    public int Peak(int first, int last) =>
        Enumerable.Range(first, last - first + 1).MaxBy(f => Clarity(f - 1) + (2 * Clarity(f)) + Clarity(f + 1));

    /// <summary>The stretch around a place over which the effect is nearer to its height there than to none.</summary>
    public (int First, int Last) Plateau(int place)
    {
        (int first, int last) = (place, place);
        for (int round = 0; round < Refinements; round++)
        {
            double height = Height(place, first, last);
            (first, last) = (Reach(place, -1, height), Reach(place, 1, height));
        }

        return (first, last);
    }

    /// <summary>Where the curve leaves a plateau: a sharp edge, seen through a sliding band, is a ramp.</summary>
    public FrequencyRange Edges(int first, int last)
    {
        double typical = Statistics.Quantile(_effects[first..(last + 1)], 0.5);
        double level = Math.Min(typical, ShareAtAnEdge * typical);
        int lowest = Array.FindIndex(_effects, first, effect => effect >= level);
        int highest = Array.FindLastIndex(_effects, last, effect => effect >= level);
        double Crossing(int inside, int step)
        {
            int outside = inside + step;
            if (outside < 0 || outside >= _effects.Length)
            {
                return _frequencies[inside] + step;
            }

            double drop = Math.Max(1e-9, _effects[inside] - _effects[outside]);
            double least = lowest == highest ? 0.5 : 0;
            return _frequencies[inside] + (step * Math.Clamp((_effects[inside] - level) / drop, least, 1));
        }

        static double ToHalfHertz(double hertz) => Math.Round(2 * hertz, MidpointRounding.AwayFromZero) / 2;
        return new FrequencyRange(ToHalfHertz(Crossing(lowest, -1)), ToHalfHertz(Crossing(highest, 1)));
    }

    private static IEnumerable<int> Companions(ProfileLayer profile, int peakCell)
    {
        double[] scores = profile.Contrast.Scores;
        int firstCell = peakCell - profile.Grid.Locate(peakCell).Channel;
        return Enumerable
            .Range(firstCell, profile.Grid.Channels.Length)
            .Where(cell => scores[cell] >= ShareOfACompanion * scores[peakCell]);
    }

    private double Clarity(int place) =>
        place < 0 || place >= _effects.Length ? 0 : _effects[place] * Math.Sqrt(_precisions[place]);

    private int Reach(int place, int step, double height)
    {
        int best = place;
        double lead = 0;
        for (int f = place + step; f >= 0 && f < _effects.Length && lead > -EvidenceOfAGap; f += step)
        {
            lead += height * (_effects[f] - (height / 2)) * _precisions[f] / Redundancy;
            if (lead > (f == best + step ? 0 : EvidenceOfAGap))
            {
                best = f;
                lead = 0;
            }
        }

        return best;
    }
}
