namespace EegBands;

/// <summary>Gathers markers from the columns of events and classes in a table of samples.</summary>
internal sealed class MarkerColumns
{
    private readonly NumberReader _numbers;
    private readonly string _separator;
    private readonly List<Column> _columns = [];
    private readonly int _durationColumn;
    private readonly int _onsetColumn;
    private readonly int _endColumn;
    private readonly List<SingleMarker> _singles = [];
    private readonly List<SingleMarker> _ends = [];

    /// <param name="columns">The table's.</param>
    /// <param name="numbers">Reads its numbers.</param>
    /// <param name="separator">Between events that share a cell.</param>
    public MarkerColumns(TextColumn[] columns, NumberReader numbers, string separator)
    {
        int Find(ColumnRole role) => Array.FindIndex(columns, column => column.Role == role);
        _numbers = numbers;
        _separator = separator;
        _durationColumn = Find(ColumnRole.Duration);
        _onsetColumn = Find(ColumnRole.EventOnset);
        _endColumn = Find(ColumnRole.EventEnd);
        foreach ((int c, TextColumn column) in columns.Index())
        {
            if (column.Role is ColumnRole.Event or ColumnRole.Class)
            {
                bool holdsEvents = column.Role == ColumnRole.Event;
                _columns.Add(new Column(c, column.Heading.Name, holdsEvents, new MarkerRuns(zeroIsIdle: holdsEvents)));
            }
        }
    }

    /// <summary>Takes a sample's row, and its time stamp.</summary>
    public void Add(long sample, TextRow row, double time)
    {
        foreach (Column column in _columns)
        {
            ReadOnlySpan<char> cell = row[column.Index];
            if (column.HoldsEvents && _durationColumn >= 0)
            {
                AddTimed(sample, cell, row, time);
            }
            else if (_endColumn >= 0 && row[_endColumn] is ['-', ..])
            {
                _ends.Add(new SingleMarker(sample, Tidy(cell.ToString())));
            }
            else
            {
                column.Runs.Add(sample, column.HoldsEvents && NumberReader.IsMissing(cell) ? [] : cell);
            }
        }
    }

    /// <summary>Takes a row that holds only an event, which belongs to the next sample.</summary>
    public void AddEventRow(long sample, TextRow row)
    {
        foreach (Column column in _columns.Where(column => !row[column.Index].IsEmpty))
        {
            _singles.Add(new SingleMarker(sample, row[column.Index].ToString()));
        }
    }

    /// <summary>The file must have its runs already, since gaps move the markers after them.</summary>
    public void CopyTo(ArrayFile file, Action<string> warn)
    {
        double rate = file.SampleRate;
        foreach (Column column in _columns)
        {
            Marker[] markers =
            [
                .. column.Runs.ToMarkers(file, rate).Select(one => one with { Label = Tidy(one.Label) }),
            ];
            if (TriggerScan.ChangesTooOften(markers.Length, file.Channels[0].SampleCount, rate))
            {
                warn(
                    TriggerChannels.AnalogueWarning(column.Name.Length > 0 ? column.Name : $"Column {column.Index + 1}")
                );
                continue;
            }

            file.Markers.AddRange(column.HoldsEvents ? WithoutIdle(markers, file.End) : markers);
        }

        foreach (SingleMarker single in _singles)
        {
            file.Markers.Add(new Marker(file.TimeOf(single.Sample, rate) + single.Delay, single.Seconds, single.Label));
        }

        EndIntervals(file);
    }

    /// <summary>A number that fills the column from its start, between brief others, is where it rests.</summary>
    private static Marker[] WithoutIdle(Marker[] markers, double seconds)
    {
        const double ShareOfIdle = 0.8;
        const double LongestPulse = 1;
        if (markers is not [{ Onset: 0 } first, _, ..] || !NumberReader.LooksNumeric(first.Label))
        {
            return markers;
        }

        Marker[] others = [.. markers.Where(marker => marker.Label != first.Label)];
        bool fills =
            markers.Where(marker => marker.Label == first.Label).Sum(one => one.Duration) > ShareOfIdle * seconds;
        return fills && others.Length > 0 && others.All(marker => marker.Duration < LongestPulse) ? others : markers;
    }

    /// <summary>Programs that write every column as a float make 2.0 of the marker 2.</summary>
    private static string Tidy(string label)
    {
        int point = label.IndexOfAny(['.', ',']);
        bool isWholeNumber = point > 0 && NumberReader.LooksNumeric(label) && label.AsSpan(point + 1).Trim('0').IsEmpty;
        return isWholeNumber ? label[..point] : DelimitedText.Unguard(label);
    }

    /// <summary>Each end gives the latest marker of its label a duration.</summary>
    private void EndIntervals(ArrayFile file)
    {
        ILookup<string, int> places = Enumerable
            .Range(0, _ends.Count > 0 ? file.Markers.Count : 0)
            .ToLookup(i => file.Markers[i].Label);
        foreach (IGrouping<string, SingleMarker> ends in _ends.GroupBy(end => end.Label))
        {
            Queue<int> starts = new(places[ends.Key]);
            foreach (double end in ends.Select(one => file.TimeOf(one.Sample, file.SampleRate)))
            {
                int latest = -1;
                while (starts.TryPeek(out int next) && file.Markers[next].Onset < end)
                {
                    latest = starts.Dequeue();
                }

                if (latest >= 0)
                {
                    file.Markers[latest] = file.Markers[latest] with { Duration = end - file.Markers[latest].Onset };
                }
            }
        }
    }

    /// <summary>Every cell is a marker, or several, with its duration and perhaps its exact time beside it.</summary>
    private void AddTimed(long sample, ReadOnlySpan<char> cell, TextRow row, double time)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        string[] durations = row[_durationColumn].ToString().Split(_separator);
        string[] onsets = _onsetColumn < 0 ? [] : row[_onsetColumn].ToString().Split(_separator);
        string[] labels = DelimitedText.Unguard(cell.ToString()).Split(_separator, durations.Length);
        for (int i = 0; i < labels.Length; i++)
        {
            double seconds = _numbers.Read(durations[i], row.Line);
            double delay = _numbers.Read(onsets.ElementAtOrDefault(i), row.Line) - time;
            _singles.Add(
                new SingleMarker(
                    sample,
                    _onsetColumn < 0 ? labels[i] : Tidy(labels[i]),
                    seconds >= 0 ? seconds : 0,
                    double.IsFinite(delay) ? delay : 0
                )
            );
        }
    }

    private sealed record Column(int Index, string Name, bool HoldsEvents, MarkerRuns Runs);

    private sealed record SingleMarker(long Sample, string Label, double Seconds = 0, double Delay = 0);
}
