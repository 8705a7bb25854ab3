namespace EegBands;

/// <summary>Gathers markers from the columns of events and classes in a table of samples.</summary>
internal sealed class MarkerColumns
{
    private readonly NumberReader _numbers;
    private readonly List<Column> _columns = [];
    private readonly int _durationColumn;
    private readonly List<(long Sample, double Seconds, string Label)> _timedMarkers = [];

    public MarkerColumns(TextColumn[] columns, NumberReader numbers)
    {
        _numbers = numbers;
        _durationColumn = Array.FindIndex(columns, column => column.Role == ColumnRole.Duration);
        for (int c = 0; c < columns.Length; c++)
        {
            if (columns[c].Role is ColumnRole.Event or ColumnRole.Class)
            {
                bool holdsEvents = columns[c].Role == ColumnRole.Event;
                _columns.Add(new Column(c, holdsEvents, new MarkerRuns(zeroIsIdle: holdsEvents)));
            }
        }
    }

    public void Add(long sample, TextRow row)
    {
        foreach (Column column in _columns)
        {
            ReadOnlySpan<char> cell = row[column.Index];
            if (column.HoldsEvents && _durationColumn >= 0)
            {
                AddTimedMarkers(sample, cell, row);
                continue;
            }

            bool isNoEvent = column.HoldsEvents && NumberReader.IsMissing(cell);
            column.Runs.Add(sample, isNoEvent ? [] : cell);
        }
    }

    /// <summary>The file must have its runs already, since gaps move the markers after them.</summary>
    public void CopyTo(ArrayFile file)
    {
        double rate = file.SampleRate;
        foreach (var run in _columns.SelectMany(column => column.Runs.Runs))
        {
            file.Markers.Add(new Marker(file.TimeOf(run.Sample, rate), run.Samples / rate, Tidy(run.Label)));
        }

        foreach ((long sample, double seconds, string label) in _timedMarkers)
        {
            file.Markers.Add(new Marker(file.TimeOf(sample, rate), seconds, label));
        }
    }

    /// <summary>Our own export: every cell is a marker, or several, with its duration beside it.</summary>
    private void AddTimedMarkers(long sample, ReadOnlySpan<char> cell, TextRow row)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        string[] durations = row[_durationColumn].ToString().Split(CsvWriter.MarkerSeparator);
        string[] labels = DelimitedText.Unguard(cell.ToString()).Split(CsvWriter.MarkerSeparator, durations.Length);
        foreach ((string label, string duration) in labels.Zip(durations))
        {
            double seconds = _numbers.Read(duration, row.Line);
            _timedMarkers.Add((sample, seconds >= 0 ? seconds : 0, label));
        }
    }

    /// <summary>Programs that write every column as a float make 2.0 of the marker 2.</summary>
    private static string Tidy(string label)
    {
        int point = label.IndexOfAny(['.', ',']);
        bool isWholeNumber = point > 0 && NumberReader.LooksNumeric(label) && label.AsSpan(point + 1).Trim('0').IsEmpty;
        return isWholeNumber ? label[..point] : DelimitedText.Unguard(label);
    }

    private sealed record Column(int Index, bool HoldsEvents, MarkerRuns Runs);
}
