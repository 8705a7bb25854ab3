namespace EegBands.Tests;

/// <summary>Tests that read the streams of a fake liblsl.</summary>
[Trait("Kind", Expect.Text)]
public abstract class LslClientTest
{
    /// <summary>For the tests of what happens when the timeout passes.</summary>
    private protected const double Brief = 0.01;

    private protected static LslSettings Eeg => new(Type: "EEG") { Timeout = 60 };

    private protected FakeLsl Lsl { get; } = new();

    private protected WorkContext Work { get; } = new();

    private protected EegException? Failure { get; private set; }

    private protected static IEnumerable<float> Numbers(int first, int count) =>
        Enumerable.Range(first, count).Select(number => (float)number);

    private protected static IEnumerable<(double Onset, int Count)> Segments(Recording recording) =>
        recording.Segments.Select(segment => (segment.Onset, segment.SampleCount));

    /// <summary>
    /// The whole stream. The reading thread goes on while <paramref name="onBlock"/> holds the pipeline up.
    /// </summary>
    private protected Recording Receive(LslSettings settings, Action<int>? onBlock = null) =>
        StreamJoiner.JoinBlocks(Blocks(settings, onBlock)).Single();

    private protected void ExpectRefusal(Problem problem, string words, LslSettings settings)
    {
        Assert.Empty(Blocks(settings, null));
        Expect.Error(problem, words, () => throw Failure!);
    }

    private List<Recording> Blocks(LslSettings settings, Action<int>? onBlock)
    {
        var client = new LslClient(Lsl, settings, Work);
        List<Recording> blocks = [];
        foreach (Recording block in client.Receive().OfType<Recording>())
        {
            onBlock?.Invoke(blocks.Count);
            blocks.Add(block);
        }

        Failure = client.Failure;
        return blocks;
    }
}
