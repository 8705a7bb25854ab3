namespace EegBands;

/// <summary>
/// The Widrow-Hoff (LMS) rule of <see cref="OcularFilter"/>, steadied in three ways. Each band has weights of its own,
/// since those that suit a blink would carry the forehead's muscle to every channel. The weights are drawn toward zero
/// while the eyes are still, since what an eye channel then predicts is the brain. And a brake holds the subtraction
/// back wherever it would add power.
/// </summary>
internal sealed class BandedOcularFilter
{
    // Long blocks are taken in pieces, since each band needs a copy.
    private const int SamplesAtOnce = 1 << 13;

    private readonly double _rate;
    private readonly int[] _eyes;
    private readonly Group[] _groups;
    private EyeBands _bands;

    public BandedOcularFilter(int[] eyes, int[] cleaned, double rate)
    {
        _rate = rate;
        _eyes = eyes;
        _bands = new EyeBands(eyes.Length, rate);
        _groups = [.. cleaned.Chunk(IirFilter.Width).Select(channels => new Group(channels, _bands, eyes.Length))];
    }

    /// <summary>Learns from the start of a file beforehand, so that its first blink is removed too.</summary>
    public void Rehearse(float[][] samples, WorkContext work)
    {
        int count = (int)Math.Min(samples[0].Length, 2 * EyeBands.MemorySeconds * _rate);
        Run([.. samples.Select(channel => channel[..count])], work);
        _bands = _bands.Restarted();
        Array.ForEach(_groups, group => group.RestartFilters());
    }

    /// <summary>Cleans in place.</summary>
    public void Run(float[][] samples, WorkContext work)
    {
        for (int first = 0; first < samples[0].Length; first += SamplesAtOnce)
        {
            var piece = new Range(first, Math.Min(samples[0].Length, first + SamplesAtOnce));
            EyeBands.Piece eyes = _bands.Split([.. _eyes.Select(e => samples[e][piece])], work);
            work.For(_groups.Length, g => _groups[g].Clean(samples, piece, eyes, work));
        }
    }

    /// <summary>The channels that share the lanes of a filter, with all that they have learned.</summary>
    private sealed class Group(int[] channels, EyeBands bands, int eyeCount)
    {
        private readonly OcularBrake[] _brakes = [.. channels.Select(_ => new OcularBrake(bands.Count, bands.Keep))];
        private readonly OcularWeights[] _weights =
        [
            .. channels.Select(_ => new OcularWeights(bands.Count, eyeCount, bands.Keep)),
        ];

        private IirFilter[] _signalFilters = bands.CreateFilters();
        private IirFilter[] _artefactFilters = bands.CreateFilters();

        public void RestartFilters() =>
            (_signalFilters, _artefactFilters) = (bands.CreateFilters(), bands.CreateFilters());

        public void Clean(float[][] samples, Range piece, EyeBands.Piece eyes, WorkContext work)
        {
            float[][][] signalBands = EyeBands.Through(
                _signalFilters,
                [.. channels.Select(c => samples[c][piece])],
                work
            );
            float[][] artefacts = [.. _weights.Select((weights, i) => weights.Estimate(eyes, signalBands[i]))];
            float[][][] artefactBands = EyeBands.Through(_artefactFilters, artefacts, work);
            for (int i = 0; i < channels.Length; i++)
            {
                _brakes[i].Subtract(signalBands[i], artefactBands[i], artefacts[i], samples[channels[i]].AsSpan(piece));
            }
        }
    }
}
