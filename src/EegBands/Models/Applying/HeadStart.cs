using System.Collections.Concurrent;
using System.Diagnostics;

namespace EegBands;

/// <summary>
/// Does most of the work on a live window while its last samples are on their way. A window that comes all at once, or
/// from a file, takes the same two steps, so that its prediction is the same to the last bit. One serves one thread.
/// </summary>
internal sealed class HeadStart
{
    // Time for a packet to arrive and for the work, on a busy computer.
    private const double LeadSeconds = 1.0 / 32;

    private const int FewestLeadsAWindow = 8;

    private readonly string[] _channels;
    private readonly IEarlyWork[] _jobs;

    private readonly MissingWatch _missing = new();

    private readonly ConcurrentDictionary<object, object> _handedOn = new();

    // Where the window that was last begun lies.
    private object? _run;
    private long? _place;

    // Waking threads costs more than they save, unless one alone is too slow.
    private bool _needsThreads;

    private HeadStart(string[] channels, IEarlyWork[] jobs, int lead)
    {
        _channels = channels;
        _jobs = jobs;
        Lead = lead;
    }

    /// <summary>The samples that a head lacks.</summary>
    public int Lead { get; }

    /// <summary>Null for a model that has too little to gain.</summary>
    public static HeadStart? For(ModelContent model) =>
        For(model.Window, [.. model.Features.EarlyWork(model.Window.SampleRate), .. model.Norms?.EarlyWork() ?? []]);

    public static HeadStart? For(ModelWindow window, IEarlyWork[] jobs)
    {
        int lead = (int)Math.Ceiling(LeadSeconds * window.SampleRate);
        bool gains = jobs.OfType<EarlyCovariance>().Any() && window.SampleCount >= FewestLeadsAWindow * lead;
        IEnumerable<IEarlyWork> joined = jobs.GroupBy(job => job.Key)
            .Select(alike => alike.Aggregate((a, b) => a.JoinedWith(b)));
        return gains ? new HeadStart(window.Channels, [.. joined], lead) : null;
    }

    public bool HasBegun(Epoch window) => window.Run.Equals(_run) && window.PlaceInRun == _place;

    public void Begin(Epoch head, WorkContext work)
    {
        if (!head.Run.Equals(_run))
        {
            _handedOn.Clear();
        }

        var trial = new TrialSet([head], _channels, _handedOn);
        if (_missing.IsComplete(trial))
        {
            WorkContext threads = _needsThreads ? work : work.OneThread();
            double[] seconds = threads.Map(_jobs.Length, job => TimeBeginning(_jobs[job], trial, threads));
            _needsThreads = seconds.Sum() > LeadSeconds / 2;
        }

        (_run, _place) = (head.Run, head.PlaceInRun);
    }

    /// <summary>The window, ready for the extractors until the next is begun; null if it has missing samples.</summary>
    public TrialSet? Finish(Epoch window, WorkContext work)
    {
        if (!HasBegun(window))
        {
            Begin(window.Slice(0, window.SampleCount - Lead)!, work);
        }

        _place = null;
        var trial = new TrialSet([window], _channels, _handedOn);
        if (!_missing.IsComplete(trial))
        {
            return null;
        }

        Array.ForEach(_jobs, job => job.Finish(trial, work));
        return trial;
    }

    private double TimeBeginning(IEarlyWork job, TrialSet head, WorkContext work)
    {
        long began = Stopwatch.GetTimestamp();
        job.Begin(head, Lead, work);
        return Stopwatch.GetElapsedTime(began).TotalSeconds;
    }
}
