namespace EegBands.PowerShell;

/// <summary>Measures the power in frequency bands.</summary>
/// <remarks>
/// <para>A band holds the Welch bins from Low to High, both included. Its power is their sum times the width of a bin,
/// in µV². Bands that touch share the bin on their edge, and those of a named set share the bins between them. There is
/// a row for each recording, epoch or window, each channel and each band.</para>
/// <para>A study's results give a row for each person and class, from the stored spectra.</para>
/// <para>-Band Individual anchors the bands on each subject's alpha peak, which is found in all their data in the
/// pipeline. Rows then come at the end, so a stream cannot be measured in that way.</para>
/// </remarks>
/// <example>
/// <para>The classic bands on one channel, as fractions of the total</para>
/// <code>New-EegSimulation | Get-BandPower -Channel C3 -Relative</code>
/// </example>
/// <example>
/// <para>One band in every trial, for a spreadsheet</para>
/// <code>
/// New-EegSimulation | Split-EegRecording | Get-BandPower -Band '11-15' -Channel C3, C4 | Export-Csv power.csv
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "BandPower")]
[OutputType(typeof(BandPower))]
public sealed partial class GetBandPowerCommand : WelchCmdlet
{
    private readonly List<object> _waiting = [];
    private readonly StudyRows _stored = new();
    private MeasureRequest _request = new();
    private BandSpec[] _given = [];
    private BandSpec[] _bands = [];

    /// <summary>
    /// Classic (the default), Niedermeyer, Individual, text such as '8-12' or 'mu=8-13', a CSV file, or Band rows, of
    /// which Ranges, Channel, Start and End count.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object[] Band { get; set; } = [nameof(TextbookBands.Classic)];

    private protected override void Prepare()
    {
        _given = [.. BandRows.Read(Band, this).Select(band => band.Spec)];
        _bands = _given;
        _request = PowerRequest();
    }

    private protected override void Process() => ForEachInput(InputObject, Take);

    private protected override void Finish()
    {
        if (!_stored.IsEmpty)
        {
            MeasureStored();
        }

        if (_waiting.Select(PersonOf).Distinct().Count(person => person.Subject.Length == 0) > 1)
        {
            WriteWarning(
                "Recordings without a subject each get bands of their own. "
                    + "To give one person the same bands throughout, use Import-EegRecording -Subject."
            );
        }

        Dictionary<Person, BandSpec[]> bands = [];
        foreach (IGrouping<Person, object> items in _waiting.GroupBy(PersonOf))
        {
            bands[items.Key] = Run(work => IndividualBands.Anchor(_given, items.Select(SourceOf).Distinct(), work));
        }

        foreach (object item in _waiting)
        {
            _bands = bands[PersonOf(item)];
            ForItem(item, () => MeasureItem(item));
        }
    }

    private protected override IReadOnlyList<ChannelRow> Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        WorkContext work
    )
    {
        if (_request.Regions.Length == 0)
        {
            return BandPower.Measure(sources, channels, _bands, Welch, Relative, work);
        }

        Recording recording = sources[0].Recording;
        string[] inUse = [.. channels.Select(channel => recording.Channels[channel].Name)];
        (string Name, string[] Channels)[] regions =
        [
            .. _request.Regions.Select(region => (region.Name, region.Among(inUse, recording))),
        ];
        int[] needed = [.. channels.Where((_, place) => regions.Any(region => region.Channels.Contains(inUse[place])))];
        if (needed.Length == 0)
        {
            throw _request.NothingAmong(inUse);
        }

        foreach ((ScalpRegion region, (_, string[] own)) in _request.Regions.Zip(regions))
        {
            region.WarnOfGaps([recording], isEmpty: own.Length == 0, work);
        }

        return BandPower.InRegions(BandPower.Measure(sources, needed, _bands, Welch, Relative, work), regions);
    }

    private static Person PersonOf(object item)
    {
        Recording recording = SourceOf(item).Recording;
        return new Person(recording.Subject, recording.Subject.Length == 0 ? recording.Key : "");
    }

    private void Take(object item)
    {
        if (item is Spectrum && Region is not null)
        {
            throw Errors.Setting("A spectrum is of one channel, so -Region needs the recordings or epochs themselves.");
        }

        if (_stored.TryAdd(item))
        {
            return;
        }

        Action<object> take = _given.Any(band => band.AwaitsAlphaPeak) ? Hold : MeasureItem;
        take(item);
    }

    private void MeasureStored()
    {
        foreach (
            string parameter in Given(
                nameof(Window),
                nameof(Step),
                nameof(SegmentLength),
                nameof(Overlap),
                nameof(Taper)
            )
        )
        {
            WriteWarning($"-{parameter} has no effect on a study's results, whose spectra are stored.");
        }

        WriteAll(Run(work => CohortTable.Powers(_stored.Members(work), _given, _request, Patterns, work)));
    }

    private void Hold(object item)
    {
        if (SourceOf(item).Recording.Stream is not null)
        {
            var error = new EegException(
                Problem.InvalidBand,
                "-Band Individual needs all the data before its first row, and a stream may never end. Record a "
                    + "minute of rest, pipe it to Get-BandPower -Band Individual, and give those rows' ranges to -Band."
            );
            ThrowTerminatingError(Errors.ToRecord(error, item));
        }

        _waiting.Add(item);
    }

    /// <summary>A recording that names nobody is taken for a person by itself.</summary>
    private sealed record Person(string Subject, string Recording);
}
