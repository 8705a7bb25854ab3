using System.Collections.Concurrent;

namespace EegBands;

/// <param name="Window">One that has all its samples.</param>
/// <param name="Features">Before any adaptation.</param>
/// <param name="Flat">The channels that never change in it.</param>
/// <param name="Odd">Those that are most unlike the training data.</param>
internal sealed record MeasuredWindow(Epoch Window, double[] Features, string[] Flat, string[] Odd);

/// <summary>
/// Measures what a model needs of each window, and leaves out those with missing samples. It slides the window, and so
/// owns the <see cref="StreamState"/>.
/// </summary>
internal sealed class WindowMeter(ModelContent model)
{
    // A thread takes so many in a row, since each hands work on to the next.
    private const int WindowsAThread = 32;

    private readonly ConcurrentBag<StreamState> _spare = [];

    /// <summary>That of windows that come a few at a time.</summary>
    public StreamState Stream => field ??= NewState();

    /// <summary>Those of the windows that have all their samples.</summary>
    public TrialSet Complete(Epoch[] windows) => new TrialSet(windows, model.Window.Channels).WithoutMissing();

    public MeasuredWindow[] Measure(Epoch[] windows, WorkContext work) => Measure(Complete(windows), work);

    /// <summary>The same for windows that follow one another through a recording or a stream.</summary>
    public MeasuredWindow[] MeasureSliding(Epoch[] windows, WorkContext work)
    {
        // With nothing to begin early, many windows are quickest side by side.
        if (Stream.Lead == 0 && windows.Length > 1)
        {
            return Measure(windows, work);
        }

        if (windows.Length <= WindowsAThread)
        {
            return MeasureInTurn(windows, Stream, work);
        }

        Epoch[][] parts = [.. windows.Chunk(WindowsAThread)];
        MeasuredWindow[] MeasurePart(int part)
        {
            StreamState own = _spare.TryTake(out StreamState? spare) ? spare : NewState();
            MeasuredWindow[] measured = MeasureInTurn(parts[part], own, work);
            _spare.Add(own);
            return measured;
        }

        return [.. work.Map(parts.Length, MeasurePart).SelectMany(measured => measured)];
    }

    private static string[] FlatChannels(TrialSet windows, int position) =>
        [.. windows.Channels.Where((_, channel) => SampleQuality.IsFlat(windows.Stretch(position, channel).Span))];

    private StreamState NewState()
    {
        ModelWindow window = model.Window;
        IEarlyWork[] jobs = [.. model.Features.EarlyWork(window.SampleRate), .. model.Norms?.EarlyWork() ?? []];
        return new StreamState(window.Channels, window.Shape, jobs);
    }

    private MeasuredWindow[] MeasureInTurn(Epoch[] windows, StreamState stream, WorkContext work) =>
        [.. windows.SelectMany(window => stream.MoveTo(window, work) is { } whole ? Measure(whole, work, stream) : [])];

    private MeasuredWindow[] Measure(TrialSet complete, WorkContext work, StreamState? stream = null)
    {
        if (complete.Count == 0)
        {
            return [];
        }

        Matrix features = model.Features.Extract(complete, work, stream);
        string[][] flat = [.. complete.Positions.Select(i => FlatChannels(complete, i))];
        string[][] odd = model.Norms?.OddChannels(complete, work, stream) ?? flat;
        return
        [
            .. complete.Positions.Select(i => new MeasuredWindow(
                complete[i],
                features.Row(i).ToArray(),
                flat[i],
                odd[i]
            )),
        ];
    }
}
