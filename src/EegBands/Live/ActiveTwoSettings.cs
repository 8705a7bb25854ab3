namespace EegBands;

internal sealed record ActiveTwoSettings(
    ActiveTwoLayout Layout,
    double SampleRate,
    int Port = ActiveTwoSettings.DefaultPort
) : LiveSettings
{
    public const int DefaultPort = 8888;

    public string Host { get; init; } = "localhost";

    public int TriggerMask { get; init; } = TriggerDecoder.AllLines;

    public string Address => $"{Host}:{Port}";
}
