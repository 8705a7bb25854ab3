namespace EegBands;

/// <summary>The event table that follows a GDF file's data.</summary>
internal static class GdfEvents
{
    private const int TrialStart = 768;
    private const int RejectedTrial = 1023;
    private const int NewRun = 0x7FFE;
    private const int SparseSample = 0x7FFF;
    private const int EndFlag = 0x8000;

    private const int HeadBytes = 8;
    private const int DurationsFlag = 2;
    private const double FirstWithFloatRate = 1.94;
    private const double UntilTheEnd = 1e9;

    public static void Read(ImportSession session, GdfHeader header, long offset, double signalRate, RecordingFile file)
    {
        var cursor = new ByteCursor(session.File, offset);
        if (cursor.Remaining < HeadBytes)
        {
            return;
        }

        Head head = ReadHead(cursor, header.Version);
        if (head.Count > 0 && (!head.IsKnownMode || head.Count * head.BytesPerEvent > cursor.Remaining))
        {
            session.Warn("The event table is cut short or damaged, so there are no markers.");
            return;
        }

        double rate = Limits.IsReadableRate(head.Rate) ? head.Rate : signalRate;
        List<Event> events = ToEvents(ReadRows(cursor, head), rate, header.EventNames);
        Marker[] WithCode(int code) => [.. events.Where(one => one.Code == code).Select(one => one.Marker)];
        double[] OnsetsOf(int code) => [.. WithCode(code).Select(marker => marker.Onset)];

        file.Markers.AddRange(events.Select(one => one.Marker));
        file.Runs.AddRange(OnsetsOf(NewRun).Prepend(0).Distinct().Select(onset => new StoredRun(onset, onset)));
        double[] trialStarts = OnsetsOf(TrialStart);
        file.Rejected.AddRange(WithCode(RejectedTrial).Select(marker => RejectedSpan(marker, trialStarts, rate)));
    }

    private static Head ReadHead(ByteCursor cursor, double version)
    {
        int mode = cursor.Take(1)[0];
        if (version < FirstWithFloatRate)
        {
            double wholeRate = cursor.Number(SampleType.UInt24);
            return new Head(mode, Count: cursor.Number(SampleType.UInt32), wholeRate);
        }

        double count = cursor.Number(SampleType.UInt24);
        return new Head(mode, count, Rate: cursor.Number(SampleType.Float32));
    }

    /// <summary>Each field is stored for all events before the next: position, code, channel, length.</summary>
    private static IEnumerable<Row> ReadRows(ByteCursor cursor, Head head)
    {
        int count = (int)head.Count;
        double[] Column(SampleType type) => [.. Enumerable.Range(0, count).Select(_ => cursor.Number(type))];
        double[] positions = Column(SampleType.UInt32);
        double[] codes = Column(SampleType.UInt16);
        double[] lengths = new double[count];
        if (head.HasDurations)
        {
            cursor.Position += (long)count * sizeof(ushort); // The channels are not used.
            lengths = Column(SampleType.UInt32);
        }

        return Enumerable.Range(0, count).Select(i => new Row(positions[i], (int)codes[i], lengths[i]));
    }

    /// <summary>A code with the end flag is no event, but gives a duration to the last one with that code.</summary>
    private static List<Event> ToEvents(IEnumerable<Row> rows, double rate, string[] names)
    {
        List<Event> events = [];
        Dictionary<int, int> openByCode = [];
        foreach (Row row in rows.OrderBy(row => row.Position))
        {
            // Positions count from 1.
            double onset = Math.Max(0, row.Position - 1) / rate;
            if (row.Code >= EndFlag && openByCode.Remove(row.Code - EndFlag, out int open))
            {
                Marker begun = events[open].Marker;
                Marker ended = begun with { Duration = onset - begun.Onset };
                events[open] = events[open] with { Marker = ended };
            }
            else if (row.Code is > 0 and < SparseSample)
            {
                double duration = row.Length > 1 ? row.Length / rate : 0;
                string label = row.Code <= names.Length ? names[row.Code - 1] : $"{row.Code}";
                openByCode[row.Code] = events.Count;
                events.Add(new Event(row.Code, new Marker(onset, duration, label)));
            }
        }

        return events;
    }

    /// <summary>A rejection without a duration lasts until the next trial starts.</summary>
    private static Marker RejectedSpan(Marker rejection, double[] trialStarts, double rate)
    {
        if (rejection.Duration > 0 || trialStarts.Length == 0)
        {
            return rejection;
        }

        int next = ~Array.BinarySearch(trialStarts, rejection.Onset + (0.5 / rate));
        bool hasNext = next >= 0 && next < trialStarts.Length;
        return rejection with { Duration = hasNext ? trialStarts[next] - rejection.Onset : UntilTheEnd };
    }

    private readonly record struct Head(int Mode, double Count, double Rate)
    {
        public bool IsKnownMode => Mode is 1 or 3 or 5 or 7;

        public bool HasDurations => (Mode & DurationsFlag) != 0;

        public int BytesPerEvent => HasDurations ? 12 : 6;
    }

    private readonly record struct Row(double Position, int Code, double Length);

    private readonly record struct Event(int Code, Marker Marker);
}
