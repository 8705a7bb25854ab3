namespace EegBands;

/// <summary>
/// One person's spectrum in each class and on each channel, from which any band can be read. Study results store it. A
/// class's data are dealt into pools as large as the smallest class, so that no class's logarithm is more biased.
/// </summary>
/// <param name="Classes">The classes.</param>
/// <param name="Channels">The channels.</param>
/// <param name="Step">Hertz between bins. The first is at 0.</param>
/// <param name="Pools">The density in dB over 1 µV²/Hz, by class, pool, channel and bin.</param>
/// <param name="Segments">How many Welch segments each class has.</param>
/// <param name="Source">What else is known of the recordings.</param>
internal sealed record PersonSpectra(
    string[] Classes,
    string[] Channels,
    double Step,
    float[][][][] Pools,
    int[] Segments,
    SpectraSource Source
)
{
    public const double UsualHighest = 100;

    // Of a class that is larger still, an even sample is taken.
    private const int MostPools = 8;
    private const int Decimals = 3;
    private const float Silence = -999;

    internal FrequencyGrid Grid => new(Step, 0, Pools[0][0][0].Length);

    /// <summary>Of whole epochs.</summary>
    public static PersonSpectra Of(TrialSet trials, WorkContext work) => Of(trials, trials.Whole, UsualHighest, work);

    public static PersonSpectra Of(TrialSet trials, SampleWindow window, double highest, WorkContext work)
    {
        var design = ExperimentDesign.Of(trials);
        Unit[] units = design.Units;
        var segments = new UnitSegments(
            trials,
            units,
            window,
            new WelchSettings(MinFrequency: 0, MaxFrequency: highest)
        );
        IGrouping<int, WelchSegment[]>[] classes =
        [
            .. from unit in units.Zip(segments.Pieces)
            from piece in unit.Second
            group piece by unit.First.Label into own
            orderby own.Key
            select own,
        ];
        int size = classes.Min(own => own.Count());

        float[] Stored(double[]? density) =>
            Array.ConvertAll(density ?? new double[segments.Plan.Grid.Count], ToStored);
        float[][][] PoolsOf(IEnumerable<WelchSegment[]> pieces) =>
            [.. segments.Densities(Deal([.. pieces], size), work).Select(pool => Array.ConvertAll(pool, Stored))];
        return new PersonSpectra(
            [.. classes.Select(own => trials.Classes[own.Key])],
            trials.Channels,
            segments.Plan.Grid.Step,
            [.. classes.Select(PoolsOf)],
            [.. classes.Select(own => Math.Min(own.Count(), MostPools * size) * own.First().Length)],
            SpectraSource.Of(trials, design)
        );
    }

    /// <summary>The channel's place; −1 if there is none of that name.</summary>
    public int PlaceOf(string channel) => Array.FindIndex(Channels, own => ChannelSelector.Same(own, channel));

    /// <summary>A band's power in dB over 1 µV²; NaN for a class or a channel that is not there.</summary>
    public double Decibels(string label, int channel, BinSum band)
    {
        int place = Array.IndexOf(Classes, label);
        if (place < 0 || channel < 0)
        {
            return double.NaN;
        }

        double Power(float[] levels)
        {
            double power = 0;
            for (int i = 0; i < band.Bins.Length; i++)
            {
                power += band.Weights[i] * ToDensity(levels[band.Bins[i]]);
            }

            return power;
        }

        return Pools[place].Average(pool => UnitPower.ToDecibels(Power(pool[channel])));
    }

    /// <summary>A class's density in dB at each bin, as the mean over some channels.</summary>
    public double[] Levels(string label, IEnumerable<string> channels)
    {
        float[][][] pools = Pools[Array.IndexOf(Classes, label)];
        float[][] all = [.. from channel in channels from pool in pools select pool[PlaceOf(channel)]];
        return [.. Enumerable.Range(0, Grid.Count).Select(bin => all.Average(levels => (double)levels[bin]))];
    }

    /// <summary>For one that was read from a file, whose arrays may have holes.</summary>
    public bool IsWhole()
    {
        int bins = Pools is [[[{ } first, ..], ..], ..] ? first.Length : 0;
        bool IsPool(float[][]? pool) => pool?.Length == Channels.Length && pool.All(levels => levels?.Length == bins);
        bool hasNames = Classes.Concat(Channels).All(name => name is not null);
        bool hasPools = Pools.Length == Classes.Length && Pools.All(own => own is { Length: > 0 } && own.All(IsPool));
        return bins > 0
            && Step > 0
            && hasNames
            && hasPools
            && Segments.Length == Classes.Length
            && Segments.All(count => count > 0)
            && Source.IsWhole(Channels.Length);
    }

    private static float ToStored(double density) =>
        density > 0 ? (float)Math.Round(10 * Math.Log10(density), Decimals) : Silence;

    private static double ToDensity(float level) => level <= Silence ? 0 : Math.Pow(10, level / 10.0);

    /// <summary>Pools of so many pieces, each spread evenly over all of them.</summary>
    private static WelchSegment[][] Deal(WelchSegment[][] pieces, int size)
    {
        int count = Math.Min(MostPools, (pieces.Length + size - 1) / size);
        WelchSegment[] Piece(int pool, int place) =>
            pieces[(int)((place + ((pool + 0.5) / count)) * pieces.Length / size)];
        WelchSegment[] Pool(int pool) => [.. Enumerable.Range(0, size).SelectMany(place => Piece(pool, place))];
        return [.. Enumerable.Range(0, count).Select(Pool)];
    }
}
