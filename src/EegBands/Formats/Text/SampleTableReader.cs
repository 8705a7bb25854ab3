namespace EegBands;

/// <summary>Reads text with a row a sample: CSV and TSV, and the exports of OpenBCI and muse-lsl.</summary>
internal sealed class SampleTableReader
{
    private readonly ImportSession _session;
    private readonly TextColumn[] _columns;
    private readonly int[] _signals;
    private readonly NumberReader _numbers;
    private readonly int _timeColumn;
    private readonly int _durationColumn;
    private readonly TimeColumn? _time;
    private readonly (int Column, MarkerRuns Runs)[] _markerColumns;
    private readonly List<(long Sample, double Seconds, string Label)> _timedMarkers = [];
    private readonly List<float> _values = [];
    private long _rows;
    private long _shortLine;

    private SampleTableReader(ImportSession session, TextLayout layout, TextColumn[] columns)
    {
        (_session, _columns) = (session, columns);
        int[] Where(params ColumnRole[] roles) =>
            [.. Enumerable.Range(0, columns.Length).Where(c => roles.Contains(columns[c].Role))];
        _signals = Where(ColumnRole.Signal);
        Limits.CheckChannels(
            _signals.Length > 0
                ? _signals.Length
                : throw new EegException(
                    Problem.UnknownFormat,
                    "None of its columns holds plain numbers to take as a channel."
                )
        );
        (_timeColumn, _durationColumn) = (
            Where(ColumnRole.Time).OrderBy(c => layout.IsText[c]).FirstOrDefault(-1),
            Where(ColumnRole.Duration).FirstOrDefault(-1)
        );
        int[] numeric = [.. _signals, .. Where(ColumnRole.Time)];
        _numbers = NumberReader.For(
            layout.Sample.SelectMany(row => numeric.Where(c => c < row.Length).Select(c => row[c]))
        );
        _time = _timeColumn < 0 ? null : new TimeColumn(columns[_timeColumn].Heading.Unit, _numbers);
        _markerColumns =
        [
            .. Where(ColumnRole.Event, ColumnRole.Class)
                .Select(c => (c, new MarkerRuns(zeroIsIdle: columns[c].Role == ColumnRole.Event))),
        ];
        if (
            Where(ColumnRole.Ignored).Select(c => columns[c].Heading.Name).Where(name => name.Length > 0).ToArray() is
            { Length: > 0 } ignored
        )
        {
            session.Warn(
                $"Left out columns of text: {Prose.List(ignored)}. A column is read as markers if it is headed Marker or Class."
            );
        }
    }

    public static FileFormat Format { get; } = new("text", TextDecoding.IsText, session => [Open(session)]);

    private static ArrayFile Open(ImportSession session)
    {
        TextDecoding.WarnIfGarbled(session.File, session.Warn);
        TextLayout layout = TextLayout.Sniff(session.File);
        if (
            layout.Headings?.Select(heading => NamedTable.KeyOf(heading.Name)).ToArray() is { } keys
            && (keys.Contains("onset") || keys.Contains("ranges") || keys[0] is "name" or "participantid")
        )
        {
            throw new EegException(
                Problem.UnknownFormat,
                "It is a list of events, bands, channels or people, not of samples. Markers are added to a recording with -EventPath."
            );
        }

        if (
            layout.IsText.Count(isText => isText)
            > (layout.Separator == ' ' ? 1 : 4) * layout.IsText.Count(isText => !isText)
        )
        {
            throw new EegException(Problem.UnknownFormat, TextLayout.NoTable);
        }

        if (WideTableReader.Applies(layout, session.Options))
        {
            return WideTableReader.Open(session, layout);
        }

        TextColumns columns = TextColumns.Of(layout, session);
        var reader = new SampleTableReader(session, layout, columns.Columns);

        // Version 5 of OpenBCI's program writes a row of zeros where its header should be.
        int skipped =
            layout.Preamble.FirstOrDefault()?.StartsWith("%OpenBCI", StringComparison.Ordinal) == true
            && layout.Sample[0].All(cell => cell == "0.0")
                ? 1
                : 0;
        DelimitedText.Read(
            session.File,
            layout.Separator,
            layout.FirstDataLine + skipped,
            reader.Add,
            session.Work.Cancellation
        );
        return reader.Finish(session.Options.SampleRate ?? columns.StatedRate);
    }

