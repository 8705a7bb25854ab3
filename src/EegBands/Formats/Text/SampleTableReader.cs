namespace EegBands;

/// <summary>Reads text with a row a sample: CSV and TSV, and the exports of devices.</summary>
internal sealed class SampleTableReader
{
    private readonly ImportSession _session;
    private readonly TextColumn[] _columns;
    private readonly Device? _device;
    private readonly int[] _signals;
    private readonly int _timeColumn;
    private readonly NumberReader _numbers;
    private readonly TimeColumn? _time;
    private readonly MarkerColumns _markers;
    private readonly List<float> _values = [];
    private long _rows;
    private long? _shortLine;

    private SampleTableReader(ImportSession session, TextLayout layout, TextColumn[] columns, Device? device)
    {
        _session = session;
        _device = device;
        _columns = columns;
        _signals = ColumnsOf(ColumnRole.Signal);
        if (_signals.Length == 0)
        {
            throw new EegException(
                Problem.UnknownFormat,
                "None of its columns holds plain numbers to take as a channel."
            );
        }

        Limits.CheckChannels(_signals.Length);
        int[] times = ColumnsOf(ColumnRole.Time);
        _numbers = NumberReader.For(SampledCells(layout, [.. _signals, .. times]));

        // Of several time columns, one of numbers is preferred to one of clock times.
        _timeColumn = times.OrderBy(c => layout.IsText[c]).FirstOrDefault(-1);
        _time = _timeColumn < 0 ? null : new TimeColumn(columns[_timeColumn].Heading.Unit, _numbers);
        _markers = new MarkerColumns(columns, _numbers, device?.EventSeparator ?? CsvWriter.MarkerSeparator);
    }

    public static FileFormat Format { get; } = new("text", TextDecoding.IsText, session => [Open(session)]);

    private static ArrayFile Open(ImportSession session)
    {
        TextDecoding.WarnIfGarbled(session.File, session.Warn);
        TextLayout layout = TextLayout.Sniff(session.File);
        if (IsList(layout))
        {
            throw new EegException(
                Problem.UnknownFormat,
                "It is a list of events, bands, channels or people, not of samples. "
                    + "Markers are added to a recording with -EventPath."
            );
        }

        if (IsProse(layout))
        {
            throw new EegException(Problem.UnknownFormat, TextLayout.NoTable);
        }

        if (WideTableReader.Applies(layout, session.Options))
        {
            return WideTableReader.Open(session, layout);
        }

        TextColumns columns = TextColumns.Of(layout, session);
        var reader = new SampleTableReader(session, layout, columns.Columns, columns.Source?.Device);
        reader.WarnOfIgnoredColumns();
        int skippedLines = columns.Source?.SkippedLines(layout) ?? layout.FirstDataLine;
        DelimitedText.Read(session.File, layout.Separator, skippedLines, reader.Add, session.Work.Cancellation);
        ArrayFile file = reader.Finish(session.Options.SampleRate ?? columns.StatedRate);
        if (columns.Source is { Device: { Signature: null } device })
        {
            string eeg = Prose.List(file.Channels.Where(c => c.Kind == ChannelKind.Eeg).Select(c => c.Name ?? c.Label));
            session.Warn(
                Invariant(
                    $"It has no header row. By its columns it is an export of {device.Name}, at {file.SampleRate} Hz, "
                ) + $"with the EEG in {eeg}."
            );
        }

        return file;
    }

    private static bool IsList(TextLayout layout)
    {
        if (layout.Headings is null)
        {
            return false;
        }

        string[] keys = [.. layout.Headings.Select(heading => NamedTable.KeyOf(heading.Name))];
        return keys.Contains("onset") || keys.Contains("ranges") || keys[0] is "name" or "participantid";
    }

    /// <summary>Any sentence splits at spaces, so under that separator fewer words are put up with.</summary>
    private static bool IsProse(TextLayout layout)
    {
        int textColumns = layout.IsText.Count(isText => isText);
        int numberColumns = layout.Width - textColumns;
        int mostTextsPerNumber = layout.Separator == ' ' ? 1 : 4;
        return textColumns > mostTextsPerNumber * numberColumns;
    }

    private static IEnumerable<string> SampledCells(TextLayout layout, int[] columns) =>
        layout.Sample.SelectMany(row => columns.Where(c => c < row.Length).Select(c => row[c]));

