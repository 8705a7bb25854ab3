using System.Diagnostics;

namespace EegBands;

/// <summary>
/// Does most of the work on a live window while its last samples are on their way. A window that comes all at once
/// takes the same two steps, so that no prediction depends on when its blocks arrived.
/// </summary>
internal sealed class HeadStart
{
    // Time for a packet to arrive and for the work, on a busy computer.
    private const double LeadSeconds = 1.0 / 32;

    private const int FewestLeadsAWindow = 8;

    private readonly string[] _channels;
    private readonly IEarlyWork[] _jobs;

    private readonly MissingWatch _missing = new();

    // Where the window that was last begun lies.
    private (StreamRun Run, long Place)? _begun;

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

    public bool HasBegun(Epoch window) => _begun == PlaceOf(window);

    public void Begin(Epoch head, WorkContext work)
    {
        head.Source.StreamMemory!.IsUsedInTurn = true;
        var trial = new TrialSet([head], _channels);
        if (_missing.IsComplete(trial))
        {
            WorkContext threads = _needsThreads ? work : work.OneThread();
            double[] seconds = threads.Map(_jobs.Length, job => TimeBeginning(_jobs[job], trial, threads));
            _needsThreads = seconds.Sum() > LeadSeconds / 2;
        }

        _begun = PlaceOf(head);
    }

    /// <summary>The window, ready for the extractors; no trial if it has missing samples.</summary>
    public TrialSet Finish(Epoch window, WorkContext work)
    {
        if (!HasBegun(window))
        {
            Begin(window.Slice(0, window.SampleCount - Lead)!, work);
        }

        _begun = null;
        var trial = new TrialSet([window], _channels);
        if (!_missing.IsComplete(trial))
        {
            return trial.Subset([]);
        }

        Array.ForEach(_jobs, job => job.Finish(trial, work));
        return trial;
    }

    private static (StreamRun, long) PlaceOf(Epoch window) => (window.Source.Stream!.Run, window.PlaceInRun);

    private double TimeBeginning(IEarlyWork job, TrialSet head, WorkContext work)
    {
        long began = Stopwatch.GetTimestamp();
        job.Begin(head, Lead, work);
        return Stopwatch.GetElapsedTime(began).TotalSeconds;
    }
}
