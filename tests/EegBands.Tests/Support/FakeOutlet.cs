namespace EegBands.Tests;

/// <summary>Keeps what the product sends.</summary>
internal sealed class FakeOutlet(FakeLsl library, string type, double rate, XdfChannel[]? channels) : ILslOutlet
{
    public (string Type, double Rate) Kind => (type, rate);

    public XdfChannel[]? Channels => channels;

    public List<string> Texts { get; } = [];

    public List<float> Values { get; } = [];

    /// <summary>The time stamps, in seconds after the start of the library's clock.</summary>
    public List<double> Times { get; } = [];

    public bool IsClosed { get; private set; }

    public bool HasReader => library.Now >= library.ReaderComesAt;

    public void Push(string text, double stamp)
    {
        Texts.Add(text);
        Times.Add(stamp - FakeLsl.Start);
    }

    public void Push(float[] frames, double[] stamps)
    {
        Values.AddRange(frames);
        Times.AddRange(stamps.Select(stamp => stamp - FakeLsl.Start));
    }

    public void Dispose() => IsClosed = true;
}
