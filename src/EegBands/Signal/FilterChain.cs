namespace EegBands;

/// <summary>
/// One filtering step over one unbroken run of samples: montage, frequency filters, cleaning, ocular filter,
/// resampling, in that order. A causal chain takes the run in any number of blocks; a zero-phase one takes it
/// whole.
/// </summary>
internal sealed class FilterChain
{
    private readonly bool _causal;
    private readonly Montage _montage;
    private readonly FilterSection[] _sections;
    private readonly (int[] Channels, IirFilter Filter)[] _groups;
    private readonly ChannelMixer? _cleaning;
    private readonly int[] _eyes;
    private readonly BandedOcularFilter? _ocular;
    private readonly (int Channel, OcularFilter Filter)[] _cleaned = [];
    private readonly Resampler? _resampler;
    private readonly Resampler.Feed[] _feeds = [];
    private long _samplesIn;

    public FilterChain(FilterSettings settings, Recording input, bool causal)
    {
        double rate = input.SampleRate;
        _causal = causal;
        _montage = new Montage(settings, input.Channels, input.Name);
        _sections = Design(settings, rate);

        int[] filtered = _sections.Length == 0 ? [] : ChannelSelector.Where(Channels, IsElectrode);
        _groups = [.. filtered.Chunk(IirFilter.Width).Select(group => (group, new IirFilter(_sections)))];

        int Index(string name) => ChannelSelector.Require(Channels, name, input.Name);
        _cleaning = settings.Cleaning is { } cleaning ? ChannelMixer.Cleaning(cleaning, Index) : null;

        _eyes = [.. settings.OcularChannels.Select(Index)];
        int[] eeg = ChannelSelector.Where(Channels, channel => channel.Kind == ChannelKind.Eeg);
        if (_eyes.Length > 0 && settings.IsOcularBanded)
        {
            _ocular = new BandedOcularFilter(_eyes, [.. eeg.Except(_eyes)], rate);
        }
        else if (_eyes.Length > 0)
        {
            _cleaned = [.. eeg.Except(_eyes).Select(channel => (channel, new OcularFilter(_eyes.Length, rate)))];
        }

        SampleRate = settings.Resample ?? rate;
        if (SampleRate != rate)
        {
            _resampler = new Resampler(rate, SampleRate);
            _feeds = [.. Channels.Select(channel => _resampler.Start(causal, channel.Kind == ChannelKind.Status))];
        }
    }

    public ValueList<Channel> Channels => _montage.Channels;

    public double SampleRate { get; }

    public long SamplesOut { get; private set; }

    public float[][] Process(float[][] block, WorkContext work)
    {
        float[][] samples = _montage.Apply(block, work);
        FilterFrequencies(samples, work);
        samples = _cleaning?.Apply(samples, work) ?? samples;
        RemoveEyes(samples, work);

        _samplesIn += block[0].Length;
        long totalOut = _resampler?.OutputCount(_samplesIn) ?? _samplesIn;
        int count = (int)(totalOut - SamplesOut);
        SamplesOut += count;
        return _resampler is null ? samples : work.Map(samples.Length, c => Resample(_feeds[c], samples[c], count));
    }

    private static bool IsElectrode(Channel channel) =>
        channel.Kind != ChannelKind.Status && (channel.Kind != ChannelKind.Other || channel.Unit == Channel.Microvolts);

    private static float[] Resample(Resampler.Feed feed, float[] input, int count)
    {
        const int Chunk = 1 << 16;
        float[] output = new float[count];
        int written = 0;
        for (int at = 0; at < input.Length; at += Chunk)
        {
            written += feed.Push(input.AsSpan(at, Math.Min(Chunk, input.Length - at)), output.AsSpan(written));
        }

        feed.Finish(output.AsSpan(written));
        return output;
    }

    private static FilterSection[] Design(FilterSettings settings, double rate)
    {
        double?[] frequencies = [.. settings.Notch, settings.HighPass, settings.LowPass];
        foreach (double hertz in frequencies.OfType<double>())
        {
            if (!(hertz > 0 && hertz < rate / 2))
            {
                throw new EegException(
                    Problem.InvalidBand,
                    Invariant($"A filter at {hertz} Hz must lie between 0 and {rate / 2} Hz, ")
                        + "half the sample rate (Nyquist)."
                );
            }
        }

        if (settings.HighPass >= settings.LowPass)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"-HighPass {settings.HighPass} must be below -LowPass {settings.LowPass}: ")
                    + "together they keep the band between them."
            );
        }

        FilterSection[] pass = (settings.HighPass, settings.LowPass) switch
        {
            ({ } low, { } high) => Butterworth.BandPass(low, high, rate),
            ({ } low, null) => Butterworth.HighPass(low, rate),
            (null, { } high) => Butterworth.LowPass(high, rate),
            _ => [],
        };
        return [.. pass, .. settings.Notch.Select(frequency => Butterworth.Notch(frequency, rate))];
    }

    private void FilterFrequencies(float[][] samples, WorkContext work)
    {
        work.For(_groups.Length, g =>
        {
            Memory<float>[] channels = [.. _groups[g].Channels.Select(c => samples[c].AsMemory())];
            if (_causal)
            {
                _groups[g].Filter.Run(channels, work.Cancellation);
            }
            else
            {
                IirFilter.ZeroPhase(_sections, channels, work.Cancellation);
            }
        });
    }

    private void RemoveEyes(float[][] samples, WorkContext work)
    {
        if (!_causal)
        {
            _ocular?.Rehearse(samples, work);
        }

        _ocular?.Run(samples, work);
        ReadOnlyMemory<float>[] eyes = [.. _eyes.Select(e => new ReadOnlyMemory<float>(samples[e]))];
        work.For(_cleaned.Length, i =>
        {
            (int channel, OcularFilter filter) = _cleaned[i];
            filter.Run(eyes, samples[channel]);
        });
    }
}
