namespace EegBands;

/// <summary>
/// Runs a request on whatever arrives. To find a stream's bad channels or its components, it holds back the first
/// seconds of each run.
/// </summary>
internal sealed class RequestedFilter(FilterRequest request, WorkContext work)
{
    private readonly List<Recording> _held = [];
    private RecordingFilter _filter = request.CreateFilter(work);
    private StreamRun? _judged;

    public List<Recording> Apply(Recording recording)
    {
        if (request.OpeningSeconds == 0 || recording.Stream is not { } position || position.Run == _judged)
        {
            return [.. Release(), _filter.Apply(recording, work)];
        }

        List<Recording> ready = _held is [var first, ..] && first.Stream!.Run != position.Run ? Release() : [];
        if (_held.Count == 0)
        {
            request.RequireSuitable(recording, work);
        }

        _held.Add(recording);
        bool isEnough = _held.Sum(block => block.SampleCount) >= recording.ToSamples(request.OpeningSeconds);
        return isEnough ? [.. ready, .. Release()] : ready;
    }

    /// <summary>Filters what is held back, however little that is.</summary>
    public List<Recording> Release()
    {
        if (_held.Count == 0)
        {
            return [];
        }

        Recording[] blocks = [.. _held];
        _held.Clear();
        float[] Joined(int channel) => [.. blocks.SelectMany(block => block.Samples[channel])];
        float[][] samples = [.. Enumerable.Range(0, blocks[0].Channels.Count).Select(Joined)];
        _filter = request.CreateFilter(work, new Recording(blocks[0].Parts with { Samples = samples }));
        _judged = blocks[0].Stream!.Run;
        return [.. blocks.Select(block => _filter.Apply(block, work))];
    }
}
