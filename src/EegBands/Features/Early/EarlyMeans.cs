namespace EegBands;

/// <summary>The slow potential of each channel, from the sums of pieces that overlapping windows share.</summary>
internal sealed class EarlyMeans(SampleWindow span, int[] channels) : IEarlyWork<double[]>
{
    private const int PieceLength = 256;

    // By the place in the run at which they begin.
    private readonly Dictionary<long, double[]> _pieces = [];
    private readonly double[] _ofHead = new double[channels.Length];
    private int _summed;

    public object Key { get; } = new LowLevelExtractor.MeansKey(span, new IndexKey(channels));

    public void Begin(TrialSet head, StreamState stream, WorkContext work)
    {
        long first = head[0].PlaceInRun + span.Offset;
        foreach (long passed in _pieces.Keys.Where(place => place < first))
        {
            _pieces.Remove(passed);
        }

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

    public void ForgetRun() => _pieces.Clear();

    public double[] Finish(TrialSet window, StreamState stream, WorkContext work)
    {
        double[] means = NextSums(window, span.Length - _summed);
        SpanMath.Add<double>(means, _ofHead, means);
        SpanMath.Divide<double>(means, span.Length, means);
        return means;
    }

    private double[] WholePiece(TrialSet head, long place) =>
        _pieces.TryGetValue(place, out double[]? known) ? known : _pieces[place] = NextSums(head, PieceLength);

    /// <summary>Of the samples that follow those summed so far.</summary>
    private double[] NextSums(TrialSet trial, int length)
    {
        var piece = new SampleWindow(span.Offset + _summed, length);
        return Array.ConvertAll(channels, channel => Statistics.Sum(trial.Stretch(0, channel, piece).Span));
    }
}