    private void Add(TextRow row)
    {
        if (row.IsComment)
        {
            return;
        }

        // Only the last line may be short: the program was stopped while writing it.
        if (_shortLine > 0 || row.Count > _columns.Length)
        {
            throw EegException.Damaged(
                $"Line {(_shortLine > 0 ? _shortLine : row.Line)} has {(_shortLine > 0 ? "fewer" : "more")} cells than the table's {_columns.Length} columns."
            );
        }

        if (row.Width <= Math.Max(_signals[^1], _timeColumn))
        {
            _shortLine = row.Line;
            return;
        }

        Limits.CheckArray(_values.Count + (long)_signals.Length, "table");
        foreach (int column in _signals)
        {
            _values.Add((float)_numbers.Read(row[column], row.Line));
        }

        _time?.Add(row[_timeColumn], row.Line);
        foreach ((int column, MarkerRuns runs) in _markerColumns)
        {
            if (_durationColumn >= 0 && _columns[column].Role == ColumnRole.Event)
            {
                AddTimedMarkers(row, column);
            }
            else
            {
                runs.Add(
                    _rows,
                    NumberReader.IsMissing(row[column]) && _columns[column].Role == ColumnRole.Event ? [] : row[column]
                );
            }
        }

        _rows++;
    }

    /// <summary>Our own export: every cell is a marker, or several, with its duration beside it.</summary>
    private void AddTimedMarkers(TextRow row, int column)
    {
        if (row[column].IsEmpty)
        {
            return;
        }

        string text = DelimitedText.Unguard(row[column].ToString());
        string[] durations = row[_durationColumn].ToString().Split(CsvWriter.MarkerSeparator);
        foreach (
            (string label, string duration) in text.Split(CsvWriter.MarkerSeparator, durations.Length).Zip(durations)
        )
        {
            _timedMarkers.Add((_rows, _numbers.Read(duration, row.Line) is >= 0 and var seconds ? seconds : 0, label));
        }
    }

    private ArrayFile Finish(double? knownRate)
    {
        if (_shortLine > 0)
        {
            _session.Warn($"The last line, {_shortLine}, is incomplete, and was left out.");
        }

        (double rate, StoredRun[] runs) =
            _rows == 0
                ? throw new EegException(Problem.UnknownFormat, TextLayout.NoTable)
                : _time?.Analyze(knownRate, _session)
                    ?? (
                        knownRate
                            ?? throw new EegException(
                                Problem.InvalidSetting,
                                "It has no time column, and states no sample rate. Give one with -SampleRate."
                            ),
                        []
                    );
        StoredChannel[] channels =
        [
            .. ArrayFile
                .Describe(_session, _signals.Length, null, rate, _rows)
                .Zip(_signals.Select(c => _columns[c]), (channel, column) =>
                    channel with
                    {
                        Label = column.Heading.Name,
                        Unit = column.Heading.Unit ?? channel.Unit,
                        Kind = column.Kind,
                        UnitIsAssumed = channel.UnitIsAssumed && column.Heading.Unit is null,
                    }
                ),
        ];
        var file = new ArrayFile(
            ArrayLayout.Multiplexed(new StoredArray(new FloatSource(_values), 0, SampleType.Float32), _signals.Length),
            channels
        );
        file.Runs.AddRange(runs);
        file.Markers.AddRange(
            _markerColumns
                .SelectMany(column => column.Runs.Runs)
                .Select(run => (run.Sample, Seconds: run.Samples / rate, Label: Tidy(run.Label)))
                .Concat(_timedMarkers)
                .Select(marker => new Marker(file.TimeOf(marker.Sample, rate), marker.Seconds, marker.Label))
        );
        return file;
    }

    /// <summary>Programs that write every column as a float make 2.0 of the marker 2.</summary>
    private static string Tidy(string label) =>
        label.IndexOfAny(['.', ',']) is > 0 and var point
        && NumberReader.LooksNumeric(label)
        && label.AsSpan(point + 1).Trim('0').IsEmpty
            ? label[..point]
            : DelimitedText.Unguard(label);
}
