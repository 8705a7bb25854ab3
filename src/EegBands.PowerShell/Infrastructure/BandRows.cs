namespace EegBands.PowerShell;

/// <summary>
/// Reads what users give as bands: names, ranges as text, Band rows, and copies of those from files and jobs.
/// </summary>
internal static class BandRows
{
    private static readonly string[] TextbookNames =
    [
        nameof(TextbookBands.Classic),
        nameof(TextbookBands.Niedermeyer),
        IndividualBands.Name,
    ];

    private static readonly string[] KeyColumns = [nameof(Band.Ranges), nameof(Band.Low)];

    private static readonly string[] TextColumns =
    [
        nameof(Band.Method),
        nameof(Band.Channel),
        nameof(Band.Ranges),
        nameof(Band.Feature),
        nameof(Band.Classes),
        nameof(Band.IsFallback),
        nameof(Band.UsedLabels),
        nameof(Band.Source),
    ];

    private static readonly string[] NumberColumns =
    [
        nameof(Band.Low),
        nameof(Band.High),
        nameof(Band.Start),
        nameof(Band.End),
        nameof(Band.Score),
    ];

    public static bool IsBand(object item) => item is Band || KeyColumns.Any(new Row(item).Has);

    public static Band[] Read(object? value, PSCmdlet cmdlet)
    {
        List<Band> bands = [];
        foreach (object item in Row.Flatten(value))
        {
            object[] rows = TablePath(item) is { } path ? ReadTable(path, cmdlet) : [item];
            bands.AddRange(rows.SelectMany(ReadOne));
        }

        if (bands.Count == 0)
        {
            throw new EegException(Problem.InvalidBand, "-Band holds no band.");
        }

        return [.. bands];
    }

    public static IEnumerable<Band> ReadOne(object item) =>
        item switch
        {
            Band band => [band],
            string text => TextbookBands.Parse(text).Select(spec => new Band(NameOf(text), spec, Feature.BandPower)),
            _ when IsBand(item) => [FromColumns(new Row(item), IsCopyOfBand(item))],
            _ => throw new EegException(
                Problem.InvalidBand,
                $"'{item}' is not a band. Use Classic, Niedermeyer, Individual, text such as '8-12', "
                    + "a CSV file's path, or rows with Ranges, or Low and High."
            ),
        };

    private static string? TablePath(object item) =>
        item switch
        {
            FileInfo file => file.FullName,
            string text when Path.GetExtension(text).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" => text,
            _ => null,
        };

    private static object[] ReadTable(string path, PSCmdlet cmdlet) =>
        [.. UserTable.Read(Paths.Single(cmdlet, path), KeyColumns, TextColumns, NumberColumns, cmdlet.WriteWarning)];

    private static string NameOf(string text) =>
        TextbookNames.FirstOrDefault(name => ChannelSelector.Same(name, text)) ?? GivenBands.UsersOwn;

    private static FrequencyRange[] RangesOf(Row row)
    {
        if (row.Text(nameof(Band.Ranges)) is { } text)
        {
            return FrequencyRange.Parse(text);
        }

        double low = row.Number(nameof(Band.Low)) ?? 0;
        if (row.Number(nameof(Band.High)) is not { } high)
        {
            throw new EegException(Problem.InvalidBand, "A band has a Low and no High.");
        }

        return [FrequencyRange.Create(low, high)];
    }

    private static Feature FeatureOf(Row row)
    {
        if (row.Text(nameof(Band.Feature)) is not { } name)
        {
            return Feature.BandPower;
        }

        if (!Enum.TryParse(name, ignoreCase: true, out Feature feature) || !Enum.IsDefined(feature))
        {
            throw new EegException(
                Problem.InvalidBand,
                $"'{name}' is not a feature. The features are: {Prose.List(Enum.GetNames<Feature>())}."
            );
        }

        return feature;
    }

    /// <summary>Select-Object keeps the name of the type that it took the columns from.</summary>
    private static bool IsCopyOfBand(object item) =>
        item is PSObject copy
        && copy.TypeNames.Any(name => name.Contains("Selected.EegBands.", StringComparison.Ordinal));

    /// <summary>A row that lost the column is suspect if anything shows that a selection made it.</summary>
    private static bool MayHaveUsedLabels(Row row, bool isCopy)
    {
        if (row.Text(nameof(Band.Method)) is { } method && Enum.GetNames<BandMethod>().Contains(method))
        {
            return MethodCatalog.Create(Enum.Parse<BandMethod>(method)) is not GivenBands;
        }

        return isCopy || row.Has(nameof(Band.Source)) || row.Number(nameof(Band.Score)) > 0;
    }

    private static Band FromColumns(Row row, bool isCopy)
    {
        var spec = new BandSpec(RangesOf(row))
        {
            Channel = row.Text(nameof(Band.Channel)) ?? BandSpec.AllChannels,
            Start = row.Number(nameof(Band.Start)),
            End = row.Number(nameof(Band.End)),
        };
        return new Band(row.Text(nameof(Band.Method)) ?? GivenBands.UsersOwn, spec, FeatureOf(row))
        {
            Score = row.Number(nameof(Band.Score)) ?? 0,
            Classes = row.Text(nameof(Band.Classes)) ?? "",
            IsFallback = row.Flag(nameof(Band.IsFallback)) ?? false,
            UsedLabels = row.Flag(nameof(Band.UsedLabels)) ?? MayHaveUsedLabels(row, isCopy),
            Source = row.Text(nameof(Band.Source)) ?? "",
        };
    }
}
