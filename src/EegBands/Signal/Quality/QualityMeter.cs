namespace EegBands;

/// <summary>Measures a recording's channels against each other. It uses no labels.</summary>
internal sealed class QualityMeter
{
    public static readonly double[] Mains = [50, 60];

    private const int NeighbourCount = 6;
    private const double HumHalfWidth = 1.5;
    private const double HumLeakage = 2.5;
    private const double HumOverBackground = 2;

    // A channel with less of the usual amplitude is dead, and no yardstick for the others.
    private const double LeastLiveAmplitude = 1 / 8.0;

    // A window is spoilt if it swings so many times further than the usual channel's, and than its neighbours'.
    private const double SpoiltOverUsual = 3;
    private const double SpoiltOverNeighbours = 2;

    // How far forward on the unit sphere blinks are large. Fp1 lies at 0.95, and F3 at 0.67.
    private const double NearEyes = 0.8;

    private readonly Recording _recording;
    private readonly int[] _channels;
    private readonly ChannelSwings[] _swings;
    private readonly WindowSpectra _spectra;
    private readonly BandSamples[] _signal;
    private readonly double[] _amplitudes;
    private readonly int[] _live;
    private readonly ScalpPosition?[] _positions;
    private readonly float[][] _slow;
    private readonly BandSamples[] _fast;
    private readonly float[][] _fastShapes;
    private readonly BandSamples[][] _hum;
    private readonly double[] _usualSwings;

    private QualityMeter(QualityWindows windows, int[] channels, WorkContext work)
    {
        _recording = windows.Recording;
        _channels = channels;
        _swings = work.Map(channels.Length, place => ChannelSwings.Of(windows, channels[place]));
        _spectra = new WindowSpectra(windows, channels, work);
        _signal = Band(hertz => hertz is >= 2 and <= 45, work);
        _slow = [.. Band(hertz => hertz is >= 2 and <= 30, work).Select(band => band.Normalized())];
        _fast = Band(hertz => hertz >= 25 && Mains.All(mains => Math.Abs(hertz - mains) > HumLeakage), work);
        _fastShapes = [.. _fast.Select(band => band.Normalized())];
        _hum = [.. Mains.Select(mains => Band(hertz => Math.Abs(hertz - mains) < HumHalfWidth, work))];
        _amplitudes = [.. _signal.Select(band => band.Amplitude())];

        double least = LeastLiveAmplitude * Statistics.Median(_amplitudes.Where(value => value > 0).DefaultIfEmpty());
        _live = [.. Enumerable.Range(0, channels.Length).Where(place => _amplitudes[place] > least)];
        double UsualSwing(int w) => Statistics.Median(_live.Select(live => _swings[live].Swings[w]).DefaultIfEmpty());
        _usualSwings = [.. Enumerable.Range(0, windows.Count).Select(UsualSwing)];

        var sites = new ScalpSites(_recording);
        _positions = [.. channels.Select(channel => sites.Find(_recording.Channels[channel].Name))];
    }

    /// <summary>Every EEG channel, and any others that are asked for.</summary>
    public static ChannelMeasures[] Measure(QualityWindows windows, IEnumerable<int> others, WorkContext work)
    {
        Recording recording = windows.Recording;
        if (!windows.IsEnough)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"{recording.Name} has too few unbroken samples to judge its channels by: that takes a quarter of a "
                    + "second."
            );
        }

        int[] eeg = ChannelSelector.Where(recording.Channels, channel => channel.Kind == ChannelKind.Eeg);
        int[] channels = [.. eeg.Union(others).Order()];
        var meter = new QualityMeter(windows, channels, work);
        ChannelMeasures[] measured = work.Map(channels.Length, meter.MeasureOne);
        var judge = new QualityJudge(recording, [.. meter._live.Select(place => measured[place])]);
        ChannelMeasures Judged(ChannelMeasures one, int place) =>
            judge.Judge(one, [.. meter.NeighboursOf(place).Select(other => measured[other])]);
        return [.. measured.Select(Judged)];
    }

    private static double Dot(float[] a, float[] b) => a.Length == 0 ? 0 : SpanMath.Dot(a, b);

    private BandSamples[] Band(Func<double, bool> holds, WorkContext work)
    {
        int[] bins = _spectra.BinsWhere(holds);
        return work.Map(_channels.Length, place => _spectra.Of(place, bins));
    }

    private ChannelMeasures MeasureOne(int place)
    {
        int[] neighbours = NeighboursOf(place);
        var alone = new ChannelMeasures(_channels[place])
        {
            Amplitude = _amplitudes[place],
            Noise = _fast[place].Amplitude(),
            Hum = [.. _hum.Select(band => band[place].Amplitude())],
            OwnHum = [.. Mains.Select((_, i) => OwnHum(place, neighbours, i))],
            FlatShare = _swings[place].FlatShare,
            RailedShare = _swings[place].RailedShare,
            Windows = _usualSwings.Length,
            SpoiltWindows = CountSpoilt(place, neighbours),
        };
        if (neighbours.Length == 0 || !_live.Contains(place))
        {
            return alone;
        }

        int closest = _live.Where(other => other != place).MaxBy(other => Dot(_slow[place], _slow[other]));
        double shared = neighbours.Max(other => Math.Abs(Dot(_fastShapes[place], _fastShapes[other])));
        return alone with
        {
            Noise = alone.Noise * Math.Sqrt(Math.Max(0, 1 - (shared * shared))),
            Correlation = Math.Min(1, neighbours.Max(other => Math.Abs(Dot(_slow[place], _slow[other])))),
            Closest = _recording.Channels[_channels[closest]].Name,
            Difference = _signal[place].DistanceTo(_signal[closest]),
        };
    }

    private double OwnHum(int place, int[] neighbours, int mains)
    {
        // Muscles fill these frequencies too, but also those just below.
        BandSamples[] hum = _hum[mains];
        int[] below = _spectra.BinsWhere(hertz => Math.Abs(hertz + (3 * HumHalfWidth) - Mains[mains]) <= HumHalfWidth);
        double amplitude = hum[place].Amplitude();
        double unshared = neighbours.Select(other => hum[place].DistanceTo(hum[other])).Append(amplitude).Min();
        return amplitude > HumOverBackground * _spectra.Of(place, below).Amplitude() ? unshared : 0;
    }

    /// <summary>The nearest live channels. Without positions, any of them may be near.</summary>
    private int[] NeighboursOf(int place)
    {
        int[] others = [.. _live.Where(other => other != place)];
        int[] placed = [.. others.Where(other => _positions[other] is not null)];
        if (_positions[place] is not { } position || placed.Length < NeighbourCount)
        {
            return others;
        }

        return [.. placed.OrderByDescending(other => position.Dot(_positions[other]!.Value)).Take(NeighbourCount)];
    }

    /// <summary>Blinks and movements reach a neighbour too, and so are not the channel's fault.</summary>
    private int CountSpoilt(int place, int[] neighbours)
    {
        double[] swings = _swings[place].Swings;
        bool SeesEyes(int channel) => _positions[channel]?.Y > NearEyes;
        bool isAloneAtEyes = SeesEyes(place) && !neighbours.Any(SeesEyes);
        bool StandsOut(int w) =>
            !isAloneAtEyes && neighbours.All(other => SpoiltOverNeighbours * _swings[other].Swings[w] < swings[w]);
        bool IsSpoilt(int w) => swings[w] == 0 || (swings[w] > SpoiltOverUsual * _usualSwings[w] && StandsOut(w));
        return Enumerable.Range(0, swings.Length).Count(IsSpoilt);
    }
}
