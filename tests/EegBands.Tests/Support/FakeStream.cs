using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace EegBands.Tests;

/// <summary>Another program's stream, and the inlet on it. What is sent waits until it is pulled.</summary>
internal sealed class FakeStream(string name, string type = "EEG", double rate = 100) : ILslInlet
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Queue<(double Stamp, string[] Values)> _waiting = new();
    private readonly string _uid = Guid.NewGuid().ToString();
    private bool _endsWhenRead;
    private bool _closesConnection;
    private bool _isIdle;

    public XdfChannel[] Channels { get; init; } = [new("Cz", "microvolts", "EEG")];

    public string Format { get; init; } = "float32";

    public string Host { get; init; } = "lab";

    /// <summary>It answers only once that stream has ended.</summary>
    public FakeStream? After { get; init; }

    /// <summary>How many attempts to open it fail first.</summary>
    public int Refusals { get; set; }

    public double Correction { get; init; }

    public bool IsOpen { get; private set; }

    public bool IsLost { get; private set; }

    public XdfHeader Header => field ??= Describe(withChannels: true);

    public bool HasSamples => _waiting.Count > 0;

    public bool Answers => !HasEnded && After?.HasEnded != false;

    private bool HasEnded => _endsWhenRead && !HasSamples;

    public static FakeStream Markers(string name, double correction = 0) =>
        new(name, "Markers", 0) { Format = "string", Correction = correction };

    /// <summary>Samples that are stamped by their number. Channel c holds that number plus 1000 c.</summary>
    public FakeStream Send(int first, int count) => Send(first, count, (t, c) => t + (1000 * c));

    public FakeStream Send(int first, int count, Func<int, int, double> value) =>
        Change(() =>
        {
            for (int t = first; t < first + count; t++)
            {
                string[] values = [.. Channels.Select((_, c) => value(t, c).ToString(CultureInfo.InvariantCulture))];
                _waiting.Enqueue((StampAt(t / rate), values));
            }
        });

    public FakeStream Mark(double seconds, string label) => Change(() => _waiting.Enqueue((StampAt(seconds), [label])));

    /// <summary>Once all is read, it stops answering and closes its connection.</summary>
    public FakeStream Close() => Change(() => _endsWhenRead = _closesConnection = true);

    /// <summary>Once all is read, it stops answering, but leaves its connection open.</summary>
    public FakeStream Vanish() => Change(() => _endsWhenRead = true);

    /// <summary>Until the reader has dealt with all that was sent, and waits for more.</summary>
    public void WaitUntilRead() => WaitUntil(() => _isIdle);

    public void WaitUntilOpen() => WaitUntil(() => IsOpen);

    /// <summary>As with liblsl, only an open stream tells its channels.</summary>
    public XdfHeader Describe(bool withChannels)
    {
        static XElement Element(XdfChannel channel) =>
            new(
                "channel",
                new XElement("label", channel.Label),
                new XElement("unit", channel.Unit),
                new XElement("type", channel.Type)
            );

        var info = new XElement(
            "info",
            new XElement("name", name),
            new XElement("type", type),
            new XElement("channel_count", Channels.Length),
            new XElement("nominal_srate", rate),
            new XElement("channel_format", Format),
            new XElement("hostname", Host),
            new XElement("uid", _uid),
            new XElement("desc", new XElement("channels", withChannels ? Channels.Select(Element) : null))
        );
        return new XdfHeader(Encoding.UTF8.GetBytes(info.ToString()));
    }

    public ILslInlet? Open() => Refusals-- > 0 ? null : Change(() => IsOpen = true);

    public double? Pull(Span<float> sample, double seconds)
    {
        if (Next(seconds) is not (double stamp, string[] values))
        {
            return null;
        }

        Array.ConvertAll(values, value => float.Parse(value, CultureInfo.InvariantCulture)).CopyTo(sample);
        return stamp;
    }

    public (double Stamp, string[] Values)? PullTexts() => Next(0);

    public void Dispose() => IsOpen = false;

    /// <summary>On the sender's own clock.</summary>
    private double StampAt(double seconds) => FakeLsl.Start + seconds - Correction;

    private (double Stamp, string[] Values)? Next(double seconds)
    {
        lock (_waiting)
        {
            if (!HasSamples && !_closesConnection && seconds > 0)
            {
                _isIdle = true;
                Monitor.PulseAll(_waiting);
                Monitor.Wait(_waiting, TimeSpan.FromSeconds(seconds));
            }

            IsLost = _closesConnection && !HasSamples;
            return HasSamples ? _waiting.Dequeue() : null;
        }
    }

    private FakeStream Change(Action change)
    {
        lock (_waiting)
        {
            change();
            _isIdle = false;
            Monitor.PulseAll(_waiting);
            return this;
        }
    }

    private void WaitUntil(Func<bool> condition)
    {
        lock (_waiting)
        {
            while (!condition())
            {
                Assert.True(Monitor.Wait(_waiting, Patience), $"Nobody reads '{name}'.");
            }
        }
    }
}
