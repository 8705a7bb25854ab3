namespace EegBands;

/// <summary>Follows the annotations of an EDF+ file record by record, to find its markers and unbroken runs.</summary>
/// <param name="header">The file's header.</param>
/// <param name="slack">A start within so many seconds of where the last record ended is rounding, not a gap.</param>
internal sealed class EdfTimeline(EdfHeader header, double slack)
{
    private int _unreadable;
    private int _backwards;

    /// <summary>On the clock of the time stamps, where the first record starts at <see cref="Zero"/>.</summary>
    public List<Marker> Markers { get; } = [];

    public List<StoredRun> Runs { get; } = [new StoredRun(0, 0)];

    /// <summary>The first record's time stamp, which is the sub-second part of the start.</summary>
    public double Zero { get; private set; }

    /// <summary>Takes one annotation signal of a record. Only the first signal keeps the record's time.</summary>
    public void Add(long record, bool keepsTime, ReadOnlySpan<byte> bytes)
    {
        int firstNew = Markers.Count;
        double? stamp = EdfAnnotations.Parse(bytes, Markers, ref _unreadable);
        if (!keepsTime || stamp is not { } start)
        {
            return;
        }

        if (record == 0)
        {
            Zero = start;
        }

        double secondsBefore = record * header.RecordDuration;
        PlaceRecord(start - Zero, secondsBefore);

        int end = Markers.FindIndex(firstNew, marker => marker.Label == EdfAnnotations.EndOfData);
        if (end >= 0)
        {
            double earlierInRun = secondsBefore - Runs[^1].SecondsBefore;
            Runs[^1] = Runs[^1] with { Seconds = earlierInRun + Markers[end].Onset - start };
            Markers.RemoveAt(end);
        }
    }

    public void WarnOfRepairs(Action<string> warn)
    {
        if (_unreadable > 0)
        {
            warn($"Skipped {Prose.Count(_unreadable, "annotation")} that could not be read.");
        }

        if (_backwards > 0)
        {
            warn(
                $"{Prose.Count(_backwards, "record")} start before the one before them ends. "
                    + "They were taken as following on without a gap."
            );
        }
    }

    /// <summary>A record continues the last run, or begins a new one.</summary>
    private void PlaceRecord(double onset, double secondsBefore)
    {
        StoredRun run = Runs[^1];
        double expectedOnset = run.Onset + secondsBefore - run.SecondsBefore;
        double jump = onset - expectedOnset;
        bool runHasEnded = run.Seconds is not null;
        if (runHasEnded || (header.IsDiscontinuous && jump > slack))
        {
            Runs.Add(new StoredRun(Math.Round(onset, 9), secondsBefore));
        }
        else if (header.IsDiscontinuous && jump < -slack)
        {
            _backwards++;
        }
    }
}
