namespace EegBands.Tests;

/// <summary>Stands in for liblsl, in memory. Its clock moves only when somebody waits on it.</summary>
internal sealed class FakeLsl : ILslLibrary
{
    public const double Start = 1000;

    private readonly List<FakeStream> _streams = [];

    public double Now { get; private set; } = Start;

    /// <summary>What the product has offered, by name.</summary>
    public Dictionary<string, FakeOutlet> Outlets { get; } = [];

    /// <summary>From when on the outlets have a reader.</summary>
    public double ReaderComesAt { get; set; } = double.PositiveInfinity;

    public FakeStream Add(FakeStream stream)
    {
        lock (_streams)
        {
            _streams.Add(stream);
            return stream;
        }
    }

    public void Wait(TimeSpan time, CancellationToken stop) => Now += time.TotalSeconds;

    public List<LslSource> Find(double seconds)
    {
        lock (_streams)
        {
            return
            [
                .. _streams
                    .Where(stream => stream.Answers)
                    .Select(stream => new LslSource(stream.Describe(withChannels: false), stream.Open))
                    .OrderBy(source => source.Header.Name, StringComparer.Ordinal),
            ];
        }
    }

    public ILslOutlet Offer(string name, string type, double rate, XdfChannel[]? channels)
    {
        Outlets.Add(name, new FakeOutlet(this, type, rate, channels));
        return Outlets[name];
    }
}
