namespace EegBands;

/// <summary>The slow potential of each channel, from the sums of pieces that overlapping windows share.</summary>
internal sealed class EarlyMeans(SampleWindow span, int[] channels) : IEarlyWork
{
    private const int PieceLength = 256;

    // By the place in the run at which they begin.
    private readonly Dictionary<long, double[]> _pieces = [];
    private readonly double[] _ofHead = new double[channels.Length];
    private object? _run;
    private int _summed;

    public object Key { get; } = LowLevelExtractor.KeyOfMeans(span, channels);

    public void Begin(TrialSet head, int toCome, WorkContext work)
    {
        long first = head[0].PlaceInRun + span.Offset;
        ForgetBefore(head[0].Run, first);
        Array.Clear(_ofHead);
        int available = Math.Min(head.Length - span.Offset, span.Length);
        for (_summed = 0; _summed < available; )
        {
            long place = first + _summed;
            int length = (int)Math.Min(available - _summed, PieceLength - (place % PieceLength));
            double[] sums = length == PieceLength ? WholePiece(head, place) : NextSums(head, length);
            SpanMath.Add<double>(_ofHead, sums, _ofHead);
            _summed += length;
        }
    }

    public void Finish(TrialSet window, WorkContext work) => window.Provide<double[]>(Key, () => [Means(window)]);

    private void ForgetBefore(object run, long first)
    {
        foreach (long place in _pieces.Keys.Where(place => !run.Equals(_run) || place < first))
        {
            _pieces.Remove(place);
        }

        _run = run;
    }

    private double[] WholePiece(TrialSet head, long place) =>
        _pieces.TryGetValue(place, out double[]? known) ? known : _pieces[place] = NextSums(head, PieceLength);

    private double[] Means(TrialSet window)
    {
        double[] means = NextSums(window, span.Length - _summed);
        SpanMath.Add<double>(means, _ofHead, means);
        SpanMath.Divide<double>(means, span.Length, means);
        return means;
    }

    /// <summary>Of the samples that follow those summed so far.</summary>
    private double[] NextSums(TrialSet trial, int length)
    {
        var piece = new SampleWindow(span.Offset + _summed, length);
        return Array.ConvertAll(channels, channel => Statistics.Sum(trial.Stretch(0, channel, piece).Span));
    }
}
