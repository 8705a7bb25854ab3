using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Splits eye channels into bands, twice. Steep filters give what the weights learn from. Gentle ones give what is
/// subtracted: those parts add up to the signal without delay, so that equal weights remove a blink whole.
/// </summary>
internal sealed class EyeBands
{
    public const double MemorySeconds = 30;

    private const double OffsetSeconds = 10;
    private const double LowestTaught = 0.5;

    // The eyes move while their slowest band's power is so many times the usual power of the brain's rhythms, from 4 to
    // 28 Hz. The brain's own slow waves stay below that.
    private const double MovingOverFast = 9;
    private const double TopOfRhythms = 28;

    // The steep filters answer late, so a movement counts for a little longer.
    private const double HoldSeconds = 0.6;

    // A band with less of the slowest band's power than this cannot learn weights of its own, and takes the slower
    // ones.
    private const double TieToSlower = 1e-3;

    // The first steps are shortened. Two eye channels that are nearly alike would keep their first wild weights for
    // ever.
    private const double WarmUpSeconds = 5;

    // In Hz, the top of each band but the last, which takes the rest. The mains have one to themselves.
    private static readonly double[] AllTops = [4, 8, 14, 28, 45, 65];

    private readonly double _rate;
    private readonly double[] _tops;
    private readonly (int[] Eyes, IirFilter[] Filters)[] _steep;
    private readonly double[] _pulls;
    private readonly double[][] _smoothed;
    private readonly double[] _drifts;
    private double[] _energies;
    private double _samplesRemembered;
    private int _held;
    private bool _primed;

    public EyeBands(int eyeCount, double rate)
    {
        _rate = rate;
        _tops = [.. AllTops.Where(top => top < 0.42 * rate), 0.48 * rate];
        _steep = [.. Enumerable.Range(0, eyeCount).Chunk(IirFilter.Width).Select(eyes => (eyes, CreateFilters()))];
        _smoothed = [.. Enumerable.Range(0, eyeCount).Select(_ => new double[Count + 1])];
        _drifts = new double[eyeCount];
        _energies = new double[Count];

        // First-order low-passes: one for the offset, which is left alone, and one at the top of each band.
        _pulls = [1 / (OffsetSeconds * rate), .. _tops[..^1].Select(top => 1 - Math.Exp(-Math.Tau * top / rate)), 1];
    }

    public int Count => _tops.Length;

    /// <summary>What is left of a running sum after a sample.</summary>
    public double Keep => 1 - (1 / (MemorySeconds * _rate));

    /// <summary>Copies of a few signals through each filter, by signal and then by band.</summary>
    public static float[][][] Through(IirFilter[] filters, float[][] signals, WorkContext work)
    {
        float[][][] copies = Array.ConvertAll(signals, signal => Array.ConvertAll(filters, _ => signal[..]));
        for (int b = 0; b < filters.Length; b++)
        {
            filters[b].Run(Array.ConvertAll(copies, bands => bands[b].AsMemory()), work.Cancellation);
        }

        return copies;
    }

    /// <summary>A steep filter for each band.</summary>
    public IirFilter[] CreateFilters()
    {
        double Bottom(int band) => band == 0 ? Math.Min(LowestTaught, _tops[0] / 2) : _tops[band - 1];
        return [.. _tops.Select((top, band) => new IirFilter(Butterworth.BandPass(Bottom(band), top, _rate)))];
    }

    /// <summary>With filters at rest, and the energies that were learned.</summary>
    public EyeBands Restarted() =>
        new(_smoothed.Length, _rate) { _energies = _energies, _samplesRemembered = _samplesRemembered };

    public Piece Split(float[][] eyes, WorkContext work)
    {
        int length = eyes[0].Length;
        float[][][] teaching =
        [
            .. _steep.SelectMany(some => Through(some.Filters, [.. some.Eyes.Select(e => eyes[e])], work)),
        ];
        Band BandAt(int b) =>
            new([.. teaching.Select(eye => eye[b])], [.. eyes.Select(_ => new float[length])], new double[length]);
        var piece = new Piece([.. Enumerable.Range(0, Count).Select(BandAt)], length);
        for (int t = 0; t < length; t++)
        {
            if (double.IsFinite(PowerAt(piece.Bands[0], t)))
            {
                SplitGently(eyes, piece, t);
                FollowEnergies(piece, t);
            }
        }

        return piece;
    }

    [MethodImpl(Lanes.Hot)]
    private void FollowEnergies(Piece piece, int t)
    {
        double fast = 0;
        piece.Ties[t] = TieToSlower * PowerAt(piece.Bands[0], t);
        for (int b = 0; b < Count; b++)
        {
            _energies[b] = (Keep * _energies[b]) + PowerAt(piece.Bands[b], t) + piece.Ties[t];
            piece.Bands[b].Energies[t] = _energies[b];
            fast += b > 0 && _tops[b] <= TopOfRhythms ? _energies[b] : 0;
        }

        _samplesRemembered = (Keep * _samplesRemembered) + 1;
        piece.Paces[t] = Math.Min(1, _samplesRemembered / (WarmUpSeconds * _rate));
        bool isMoving = PromptSlowPower(piece.Bands[0], t) > MovingOverFast * fast / _samplesRemembered;
        _held = isMoving ? (int)(HoldSeconds * _rate) + 1 : Math.Max(0, _held - 1);
        piece.AreMoving[t] = _held > 0;
    }

    /// <summary>
    /// From the slowest gentle part less its drift. The steep filter would tell of a blink when it is over.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private double PromptSlowPower(Band slowest, int t)
    {
        double power = 0;
        for (int e = 0; e < _drifts.Length; e++)
        {
            double swing = slowest.Parts[e][t] - _drifts[e];
            _drifts[e] += Math.Min(1, Math.Tau * LowestTaught / _rate) * swing;
            power += swing * swing;
        }

        return power;
    }

    [MethodImpl(Lanes.Hot)]
    private void SplitGently(float[][] eyes, Piece piece, int t)
    {
        for (int e = 0; e < eyes.Length; e++)
        {
            double[] smoothed = _smoothed[e];
            for (int level = 0; level <= Count; level++)
            {
                smoothed[level] += (_primed ? _pulls[level] : 1) * (eyes[e][t] - smoothed[level]);
            }

            for (int b = 0; b < Count; b++)
            {
                piece.Bands[b].Parts[e][t] = (float)(smoothed[b + 1] - smoothed[b]);
            }
        }

        _primed = true;
    }

    [MethodImpl(Lanes.Inline)]
    private static double PowerAt(Band band, int t)
    {
        double power = 0;
        foreach (float[] eye in band.Teaching)
        {
            power += (double)eye[t] * eye[t];
        }

        return power;
    }

    /// <summary>One band of each eye channel.</summary>
    /// <param name="Teaching">From the steep filter.</param>
    /// <param name="Parts">From the gentle ones.</param>
    /// <param name="Energies">The band's recent energy at each sample, by which the LMS step is divided.</param>
    public sealed record Band(float[][] Teaching, float[][] Parts, double[] Energies);

    /// <summary>Some samples of the eye channels. Each array has a value for each sample.</summary>
    public sealed class Piece(Band[] bands, int length)
    {
        /// <summary>The slowest first.</summary>
        public Band[] Bands { get; } = bands;

        public bool[] AreMoving { get; } = new bool[length];

        /// <summary>How strongly a band's weights are drawn to those of the band below.</summary>
        public double[] Ties { get; } = new double[length];

        /// <summary>The share of a whole LMS step that is taken.</summary>
        public double[] Paces { get; } = new double[length];
    }
}
