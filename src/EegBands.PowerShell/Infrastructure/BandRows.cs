using System.Collections;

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
        nameof(Band.Name),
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
            bands.AddRange(TablePath(item) is { } path ? ReadTable(path, cmdlet) : ReadOne(item));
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
            IDictionary { Count: > 0 } named when named.Values.Cast<object>().All(IsText) => FromNames(named),
            _ => throw new EegException(
                Problem.InvalidBand,
                $"'{item}' is not a band. Use Classic, Niedermeyer, Individual, text such as '8-12' or 'mu=8-13', "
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

    private static bool IsText(object? value) => value is not null && Row.Unwrap(value) is string;

    /// <summary>A hashtable has no order, so its bands rise by frequency.</summary>
    private static IEnumerable<Band> FromNames(IDictionary named) =>
        named
            .Keys.Cast<object>()
            .SelectMany(name => ReadOne($"{name}={named[name]}"))
            .OrderBy(band => band.Low)
            .ThenBy(band => band.Name, StringComparer.Ordinal);

    private static IEnumerable<Band> ReadTable(string path, PSCmdlet cmdlet)
    {
        string file = Paths.Single(cmdlet, path);
        Band FromLine(Dictionary<string, object> line)
        {
            try
            {
                return FromColumns(new Row(line), isCopy: false);
            }
            catch (EegException error)
            {
                throw new EegException(
                    error.Problem,
                    $"Cannot read '{file}'. Line {line[UserTable.Line]}: {error.Message}",
                    error
                );
            }
        }

        return UserTable.Read(file, KeyColumns, TextColumns, NumberColumns, cmdlet.WriteWarning).Select(FromLine);
    }

    private static string NameOf(string text) =>
        TextbookNames.FirstOrDefault(name => ChannelSelector.Same(name, text)) ?? GivenBands.UsersOwn;

    private static FrequencyRange[] RangesOf(Row row)
    {
        if (row.Text(nameof(Band.Ranges)) is { } text)
        {
            return FrequencyRange.Parse(text);
        }

        double Edge(string column) =>
            row.Number(column)
            ?? throw new EegException(
                Problem.InvalidBand,
                $"The cell {column} is empty, and a band needs a Low and a High."
            );

        return [FrequencyRange.Create(Edge(nameof(Band.Low)), Edge(nameof(Band.High)))];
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
            Name = row.Text(nameof(Band.Name)),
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
