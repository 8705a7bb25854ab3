namespace EegBands;

internal sealed record ActiveTwoSettings(
    ActiveTwoLayout Layout,
    double SampleRate,
    int Port = ActiveTwoSettings.DefaultPort
)
{
    public const int DefaultPort = 8888;

    public string Host { get; init; } = "localhost";

    /// <summary>Seconds of the stream, gaps included.</summary>
    public double Duration { get; init; } = double.PositiveInfinity;

    /// <summary>Seconds to wait for a connection, and for data on one.</summary>
    public double Timeout { get; init; } = 5;

    public bool Reconnects { get; init; }

    public long BufferBytes { get; init; } = 256 << 20;

    public int TriggerMask { get; init; } = TriggerDecoder.AllLines;

    public string? Label { get; init; }

    public string Subject { get; init; } = "";

    public string Address => $"{Host}:{Port}";
}
