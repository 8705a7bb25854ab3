namespace EegBands;

/// <summary>
/// Runs a model on noise while a live stream's first window fills. The runtime compiles code when it is first used, and
/// optimizes it after some sixty calls, which would make the first seconds of predictions late.
/// </summary>
internal sealed class Rehearsal
{
    private const int Steps = 70;
    private const double StepSeconds = 0.1;

    private volatile bool _isOver;

    /// <param name="model">The model.</param>
    /// <param name="first">The stream's first block.</param>
    /// <param name="work">A context whose warnings reach nobody.</param>
    public Rehearsal(BandModel model, Recording first, WorkContext work)
    {
        // Two blocks a step, of which the first completes the head of a window.
        double[] step = [0.75 * StepSeconds, 0.25 * StepSeconds];
        double[] seconds = [model.Window, .. Enumerable.Repeat(step, Steps).SelectMany(blocks => blocks)];
        Ended = Task.Factory.StartNew(
            () => Run(new ModelRunner(model, StepSeconds), NoiseLike(first, seconds), work),
            work.Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>Nobody need wait for it: what fails here fails on the stream too, and is reported there.</summary>
    public Task Ended { get; }

    public void Stop() => _isOver = true;

    private static IEnumerable<Recording> NoiseLike(Recording block, double[] seconds)
    {
        var random = new Random(0);
        var position = new StreamPosition(StreamRun.Live(0, 0), 0);
        RecordingParts template = block.Parts with
        {
            Channels = block.Channels,
            Markers = [],
            Segments = null,
            Lineage = Lineage.OfNewStream(),
        };
        float[] Noise(int count)
        {
            float[] samples = new float[count];
            for (int t = 0; t < count; t++)
            {
                samples[t] = random.NextSingle();
            }

            return samples;
        }

        foreach (int count in seconds.Select(block.ToSamples))
        {
            yield return new Recording(
                template with
                {
                    Samples = [.. block.Channels.Select(_ => Noise(count))],
                    Stream = position,
                }
            );
            position = position with { FirstSample = position.FirstSample + count };
        }
    }

    private void Run(ModelRunner runner, IEnumerable<Recording> blocks, WorkContext work)
    {
        foreach (Recording block in blocks.TakeWhile(_ => !_isOver && !work.Cancellation.IsCancellationRequested))
        {
            Array.ForEach(runner.Windows(block, work), batch => runner.Slide(batch, work));
            runner.WorkAhead(block, work);
        }
    }
}
