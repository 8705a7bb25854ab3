namespace EegBands;

/// <summary>A stream's channels as a recording has them: named, of a kind, and voltages in µV.</summary>
internal sealed class LslChannels
{
    private const double FaintestMicrovolts = 0.01;

    private readonly float[] _factors;
    private bool _isSizeChecked;

    public LslChannels(XdfHeader header, LslSettings settings, WorkContext work)
    {
        if (settings.ChannelNames is { } names && names.Length != header.ChannelCount)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-ChannelName has {Prose.Count(names.Length, "name")} "
                    + $"for the stream's {Prose.Count(header.ChannelCount, "channel")}."
            );
        }

        double assumed = Units.OfGiven(settings.Unit) ?? 1;
        List<(string Label, string Unit, ChannelKind? Kind)> described = [];
        _factors = new float[header.ChannelCount];
        for (int c = 0; c < _factors.Length; c++)
        {
            XdfChannel? stated = header.Channels.ElementAtOrDefault(c);
            string label = settings.ChannelNames?[c] ?? stated?.Label ?? "";
            string unit = stated?.Unit?.Trim() ?? "";
            ChannelKind kind = stated?.Kind ?? ChannelNames.GuessKind(label, unit);
            double? microvolts = kind == ChannelKind.Status ? null : Units.Microvolts(unit);
            if (microvolts is null && kind is not (ChannelKind.Status or ChannelKind.Other))
            {
                microvolts = assumed;
                WarnOfUnit(settings, unit, work);
            }

            described.Add((label, microvolts is null ? unit : Channel.Microvolts, kind));
            _factors[c] = (float)(microvolts ?? 1);
        }

        var all = new ValueList<Channel>(ChannelNames.Describe(described, work.Warn));
        int[] triggers = ChannelSelector.Where(all, channel => channel.Kind == ChannelKind.Status);
        int? trigger = triggers is [var first, ..] ? first : null;
        Layout = new StreamLayout(header.Name, header.Rate, all, trigger, TriggerDecoder.AllLines);
    }

    public StreamLayout Layout { get; }

    public float[][] Decode(ReadOnlySpan<float> frames, WorkContext work)
    {
        float[][] samples = new float[_factors.Length][];
        for (int c = 0; c < samples.Length; c++)
        {
            samples[c] = new float[frames.Length / samples.Length];
            for (int t = 0; t < samples[c].Length; t++)
            {
                samples[c][t] = frames[(t * samples.Length) + c] * _factors[c];
            }
        }

        CheckSize(samples, work);
        return samples;
    }

    private static void WarnOfUnit(LslSettings settings, string unit, WorkContext work)
    {
        if (settings.Unit is null)
        {
            string fault = unit.Length == 0 ? "The stream states no unit" : $"The unit '{unit}' is not known";
            work.Warn($"{fault}, so microvolts are assumed. -Unit says what the values are.");
        }
    }

    /// <summary>A file is written in steps of 1/32 µV, so volts that are taken for microvolts would be lost.</summary>
    private void CheckSize(float[][] samples, WorkContext work)
    {
        if (_isSizeChecked)
        {
            return;
        }

        IEnumerable<float> eeg = ChannelSelector
            .Where(Layout.Channels, one => one.Kind == ChannelKind.Eeg)
            .SelectMany(c => samples[c]);
        float largest = eeg.Where(float.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        _isSizeChecked = largest > 0;
        if (largest > 0 && largest < FaintestMicrovolts)
        {
            work.Warn("The stream's values are too small for microvolts, and a file would hold zeros. Give -Unit V.");
        }
    }
}
