namespace EegBands;

/// <summary>
/// Interpolates channels, and then re-references the EEG, or replaces it by its Laplacian or by bipolar pairs. It has
/// no state.
/// </summary>
internal sealed class Montage
{
    private const string LaplacianUnit = "µV/cm²";

    private readonly ChannelMixer? _repair;
    private readonly ChannelMixer? _laplacian;
    private readonly int[] _reference;
    private readonly (int Active, int Reference)[] _pairs;
    private readonly int[] _kept;

    public Montage(FilterSettings settings, IReadOnlyList<Channel> input, string owner)
    {
        int Index(string name) => ChannelSelector.Require(input, name, owner);
        _repair = settings.Interpolation is { } repair ? ChannelMixer.Interpolating(repair, Index) : null;
        _laplacian = settings.Laplacian is { } sites ? ChannelMixer.Laplacian(sites, Index) : null;
        _reference = [.. settings.Reference.Select(Index)];
        _pairs = [.. settings.Bipolar.Select(pair => (Index(pair.Active), Index(pair.Reference)))];
        _kept = ChannelSelector.Where(input, channel => _pairs.Length == 0 || channel.Kind != ChannelKind.Eeg);
        IEnumerable<Channel> derived = _pairs.Select(pair => Derive(input[pair.Active], input[pair.Reference]));
        Channels = new ValueList<Channel>(derived.Concat(_kept.Select(i => AfterSplines(input[i], i))));
    }

    public ValueList<Channel> Channels { get; }

    /// <summary>
    /// Splits <c>C3-Cz</c> at the dash that leaves two channel names, since names may hold dashes themselves.
    /// </summary>
    public static BipolarPair ParsePair(string text, IReadOnlyList<Channel> channels, string owner)
    {
        int[] dashes = [.. Enumerable.Range(0, text.Length).Where(i => text[i] == '-')];
        if (dashes.Length == 0)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"'{text}' is not a bipolar pair. Write two channels with a dash, such as C3-Cz."
            );
        }

        bool IsChannel(string part) => ChannelSelector.Find(channels, part) >= 0;
        int dash = dashes.FirstOrDefault(i => IsChannel(text[..i]) && IsChannel(text[(i + 1)..]), dashes[0]);

        string Name(string part) => channels[ChannelSelector.Require(channels, part, owner)].Name;
        return new BipolarPair(Name(text[..dash]), Name(text[(dash + 1)..]));
    }

    /// <summary>Returns new arrays, which later steps may filter in place.</summary>
    public float[][] Apply(float[][] input, WorkContext work)
    {
        input = _repair?.Apply(input, work) ?? input;
        input = _laplacian?.Apply(input, work) ?? input;
        float[]? mean = _reference.Length > 0 ? MeanOfReference(input) : null;
        return work.Map(Channels.Count, i =>
        {
            if (i < _pairs.Length)
            {
                return Difference(input[_pairs[i].Active], input[_pairs[i].Reference]);
            }

            float[] source = input[_kept[i - _pairs.Length]];
            return mean is not null && Channels[i].Kind == ChannelKind.Eeg ? Difference(source, mean) : [.. source];
        });
    }

    private static float[] Difference(float[] active, float[] reference)
    {
        float[] result = [.. active];
        SpanMath.Subtract(result, reference, result);
        return result;
    }

    private static Channel Derive(Channel active, Channel reference)
    {
        // Two external electrodes are how BioSemi labs record the eyes, so only a pair with a cap electrode is EEG.
        ChannelKind kind = reference.Kind == ChannelKind.Eeg ? ChannelKind.Eeg : active.Kind;
        return new Channel($"{active.Name}-{reference.Name}", kind, active.Unit);
    }

    private Channel AfterSplines(Channel channel, int index)
    {
        if (_laplacian is not null && channel.Kind == ChannelKind.Eeg)
        {
            return _laplacian.Targets.Contains(index)
                ? new Channel(channel.Name, ChannelKind.Eeg, LaplacianUnit, channel.StoredName)
                : new Channel(channel.Name, ChannelKind.Other, channel.Unit, channel.StoredName);
        }

        return _repair?.Targets.Contains(index) == true ? channel with { IsBad = false } : channel;
    }

    private float[] MeanOfReference(float[][] input)
    {
        double[] sums = new double[input[0].Length];
        int[] counts = new int[sums.Length];
        foreach (float[] channel in _reference.Select(i => input[i]))
        {
            for (int t = 0; t < channel.Length; t++)
            {
                if (float.IsFinite(channel[t]))
                {
                    sums[t] += channel[t];
                    counts[t]++;
                }
            }
        }

        return [.. sums.Select((sum, t) => (float)(sum / counts[t]))];
    }
}
