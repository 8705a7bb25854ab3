namespace EegBands;

/// <summary>A channel as FIF describes it.</summary>
/// <param name="Name">At most 15 characters, unless the file has the longer names too.</param>
/// <param name="Type">FIF's number for what it records.</param>
/// <param name="Calibration">With <see cref="Range"/>, it takes stored values to the unit.</param>
/// <param name="Unit">FIF's number for the unit.</param>
/// <param name="Exponent">The power of ten that goes with the unit.</param>
internal sealed record FifChannel(string Name, int Type, double Calibration, int Unit, int Exponent)
{
    private const int RecordBytes = 96;
    private const int NameOffset = 80;
    private const int Volts = 107;

    /// <summary>In the head's frame: towards the right ear, the nose and the top. Zeros or NaN if not known.</summary>
    public ScalpPosition Position { get; init; }

    public double Range { get; init; } = 1;

    public bool IsMeg => Type is 1 or 301;

    /// <summary>Electrodes in the brain or on it count as EEG, as they do in BIDS tables.</summary>
    public ChannelKind Kind =>
        Type switch
        {
            2 or 802 or 803 or 902 => ChannelKind.Eeg,
            3 => ChannelKind.Status,
            202 => ChannelKind.Eog,
            302 => ChannelKind.Emg,
            402 => ChannelKind.Ecg,
            _ => ChannelKind.Other,
        };

    /// <summary>
    /// Twenty words (two numbers, type, range, calibration, coil, twelve of location, unit, exponent), then the name.
    /// </summary>
    public static FifChannel Read(FifTag tag)
    {
        if (tag.Size != RecordBytes)
        {
            throw EegException.Damaged($"A channel is described in {tag.Size} bytes, where FIF has {RecordBytes}.");
        }

        byte[] bytes = tag.Bytes();
        int Integer(int word) => (int)SampleType.Int32.Read(bytes.AsSpan(4 * word), isBigEndian: true);
        double Real(int word) => SampleType.Float32.Read(bytes.AsSpan(4 * word), isBigEndian: true);
        string name = TextDecoding.Decode(bytes.AsSpan(NameOffset)).Split('\0')[0];
        return new FifChannel(name, Integer(2), Real(4), Integer(18), Integer(19))
        {
            Range = Real(3),
            Position = new ScalpPosition(Real(6), Real(7), Real(8)),
        };
    }

    public StoredChannel Describe(double rate, long sampleCount)
    {
        bool isTrigger = Kind == ChannelKind.Status;
        double gain = Range * Calibration * (isTrigger ? 1 : Math.Pow(10, Exponent));
        var channel = new StoredChannel(Name, "", rate, sampleCount) { Kind = Kind, Position = Position };
        if (!float.IsNormal((float)gain))
        {
            return channel with
            {
                Kind = isTrigger ? Kind : ChannelKind.Other,
                Warning = $"{Name} has no usable calibration. It is kept as stored, and not as EEG.",
            };
        }

        return channel with
        {
            Unit = Unit == Volts && !isTrigger ? "V" : "",
            Gain = gain,
            Warning =
                Exponent == 0 || isTrigger
                    ? null
                    : Invariant($"Its unit multiplier of 1e{Exponent} was applied. MNE-Python ignores that field."),
        };
    }
}
