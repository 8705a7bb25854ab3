using System.Collections.Concurrent;
using System.Diagnostics;

namespace EegBands;

/// <summary>
/// What a sliding window has worked out so far: its samples at lower rates, how far none is missing, and the work that
/// was begun while its last samples were on their way. Whoever slides the window owns it, and passes it to the
/// extractors. It serves one window at a time, so each may overwrite what the one before it left.
/// </summary>
internal sealed class StreamState
{
    // Time for a packet to arrive and for the work, on a busy computer.
    private const double LeadSeconds = 1.0 / 32;
    private const int FewestLeadsAWindow = 8;

    private readonly string[] _channels;
    private readonly IEarlyWork[] _jobs = [];
    private readonly Dictionary<object, IEarlyWork> _jobsByKey;
    private readonly ConcurrentDictionary<int, (Decimator Filter, DecimatedStretch?[] Channels)> _decimated = new();

    // The run, and places in it: of the window that was last begun, and between which no sample is missing.
    private object? _run;
    private long? _begunAt;
    private (long From, long To) _complete;

    // Waking threads costs more than they save, unless one alone is too slow.
    private bool _needsThreads;

    /// <param name="channels">Those of the windows.</param>
    /// <param name="shape">Their rate and length.</param>
    /// <param name="jobs">What the extractors could begin early. It is left undone if there is little to gain.</param>
    public StreamState(string[] channels, EpochShape shape, IEarlyWork[] jobs)
    {
        _channels = channels;
        int lead = (int)Math.Ceiling(LeadSeconds * shape.SampleRate);
        if (jobs.OfType<EarlyCovariance>().Any() && shape.SampleCount >= FewestLeadsAWindow * lead)
        {
            Lead = lead;
            _jobs = [.. jobs.GroupBy(job => job.Key).Select(alike => alike.Aggregate((a, b) => a.JoinedWith(b)))];
        }

        _jobsByKey = _jobs.ToDictionary(job => job.Key);
    }

    /// <summary>The samples that a window's head lacks; 0 if nothing is begun early.</summary>
    public int Lead { get; }

    public bool HasBegun(Epoch window) => window.Run.Equals(_run) && window.PlaceInRun == _begunAt;

    public void Begin(Epoch head, WorkContext work)
    {
        if (Enter(head) is { } trial)
        {
            WorkContext threads = _needsThreads ? work : work.OneThread();
            double[] seconds = threads.Map(_jobs.Length, job => TimeBeginning(_jobs[job], trial, threads));
            _needsThreads = seconds.Sum() > LeadSeconds / 2;
        }

        _begunAt = head.PlaceInRun;
    }

    /// <summary>
    /// The window, ready for the extractors until the next is begun; null if it has missing samples. One that comes all
    /// at once, or from a file, takes the same two steps, so that its features are the same to the last bit.
    /// </summary>
    public TrialSet? MoveTo(Epoch window, WorkContext work)
    {
        if (Lead > 0 && !HasBegun(window))
        {
            Begin(window.Slice(0, window.SampleCount - Lead)!, work);
        }

        _begunAt = null;
        return Enter(window);
    }

    /// <summary>Ends the work that was begun under this key; null if none was.</summary>
    public T[]? Finish<T>(IMemoryKey<T> key, TrialSet window, WorkContext work)
        where T : class =>
        _jobsByKey.GetValueOrDefault(key) is IEarlyWork<T> job && job.Finish(window, this, work) is { } result
            ? [result]
            : null;

    /// <summary>One channel at a lower rate. Windows overlap, so each sample is filtered once.</summary>
    public DecimatedStretch Decimate(int factor, int channel, ReadOnlySpan<float> samples, long position)
    {
        (Decimator filter, DecimatedStretch?[] latest) = _decimated.GetOrAdd(
            factor,
            static (factor, count) => (new Decimator(factor), new DecimatedStretch?[count]),
            _channels.Length
        );
        return latest[channel] = filter.Apply(samples, position, latest[channel]);
    }

    /// <summary>Null if samples are missing. The overlap with the window before is not read again.</summary>
    private TrialSet? Enter(Epoch epoch)
    {
        if (!epoch.Run.Equals(_run))
        {
            (_run, _complete) = (epoch.Run, default);
            _decimated.Clear();
            Array.ForEach(_jobs, job => job.ForgetRun());
        }

        var window = new TrialSet([epoch], _channels);
        long first = epoch.PlaceInRun;
        int known = first >= _complete.From ? (int)Math.Clamp(_complete.To - first, 0, window.Length) : 0;
        if (!window.IsComplete(0, new SampleWindow(known, window.Length - known)))
        {
            return null;
        }

        _complete = (first, first + window.Length);
        return window;
    }

    private double TimeBeginning(IEarlyWork job, TrialSet head, WorkContext work)
    {
        long began = Stopwatch.GetTimestamp();
        job.Begin(head, this, work);
        return Stopwatch.GetElapsedTime(began).TotalSeconds;
    }
}
