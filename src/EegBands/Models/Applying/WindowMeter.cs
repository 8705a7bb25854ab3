using System.Collections.Concurrent;

namespace EegBands;

/// <param name="Window">One that has all its samples.</param>
/// <param name="Features">Before any adaptation.</param>
/// <param name="Flat">The channels that never change in it.</param>
/// <param name="Odd">Those that are most unlike the training data.</param>
internal sealed record MeasuredWindow(Epoch Window, double[] Features, string[] Flat, string[] Odd);

/// <summary>Measures what a model needs of each window, and leaves out those with missing samples.</summary>
internal sealed class WindowMeter(ModelContent model)
{
    // A thread takes so many in a row, since each hands work on to the next.
    private const int WindowsAThread = 32;

    private readonly Lazy<HeadStart?> _headStart = new(() => HeadStart.For(model));
    private readonly ConcurrentBag<HeadStart> _spare = [];

    /// <summary>The one for windows that come a few at a time, if the model gains by any.</summary>
    public HeadStart? HeadStart => _headStart.Value;

    public static bool IsComplete(TrialSet windows, int position) =>
        !Enumerable
            .Range(0, windows.Channels.Length)
            .Any(channel => SampleQuality.HasMissing(windows.Stretch(position, channel).Span));

    /// <summary>Those of the windows that have all their samples.</summary>
    public TrialSet Complete(Epoch[] windows)
    {
        var all = new TrialSet(windows, model.Window.Channels);
        return all.Subset([.. all.Positions.Where(i => IsComplete(all, i))]);
    }

    public MeasuredWindow[] Measure(Epoch[] windows, WorkContext work) => Measure(Complete(windows), work);

    /// <summary>The same for windows that follow one another through a recording or a stream.</summary>
    public MeasuredWindow[] MeasureSliding(Epoch[] windows, WorkContext work)
    {
        if (HeadStart is null)
        {
            return Measure(windows, work);
        }

        if (windows.Length <= WindowsAThread)
        {
            return MeasureInTurn(windows, HeadStart, work);
        }

        Epoch[][] parts = [.. windows.Chunk(WindowsAThread)];
        MeasuredWindow[] MeasurePart(int part)
        {
            HeadStart own = _spare.TryTake(out HeadStart? spare) ? spare : HeadStart.For(model)!;
            MeasuredWindow[] measured = MeasureInTurn(parts[part], own, work);
            _spare.Add(own);
            return measured;
        }

        return [.. work.Map(parts.Length, MeasurePart).SelectMany(measured => measured)];
    }

    private static string[] FlatChannels(TrialSet windows, int position) =>
        [.. windows.Channels.Where((_, channel) => SampleQuality.IsFlat(windows.Stretch(position, channel).Span))];

    private MeasuredWindow[] MeasureInTurn(Epoch[] windows, HeadStart headStart, WorkContext work) =>
        [
            .. windows.SelectMany(window =>
                headStart.Finish(window, work) is { } complete ? Measure(complete, work) : []
            ),
        ];

    private MeasuredWindow[] Measure(TrialSet complete, WorkContext work)
    {
        if (complete.Count == 0)
        {
            return [];
        }

        Matrix features = model.Features.Extract(complete, work);
        string[][] flat = [.. complete.Positions.Select(i => FlatChannels(complete, i))];
        string[][] odd = model.Norms?.OddChannels(complete, work) ?? flat;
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
