namespace EegBands;

/// <summary>Reads text with a row a trial, as in BCI Competition II, or with a row a channel.</summary>
internal sealed class WideTableReader
{
    private const int WidestTableOfChannels = 600;
    private const int SampledCellsPerRow = 2000;
    private const int LargestClassNumber = 9;

    // BCI Competition II set Ia: 3.5 s of six channels at 256 Hz.
    // The last four are named after the nearest 10-20 sites.
    private const int IaChannels = 6;
    private const int IaSamples = IaChannels * 896;
    private const double IaRate = 256;
    private static readonly string[] IaNames = ["A1", "A2", "FC3", "CP3", "FC4", "CP4"];

    private readonly ImportSession _session;
    private readonly int _width;
    private readonly bool _startsWithText;
    private readonly NumberReader _numbers;
    private readonly List<float> _values = [];
    private readonly List<string> _firstCells = [];

    private WideTableReader(ImportSession session, TextLayout layout)
    {
        _session = session;
        _width = layout.Width;
        _startsWithText = layout.IsText[0];
        _numbers = NumberReader.For(layout.Sample.SelectMany(row => row.Take(SampledCellsPerRow)));
    }

    private ImportOptions Options => _session.Options;

    private int Rows => _firstCells.Count;

    private int? GivenChannels => Options.ChannelCount ?? Options.ChannelNames?.Length;

    private bool IsIa =>
        _width is IaSamples or IaSamples + 1
        && GivenChannels is null or IaChannels
        && Options.Layout != DataLayout.ChannelsBySamples;

    public static bool Applies(TextLayout layout, ImportOptions options) =>
        options.Layout switch
        {
            null => layout.Headings is null
                && (layout.Width > WidestTableOfChannels || options.ChannelCount is not null),
            DataLayout.SamplesByChannels => false,
            DataLayout.ChannelsBySamples or DataLayout.TrialPerRow => true,
            _ => throw new EegException(
                Problem.InvalidSetting,
                $"A text file has rows and columns only, so it cannot be {options.Layout}."
            ),
        };

    public static ArrayFile Open(ImportSession session, TextLayout layout)
    {
        var reader = new WideTableReader(session, layout);
        DelimitedText.Read(session.File, layout.Separator, layout.FirstDataLine, reader.Add, session.Work.Cancellation);
        double rate = reader.FindRate();
        return reader.HasChannelPerRow() ? reader.AsChannels(rate) : reader.AsTrials(rate);
    }

    private void Add(TextRow row)
    {
        if (row.IsComment)
        {
            return;
        }

        Limits.CheckArray(_values.Count + (long)row.Count, "table");
        if (row.Count != _width)
        {
            throw EegException.Damaged($"Line {row.Line} has {row.Count} cells, where {_width} are expected.");
        }

        _firstCells.Add(row[0].ToString());
        _values.Add(_startsWithText ? float.NaN : (float)_numbers.Read(row[0], row.Line));
        for (int cell = 1; cell < row.Count; cell++)
        {
            _values.Add((float)_numbers.Read(row[cell], row.Line));
        }
    }

    private double FindRate()
    {
        if (Options.SampleRate is null && !IsIa)
        {
            throw new EegException(Problem.InvalidSetting, "It states no sample rate. Give one with -SampleRate.");
        }

        return Options.SampleRate ?? IaRate;
    }

    private bool HasChannelPerRow()
    {
        if (Options.Layout is not null)
        {
            return Options.Layout == DataLayout.ChannelsBySamples;
        }

        bool countFits = GivenChannels is null || GivenChannels == Rows;
        return countFits && !IsIa && !StartsWithClass();
    }

    /// <summary>A class is a word that comes again, or a small whole number.</summary>
    private bool StartsWithClass()
    {
        if (_startsWithText)
        {
            return _firstCells.Distinct().Count() < Rows;
        }

        static bool IsClassNumber(float value) => float.IsInteger(value) && Math.Abs(value) <= LargestClassNumber;
        return Enumerable.Range(0, Rows).Select(FirstValue).All(IsClassNumber);
    }

    private ArrayFile AsChannels(double rate)
    {
        if (Options.Layout is null)
        {
            _session.Warn(
                $"With {_width} columns, each of its {Prose.Count(Rows, "row")} was taken as a channel. "
                    + "-Layout says otherwise."
            );
        }

        int nameCells = _startsWithText ? 1 : 0;
        return new ArrayFile(
            ArrayLayout.Vectorized(ValuesFrom(nameCells), _width),
            ArrayFile.Describe(_session, Rows, _startsWithText ? _firstCells : null, rate, _width - nameCells)
        );
    }

    private ArrayFile AsTrials(double rate)
    {
        if (GivenChannels is null && !IsIa)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"Each row seems to be a trial: a class, then {_width - 1} samples. "
                    + "Say how many channels those are with -ChannelCount."
            );
        }

        int channels = GivenChannels ?? IaChannels;

        // The class is the cell that is left over. One channel leaves none over, so there the cell's content decides.
        int classCells = channels == 1 && StartsWithClass() ? 1 : _width % channels;
        int length = (_width - classCells) / channels;
        if (classCells > 1 || length == 0)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"A row of {_width} cells does not divide into {channels} channels, with or without a class."
            );
        }

        if (IsIa && (GivenChannels is null || Options.SampleRate is null))
        {
            _session.Warn(
                "It has the shape of BCI Competition II set Ia, and was read as that: "
                    + Invariant($"a trial a row, six channels at {rate} Hz.")
            );
        }

        StoredArray values = ValuesFrom(classCells);
        var file = new ArrayFile(
            new ArrayLayout(values, ChannelStep: length, SampleStep: 1, TrialStep: _width, TrialLength: length),
            ArrayFile.Describe(_session, channels, IsIa ? IaNames : null, rate, (long)Rows * length)
        );
        file.MarkTrials(Rows, trial => classCells == 1 ? ClassOf(trial) : ArrayFile.Unlabelled);
        return file;
    }

    private float FirstValue(int row) => _values[row * _width];

    private string ClassOf(int row) => _startsWithText ? _firstCells[row] : Invariant($"{FirstValue(row)}");

    private StoredArray ValuesFrom(int cell) => new(new FloatSource(_values), sizeof(float) * cell, SampleType.Float32);
}
