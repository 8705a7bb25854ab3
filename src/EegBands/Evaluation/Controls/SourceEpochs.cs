namespace EegBands;

/// <summary>
/// Some trials as they were imported, before any of our filters or cleaning, with all their channels.
/// </summary>
internal sealed class SourceEpochs
{
    private readonly Epoch[] _epochs;
    private readonly Dictionary<string, int[]> _places = [];

    private SourceEpochs(Epoch[] epochs)
    {
        _epochs = epochs;
        Recording first = epochs[0].Source;
        var sites = new ScalpSites(first);
        Channel[] all = [.. first.Channels];
        Scalp =
        [
            .. from channel in all
            where channel.Kind == ChannelKind.Eeg
            let position = sites.Find(channel.Name)
            where position is not null && Admit(channel)
            select new ChannelSite(channel.Name, position.Value.X, position.Value.Y, position.Value.Z),
        ];
        Others = [.. all.Where(channel => channel.Kind is ChannelKind.Eog or ChannelKind.Emg && Admit(channel))];
    }

    public int Count => _epochs.Length;

    public double SampleRate => _epochs[0].SampleRate;

    /// <summary>Samples an epoch.</summary>
    public int Length => _epochs[0].SampleCount;

    /// <summary>The usable EEG channels whose place is known.</summary>
    public ChannelSite[] Scalp { get; }

    /// <summary>The usable EOG and EMG channels.</summary>
    public Channel[] Others { get; }

    public Epoch this[int position] => _epochs[position];

    /// <summary>Null for epochs of a filtered stream, whose source is gone, and for sources of several rates.</summary>
    public static SourceEpochs? Of(TrialSet trials)
    {
        static Recording SourceOf(Epoch epoch) => epoch.Source.Lineage.Unfiltered ?? epoch.Source;
        double rate = SourceOf(trials[0]).SampleRate;
        bool IsLost(Epoch epoch) => epoch.Source is { Stream: not null, Lineage.Steps.Count: > 0 };
        if (trials.Epochs.Any(epoch => IsLost(epoch) || SourceOf(epoch).SampleRate != rate))
        {
            return null;
        }

        Epoch? InSource(Epoch epoch)
        {
            Recording source = SourceOf(epoch);
            if (source == epoch.Source || source.SegmentAt(epoch.Time + (epoch.Duration / 2)) is not { } segment)
            {
                return source == epoch.Source ? epoch : null;
            }

            int length = (int)(epoch.SampleCount * (rate / epoch.SampleRate));
            int first = Math.Min(
                segment.FirstSample + source.ToSamples(epoch.Time - segment.Onset),
                segment.EndSample - length
            );
            return first < segment.FirstSample ? null : new Epoch(source, segment, first, length, epoch.Tag);
        }

        Epoch[] found = [.. trials.Epochs.Select(InSource).OfType<Epoch>()];
        return found.Length == trials.Count ? new SourceEpochs(found) : null;
    }

    /// <summary>The scalp's channels within some degrees of a point, the nearest first.</summary>
    public ChannelSite[] Near(ScalpPosition point, double fromDegrees, double toDegrees) =>
        [
            .. from site in Scalp
            let degrees = site.Position.DegreesTo(point)
            where degrees >= fromDegrees && degrees <= toDegrees
            orderby Math.Round(degrees, 3)
            select site,
        ];

    /// <summary>A trace over some samples, counted from an epoch's start. They must lie within its segment.</summary>
    public float[] Read(int position, Derivation trace, int offset, int length)
    {
        float[] sum = new float[length];
        void Add(string[] channels, float sign)
        {
            foreach (string channel in channels)
            {
                Stretch samples = _epochs[position].Stretch(_places[channel][position]).Slice(offset, length);
                SpanMath.MultiplyAdd(samples.Span, sign / channels.Length, sum, sum);
            }
        }

        Add(trace.Plus, 1);
        Add(trace.Minus, -1);
        return sum;
    }

    /// <summary>The Welch density of each trace in each epoch, epoch by epoch.</summary>
    public (double[][] Densities, FrequencyGrid Grid) Spectra(Derivation[] traces, WorkContext work)
    {
        WelchPlan plan = Passband.Welch.Plan(SampleRate, Length);
        Stretch[] Signal(int row) =>
            [new(Read(row / traces.Length, traces[row % traces.Length], 0, Length), 0, Length, 0, Length)];
        double[]?[] densities = Welch.Estimate(plan, Count * traces.Length, Signal, work);
        return ([.. densities.Select(density => density!)], plan.Grid);
    }

    /// <summary>
    /// A channel is of use if every recording has it unmarked, every epoch has its samples, and it varies.
    /// </summary>
    private bool Admit(Channel channel)
    {
        Dictionary<ValueList<Channel>, int> known = [];
        int PlaceAmong(ValueList<Channel> channels) =>
            known.TryGetValue(channels, out int place)
                ? place
                : known[channels] = ChannelSelector.Find(channels, channel.Name);
        int[] places = Array.ConvertAll(_epochs, epoch => PlaceAmong(epoch.Source.Channels));
        bool IsSound(Epoch epoch, int place) =>
            place >= 0 && !epoch.Source.Channels[place].IsBad && !SampleQuality.HasMissing(epoch.Stretch(place).Span);
        bool Varies(Epoch epoch, int place) => !SampleQuality.IsFlat(epoch.Stretch(place).Span);
        _places[channel.Name] = places;
        return !_epochs.Zip(places, IsSound).Contains(false) && _epochs.Zip(places, Varies).Contains(true);
    }
}

/// <summary>The mean of some channels less the mean of others.</summary>
internal sealed record Derivation(string[] Plus, string[] Minus)
{
    public Derivation(string channel)
        : this([channel], []) { }

    public Derivation(IEnumerable<ChannelSite> plus, IEnumerable<ChannelSite> minus)
        : this([.. plus.Select(site => site.Name)], (string[])[.. minus.Select(site => site.Name)]) { }
}