    private int[] ColumnsOf(ColumnRole role) =>
        [.. Enumerable.Range(0, _columns.Length).Where(c => _columns[c].Role == role)];

    private void WarnOfIgnoredColumns()
    {
        IEnumerable<string> ignored = ColumnsOf(ColumnRole.Ignored).Select(c => _columns[c].Heading.Name);
        string[] names = [.. ignored.Where(name => name.Length > 0)];
        if (names.Length > 0)
        {
            _session.Warn(
                $"Left out columns of text: {Prose.List(names)}. "
                    + "A column is read as markers if it is headed Marker or Class."
            );
        }
    }

    private void Add(TextRow row)
    {
        if (row.IsComment || (_rows == 0 && _device is { HasEventRows: true } && Heading.AreUnits(row.ToArray())))
        {
            return;
        }

        // Only the last line may be short: the program was stopped while writing it.
        if (_shortLine is not null)
        {
            throw WrongWidth(_shortLine.Value, "fewer");
        }

        if (row.Count > _columns.Length)
        {
            throw WrongWidth(row.Line, "more");
        }

        int lastNeededColumn = Math.Max(_signals[^1], _timeColumn);
        if (row.Width <= lastNeededColumn)
        {
            _shortLine = row.Line;
            return;
        }

        if (_device is { HasEventRows: true } && _signals.All(column => row[column].IsEmpty))
        {
            _markers.AddEventRow(_rows, row);
            return;
        }

        Limits.CheckArray(_values.Count + (long)_signals.Length, "table");
        foreach (int column in _signals)
        {
            _values.Add((float)_numbers.Read(row[column], row.Line));
        }

        _time?.Add(row[_timeColumn], row.Line);
        _markers.Add(_rows, row, _time?.Latest ?? 0);
        _rows++;
    }

    private EegException WrongWidth(long line, string fewerOrMore) =>
        EegException.Damaged($"Line {line} has {fewerOrMore} cells than the table's {_columns.Length} columns.");

    private ArrayFile Finish(double? knownRate)
    {
        if (_shortLine is not null)
        {
            _session.Warn($"The last line, {_shortLine}, is incomplete, and was left out.");
        }

        if (_rows == 0)
        {
            throw new EegException(Problem.UnknownFormat, TextLayout.NoTable);
        }

        (double rate, StoredRun[] runs) = FindTiming(knownRate);
        var array = new StoredArray(new FloatSource(_values), 0, SampleType.Float32);
        var file = new ArrayFile(ArrayLayout.Multiplexed(array, _signals.Length), DescribeChannels(rate))
        {
            Acquisition = new Acquisition { Device = _device?.Name ?? "" },
        };
        file.Runs.AddRange(runs);
        file.StartTime = _time?.Start;
        _markers.CopyTo(file, _session.Warn);
        return file;
    }

    private (double Rate, StoredRun[] Runs) FindTiming(double? knownRate)
    {
        double[] usualRates = [.. (_device?.Models ?? []).Select(model => model.Rate)];
        if (_time is not null)
        {
            return _time.Analyze(knownRate, usualRates, _session);
        }

        knownRate ??= usualRates is [var usual, ..] ? usual : null;

        if (knownRate is null)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "It has no time column, and states no sample rate. Give one with -SampleRate."
            );
        }

        return (knownRate.Value, []);
    }

    private StoredChannel[] DescribeChannels(double rate)
    {
        StoredChannel[] channels = ArrayFile.Describe(_session, _signals.Length, null, rate, _rows);
        DeviceModel? model = _device?.Models.MinBy(one => Math.Abs(one.Rate - rate));
        string[] electrodes = model?.Electrodes.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        for (int c = 0; c < channels.Length; c++)
        {
            // A device with fixed places numbers its EEG columns from 1.
            TextColumn column = _columns[_signals[c]];
            _ = int.TryParse(string.Concat(column.Heading.Name.Where(char.IsAsciiDigit)), out int number);
            string? placed = column.Kind == ChannelKind.Eeg ? electrodes.ElementAtOrDefault(number - 1) : null;
            channels[c] = channels[c] with
            {
                Label = column.Heading.Name,
                Name = placed ?? column.Electrode,
                Unit = column.Heading.Unit ?? channels[c].Unit,
                Kind = column.Kind,
                UnitIsAssumed = channels[c].UnitIsAssumed && column.Heading.Unit is null,
            };
        }

        return channels;
    }
}
