namespace EegBands;

/// <summary>Decides which of a recording's channels are interpolated, and from which.</summary>
internal sealed class SplinePlanner
{
    // With fewer sites, a spline cannot tell what is local from what is not.
    private const int FewestForLaplacian = 4;
    private const int FewestForDetail = 16;

    // An estimate whose nearest source is further away, in degrees, says little about its site.
    private const double FarDegrees = 60;

    private const string NamingAdvice = "Give the channels 10-20 names with Import-EegRecording -ChannelName";

    private readonly Recording _recording;
    private readonly WorkContext _work;
    private readonly int[] _eeg;
    private readonly Dictionary<int, ChannelSite> _sites = [];

    public SplinePlanner(Recording recording, WorkContext work)
    {
        _recording = recording;
        _work = work;
        _eeg = ChannelSelector.Where(recording.Channels, channel => channel.Kind == ChannelKind.Eeg);
        var sites = new ScalpSites(recording);
        foreach (int channel in _eeg)
        {
            if (sites.Find(NameOf(channel)) is { } place)
            {
                _sites[channel] = new ChannelSite(NameOf(channel), place.X, place.Y, place.Z);
            }
        }

        if (!HasOwnPotentials(recording))
        {
            throw Refused("splines need the electrodes' own potentials. Do this before -Bipolar or -Laplacian");
        }
    }

    public static bool HasOwnPotentials(Recording recording) =>
        recording.Lineage.Steps.All(step => step.Bipolar.Length == 0 && step.Laplacian is null);

    /// <summary>The bad channels that have a position, with a warning that names them.</summary>
    public int[] Choose(ChannelMeasures[] measured)
    {
        string Describe(IEnumerable<ChannelMeasures> channels) =>
            Prose.List(channels.Select(one => $"{NameOf(one.Channel)} ({one.Reason})"));
        ILookup<bool, ChannelMeasures> bad = measured
            .Where(one => one.IsBad)
            .ToLookup(one => _sites.ContainsKey(one.Channel));
        if (bad[false].Any())
        {
            _work.Warn(
                $"{_recording.Name}: bad channels without a known position cannot be interpolated: "
                    + $"{Describe(bad[false])}. Leave them out with -ExcludeChannel, or name them with -ChannelName."
            );
        }

        if (bad[true].Any())
        {
            _work.Warn($"{_recording.Name}: interpolating {Describe(bad[true])}.");
        }

        return [.. bad[true].Select(one => one.Channel)];
    }

    /// <param name="targets">The channels to replace; null is returned for none.</param>
    /// <param name="unusable">Channels that are no source.</param>
    public Interpolation? Repair(int[] targets, int[] unusable)
    {
        if (targets.Length == 0)
        {
            return null;
        }

        int[] unplaced = [.. targets.Where(channel => !_sites.ContainsKey(channel))];
        if (unplaced.Length > 0)
        {
            throw Refused($"no position on the scalp is known for {Names(unplaced)}. {NamingAdvice}");
        }

        ChannelSite[] sources = [.. _sites.Keys.Except(targets).Except(unusable).Select(channel => _sites[channel])];
        if (sources.Length < Interpolation.FewestSources)
        {
            throw Refused(
                $"interpolation takes {Interpolation.FewestSources} good channels with known positions, and there "
                    + $"are {sources.Length}. Leave {Names(targets)} out with -ExcludeChannel"
            );
        }

        bool IsFar(int target) => sources.All(site => site.Position.DegreesTo(_sites[target].Position) > FarDegrees);
        if (targets.Any(IsFar))
        {
            _work.Warn($"{_recording.Name}: no good channel is near {Names(targets.Where(IsFar))}: a rough estimate.");
        }

        return new Interpolation([.. targets.Select(channel => _sites[channel])], sources);
    }

    /// <summary>Of some channels, those that a Laplacian would read.</summary>
    public int[] Placed(IEnumerable<int> channels) => [.. channels.Where(_sites.ContainsKey)];

    public ChannelSite[] LaplacianSites()
    {
        if (_sites.Count < FewestForLaplacian)
        {
            throw Refused(
                $"a Laplacian takes {FewestForLaplacian} channels with known positions, and there are {_sites.Count}. "
                    + NamingAdvice
            );
        }

        if (_sites.Count < FewestForDetail)
        {
            _work.Warn($"{_recording.Name}: a Laplacian from {_sites.Count} channels is coarse.");
        }

        if (_sites.Count < _eeg.Length)
        {
            string names = Names(_eeg.Except(_sites.Keys));
            _work.Warn(
                $"{_recording.Name}: without a position, these have no Laplacian and are no longer EEG: {names}."
            );
        }

        return [.. _sites.Values];
    }

    private string NameOf(int channel) => _recording.Channels[channel].Name;

    private string Names(IEnumerable<int> channels) => Prose.List(channels.Select(NameOf));

    private EegException Refused(string cause) => new(Problem.InvalidSetting, $"{_recording.Name}: {cause}.");
}
