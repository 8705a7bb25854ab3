using System.Runtime.CompilerServices;

namespace EegBands.PowerShell;

/// <summary>The base of every cmdlet: errors, warnings, progress and Ctrl+C.</summary>
public abstract class EegCmdlet : PSCmdlet, IDisposable
{
    private const int PollMilliseconds = 100;

    private readonly CancellationTokenSource _stop = new();
    private readonly HashSet<string> _errorsOfParts = [];

    private protected EegCmdlet() { }

    private protected WorkContext Work => field ??= CreateWork(_stop.Token);

    /// <inheritdoc/>
    public void Dispose()
    {
        Release();
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    protected sealed override void BeginProcessing() => Guard(Prepare, null, ThrowTerminatingError);

    /// <inheritdoc/>
    protected sealed override void ProcessRecord() => Guard(Process, null, ThrowTerminatingError);

    /// <inheritdoc/>
    protected sealed override void EndProcessing()
    {
        Guard(Finish, null, ThrowTerminatingError);
        // The commands further down the pipeline have their work still to do.
        Work.Memory.Clear();
    }

    /// <inheritdoc/>
    protected sealed override void StopProcessing() => _stop.Cancel();

    private protected virtual WorkContext CreateWork(CancellationToken cancellation) => new(cancellation: cancellation);

    private protected virtual void Prepare() { }

    private protected virtual void Process() { }

    private protected virtual void Finish() { }

    /// <summary>Called however the pipeline ends, Ctrl+C included.</summary>
    private protected virtual void Release() { }

    /// <summary>
    /// Handles one item of many. Its error does not stop the rest, unless it is a block of a stream, where it would
    /// recur.
    /// </summary>
    private protected void ForItem(object item, Action action) =>
        Guard(action, item, item is Recording { Stream: not null } ? ThrowTerminatingError : WriteErrorOnce);

    /// <summary>
    /// Handles each item that arrived. A path or a file is imported first, so that any cmdlet can start a pipeline.
    /// </summary>
    private protected void ForEachInput(object? input, Action<object> handle)
    {
        foreach (object item in Row.Flatten(input))
        {
            ForItem(item, () =>
            {
                foreach (object loaded in Load(item))
                {
                    handle(loaded);
                }
            });
        }
    }

    private protected IEnumerable<object> Load(object item)
    {
        if (Paths.Of(item) is not { } pattern)
        {
            return [item];
        }

        Recording[] Import(string file) => Run(work => RecordingImporter.Import(file, new ImportOptions(), work));
        return Paths.Existing(this, pattern).SelectMany(Import);
    }

    /// <summary>
    /// Computes on another thread, while this one shows warnings and progress and stays ready for Ctrl+C.
    /// </summary>
    private protected T Run<T>(Func<WorkContext, T> compute)
    {
        WorkContext work = Work;
        Task<T> task = Task.Factory.StartNew(
            () => compute(work),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var display = new ProgressDisplay(WriteProgress);
        while (Task.WaitAny([task], PollMilliseconds, work.Cancellation) < 0)
        {
            ShowWarnings();
            display.Show(work.Running);
        }

        display.Show([]);
        ShowWarnings();
        return task.GetAwaiter().GetResult();
    }

    /// <summary>
    /// As <see cref="Run{T}(Func{WorkContext, T})"/>, but an epoch or a block of a stream is too brief to be worth a
    /// thread.
    /// </summary>
    private protected T RunOn<T>(object item, Func<WorkContext, T> compute)
    {
        T result = item is Recording { Stream: null } ? Run(compute) : compute(Work);
        ShowWarnings();
        return result;
    }

    private protected void WriteAll<T>(IEnumerable<T> rows)
    {
        foreach (T row in rows)
        {
            WriteObject(
                row switch
                {
                    Evaluation result => EvaluationRows.Of(result),
                    SubjectSpectra person => EvaluationRows.Of(person),
                    _ => row,
                }
            );
        }
    }

    private protected void ShowWarnings() => Work.TakeWarnings().ForEach(WriteWarning);

    private protected bool WasGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>Those of these parameters that the user gave.</summary>
    private protected string[] Given(params string[] parameters) => [.. parameters.Where(WasGiven)];

    /// <summary>The parameter's value, or null if the user left it out.</summary>
    private protected T? IfGiven<T>(T value, [CallerArgumentExpression(nameof(value))] string parameter = "")
        where T : struct => WasGiven(parameter) ? value : null;

    /// <summary>What is wrong with one epoch or row is wrong with hundreds, in whichever recording.</summary>
    private void WriteErrorOnce(ErrorRecord error)
    {
        string? recording = error.TargetObject switch
        {
            Epoch epoch => epoch.Recording,
            ChannelRow row => row.Recording,
            _ => null,
        };
        string message = error.Exception.Message;
        if (
            recording is null
            || _errorsOfParts.Add(
                message.StartsWith(recording, StringComparison.Ordinal) ? message[recording.Length..] : message
            )
        )
        {
            WriteError(error);
        }
    }

    private void Guard(Action action, object? target, Action<ErrorRecord> report)
    {
        try
        {
            action();
            ShowWarnings();
        }
        catch (EegException error)
        {
            ShowWarnings();
            report(Errors.ToRecord(error, target));
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
