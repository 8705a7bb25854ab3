namespace EegBands;

/// <summary>The event table that follows a GDF file's data.</summary>
internal static class GdfEvents
{
    private const int TrialStart = 768;
    private const int RejectedTrial = 1023;
    private const int NewRun = 0x7FFE;
    private const int SparseSample = 0x7FFF;
    private const int EndFlag = 0x8000;

    public static void Read(ImportSession session, GdfHeader header, long offset, double signalRate, RecordingFile file)
    {
        var cursor = new ByteCursor(session.File, offset);
        if (cursor.Remaining < 8)
        {
            return;
        }

        int mode = cursor.Take(1)[0];
        double first = cursor.Number(SampleType.UInt24),
            second = cursor.Number(header.Version < 1.94 ? SampleType.UInt32 : SampleType.Float32);
        (double count, double rate) = header.Version < 1.94 ? (second, first) : (first, second);
        rate = rate is >= Limits.LowestRate and <= Limits.HighestRate ? rate : signalRate;
        bool hasDurations = (mode & 2) != 0;
        if (count > 0 && (mode is not (1 or 3 or 5 or 7) || count * (hasDurations ? 12 : 6) > cursor.Remaining))
        {
            session.Warn("The event table is cut short or damaged, so there are no markers.");
            return;
        }

        // Each field is stored for all events before the next. Positions count from 1.
        double[] Column(SampleType type) => [.. Enumerable.Range(0, (int)count).Select(_ => cursor.Number(type))];
        double[] positions = Column(SampleType.UInt32),
            codes = Column(SampleType.UInt16);
        cursor.Position += hasDurations ? 2 * (long)count : 0;
        double[] lengths = hasDurations ? Column(SampleType.UInt32) : new double[positions.Length];

        List<(int Code, Marker Marker)> events = [];
        Dictionary<int, int> open = [];
        foreach (int i in Enumerable.Range(0, positions.Length).OrderBy(i => positions[i]))
        {
            (int code, double onset) = ((int)codes[i], Math.Max(0, positions[i] - 1) / rate);
            if (code >= EndFlag && open.Remove(code - EndFlag, out int start))
            {
                events[start] = (
                    code - EndFlag,
                    events[start].Marker with
                    {
                        Duration = onset - events[start].Marker.Onset,
                    }
                );
            }
            else if (code is > 0 and < SparseSample)
            {
                open[code] = events.Count;
                events.Add(
                    (
                        code,
                        new Marker(
                            onset,
                            lengths[i] > 1 ? lengths[i] / rate : 0,
                            code <= header.EventNames.Length ? header.EventNames[code - 1] : $"{code}"
                        )
                    )
                );
            }
        }

        file.Markers.AddRange(events.Select(item => item.Marker));
        file.Runs.AddRange(
            events
                .Where(item => item.Code == NewRun)
                .Select(item => item.Marker.Onset)
                .Prepend(0)
                .Distinct()
                .Select(onset => new StoredRun(onset, onset))
        );

        // A rejection without a duration lasts until the next trial starts.
        double[] starts = [.. events.Where(item => item.Code == TrialStart).Select(item => item.Marker.Onset)];
        foreach (Marker marker in events.Where(item => item.Code == RejectedTrial).Select(item => item.Marker))
        {
            int next = ~Array.BinarySearch(starts, marker.Onset + (0.5 / rate));
            double rest =
                starts.Length == 0 ? 0
                : next >= 0 && next < starts.Length ? starts[next] - marker.Onset
                : 1e9;
            file.Rejected.Add(marker.Duration > 0 ? marker : marker with { Duration = rest });
        }
    }
}
