namespace EegBands;

/// <summary>
/// Skips windows of a live stream when a model needs more time for them than they take to arrive. Otherwise its
/// predictions would come ever later, until the buffer overflowed and the recording lost samples.
/// </summary>
/// <param name="step">Seconds from one window to the next.</param>
internal sealed class PaceKeeper(double step)
{
    // The rest of the pipeline needs some of the time too.
    private const double ShareOfTime = 0.8;

    // A slow start or a hiccup is made up for without skipping.
    private const double ToleratedSeconds = 1;

    private double _owed;
    private double _secondsAWindow;
    private double _spentAhead;
    private bool _hasFallenBehind;

    public long Offered { get; private set; }

    public long Skipped { get; private set; }

    /// <summary>Whether the next window is sure to be admitted, if it comes alone.</summary>
    public bool IsKeepingUp => _owed < ShareOfTime * step;

    /// <summary>The latest of these windows, as many as there is time for.</summary>
    /// <param name="windows">In order.</param>
    /// <param name="isNearOverflow">
    /// The model's own time misses a stream that is too fast, or other slow commands.
    /// </param>
    public Epoch[] Admit(Epoch[] windows, bool isNearOverflow = false)
    {
        double gained = ShareOfTime * step * windows.Length;
        _hasFallenBehind |= _owed > ToleratedSeconds;
        int affordable = (int)Math.Clamp(Math.Ceiling((gained - _owed) / _secondsAWindow), 0, windows.Length);
        int wanted = _hasFallenBehind ? affordable : windows.Length;
        int count = isNearOverflow ? 0 : wanted;
        _owed -= gained;
        Offered += windows.Length;
        Skipped += windows.Length - count;
        return windows[^count..];
    }

    /// <summary>On a window that has yet to be admitted.</summary>
    public void SpentAhead(double seconds) => _spentAhead += seconds;

    public void Spent(double seconds, int windows)
    {
        seconds += _spentAhead;
        _spentAhead = 0;
        _owed = Math.Max(0, _owed + seconds);
        _secondsAWindow = seconds / windows;
    }
}
