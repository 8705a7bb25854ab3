using System.Diagnostics;

namespace EegBands;

/// <summary>One running activity. Workers advance it, and the host polls it.</summary>
internal sealed class WorkProgress(string activity, long total, Action<WorkProgress> finished) : IDisposable
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private long _done;

    public string Activity { get; } = activity;

    public double Fraction => Math.Clamp(Interlocked.Read(ref _done) / (double)Math.Max(1, total), 0, 1);

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public TimeSpan? Remaining
    {
        get
        {
            double done = Fraction;
            return done > 0 ? Elapsed * ((1 - done) / done) : null;
        }
    }

    public void Advance(long steps = 1) => Interlocked.Add(ref _done, steps);

    public void Dispose() => finished(this);
}
