namespace EegBands.PowerShell;

/// <summary>Reads what users give as bands: names, ranges as text, Band rows, and copies of those from files and jobs.</summary>
internal static class BandRows
{
    public static bool IsBand(object item) =>
        item is Band || new Row(item).Has(nameof(Band.Ranges)) || new Row(item).Has(nameof(Band.Low));

    public static Band[] Read(object? value, PSCmdlet cmdlet) =>
        Row.Flatten(value).SelectMany(item => FromFile(item, cmdlet) ?? [item]).SelectMany(ReadOne).ToArray()
            is { Length: > 0 } bands
            ? bands
            : throw new EegException(Problem.InvalidBand, "-Band holds no band.");

    private static object[]? FromFile(object item, PSCmdlet cmdlet) =>
        item is FileInfo
        || (item is string text && Path.GetExtension(text).ToLowerInvariant() is ".csv" or ".tsv" or ".txt")
            ? UserTable.Read(
                Paths.Single(cmdlet, item is FileInfo file ? file.FullName : (string)item),
                [nameof(Band.Ranges), nameof(Band.Low)],
                [
                    nameof(Band.Method),
                    nameof(Band.Channel),
                    nameof(Band.Ranges),
                    nameof(Band.Feature),
                    nameof(Band.Classes),
                    nameof(Band.IsFallback),
                    nameof(Band.UsedLabels),
                    nameof(Band.Source),
                ],
                [nameof(Band.Low), nameof(Band.High), nameof(Band.Start), nameof(Band.End), nameof(Band.Score)],
                cmdlet.WriteWarning
            )
            : null;

    public static IEnumerable<Band> ReadOne(object item) =>
        item switch
        {
            Band band => [band],
            string text => TextbookBands.Parse(text).Select(spec => new Band(NameOf(text), spec, Feature.BandPower)),
            _ when IsBand(item) => [FromColumns(new Row(item))],
            _ => throw new EegException(
                Problem.InvalidBand,
                $"'{item}' is not a band. Use Classic, Niedermeyer, text such as '8-12', a CSV file's path, or rows with Ranges, or Low and High."
            ),
        };

    private static string NameOf(string text) =>
        new[] { nameof(TextbookBands.Classic), nameof(TextbookBands.Niedermeyer) }.FirstOrDefault(name =>
            ChannelSelector.Same(name, text)
        )
        ?? GivenBands.UsersOwn;

    private static Band FromColumns(Row row)
    {
        FrequencyRange[] ranges = row.Text(nameof(Band.Ranges)) is { } text
            ? FrequencyRange.Parse(text)
            :
            [
                FrequencyRange.Create(
                    row.Number(nameof(Band.Low)) ?? 0,
                    row.Number(nameof(Band.High))
                        ?? throw new EegException(Problem.InvalidBand, "A band has a Low and no High.")
                ),
            ];
        var spec = new BandSpec(ranges)
        {
            Channel = row.Text(nameof(Band.Channel)) ?? BandSpec.AllChannels,
            Start = row.Number(nameof(Band.Start)),
            End = row.Number(nameof(Band.End)),
        };

        Feature feature = Feature.BandPower;
        if (
            row.Text(nameof(Band.Feature)) is { } name
            && !(Enum.TryParse(name, ignoreCase: true, out feature) && Enum.IsDefined(feature))
        )
        {
            throw new EegException(
                Problem.InvalidBand,
                $"'{name}' is not a feature. The features are: {Prose.List(Enum.GetNames<Feature>())}."
            );
        }

        return new Band(row.Text(nameof(Band.Method)) ?? GivenBands.UsersOwn, spec, feature)
        {
            Score = row.Number(nameof(Band.Score)) ?? 0,
            Classes = row.Text(nameof(Band.Classes)) ?? "",
            IsFallback = row.Flag(nameof(Band.IsFallback)) ?? false,
            UsedLabels = row.Flag(nameof(Band.UsedLabels)) ?? false,
            Source = row.Text(nameof(Band.Source)) ?? "",
        };
    }
}
