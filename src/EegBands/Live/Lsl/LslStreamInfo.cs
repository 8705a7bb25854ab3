namespace EegBands;

/// <summary>A Lab Streaming Layer stream that some program offers.</summary>
public sealed class LslStreamInfo
{
    private readonly XdfHeader _header;

    internal LslStreamInfo(XdfHeader header) => _header = header;

    /// <summary>Its name.</summary>
    public string Name => _header.Name;

    /// <summary>What it holds, such as EEG or Markers.</summary>
    public string Type => _header.Type;

    /// <summary>The values in a sample.</summary>
    public int ChannelCount => _header.ChannelCount;

    /// <summary>Samples a second, as stated; 0 for samples that come at any time.</summary>
    public double SampleRate => _header.Rate;

    /// <summary>How its values are sent, such as Float32 or String.</summary>
    public string Format => _header.Format?.ToString() ?? "String";

    /// <summary>The computer that sends it.</summary>
    public string ComputerName => _header.Host;

    /// <summary>What its sender calls the device or the program; it may be empty.</summary>
    public string SourceId => _header.SourceId;

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
