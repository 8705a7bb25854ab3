using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Frequencies from <paramref name="Low"/> to <paramref name="High"/> Hz, both included.</summary>
internal readonly partial record struct FrequencyRange(double Low, double High)
{
    /// <summary>Reads <c>8-12</c>, <c>10-25,32-39</c> and, for a single range, decimal commas as in <c>8,5-12,5</c>.</summary>
    public static FrequencyRange[] Parse(string text)
    {
        string[] parts = One().IsMatch(text) ? [text] : text.Split([',', ';']);
        return
        [
            .. parts.Select(part =>
                One().Match(part) is { Success: true } match
                    ? Create(Number(match.Groups[1].Value), Number(match.Groups[2].Value))
                    : throw new EegException(
                        Problem.InvalidBand,
                        $"'{text}' is not a band. Use Classic, Niedermeyer, or Hz as in '8-12' or '10-25,32-39'."
                    )
            ),
        ];
    }

    public static FrequencyRange Create(double low, double high) =>
        low >= 0 && high >= low && double.IsFinite(high)
            ? new FrequencyRange(low, high)
            : throw new EegException(
                Problem.InvalidBand,
                Invariant($"The band {low}-{high} Hz is the wrong way round, or below 0 Hz.")
            );

    public override string ToString() => Invariant($"{Low}-{High}");

    private static double Number(string text) => double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^\s*([0-9]*[.,]?[0-9]+)\s*[-–]\s*([0-9]*[.,]?[0-9]+)\s*(Hz)?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex One();
}

/// <summary>Which frequencies, on which channel, and when.</summary>
internal sealed record BandSpec(FrequencyRange[] Ranges)
{
    public const string AllChannels = "*";

    public BandSpec(double low, double high)
        : this([new FrequencyRange(low, high)]) { }

    /// <summary>A textbook band's name. Such a band is cut at Nyquist, where a user's own would be refused.</summary>
    public string? Name { get; init; }

    public string Channel { get; init; } = AllChannels;

    /// <summary>Seconds from the marker; null for that end of the epoch.</summary>
    public double? Start { get; init; }

    public double? End { get; init; }

    public double Low => Ranges.Min(range => range.Low);

    public double High => Ranges.Max(range => range.High);

    public string RangesText => string.Join(',', Ranges);

    /// <summary>Runs of adjacent bins as ranges.</summary>
    public static BandSpec OfBins(int[] bins, FrequencyGrid grid) =>
        new([
            .. bins.Select((bin, index) => (Bin: bin, Run: bin - index))
                .GroupBy(item => item.Run)
                .Select(run => new FrequencyRange(
                    Math.Round(grid[run.First().Bin], 4),
                    Math.Round(grid[run.Last().Bin], 4)
                )),
        ]);

    /// <summary>The bands as they can be measured at this rate.</summary>
    public static BandSpec[] BelowNyquist(IEnumerable<BandSpec> bands, double rate, WorkContext work)
    {
        List<BandSpec> fitting = [];
        foreach (BandSpec band in bands)
        {
            string problem = Invariant(
                $"The band {band.Name ?? band.RangesText + " Hz"} reaches above {rate / 2} Hz, half the sample rate (Nyquist)"
            );
            if (band.High <= (rate / 2) + 1e-9)
            {
                fitting.Add(band);
                continue;
            }

            if (band.Name is null)
            {
                throw new EegException(Problem.InvalidBand, $"{problem}.");
            }

            if (band.Low < rate / 2)
            {
                fitting.Add(band with { Ranges = [new FrequencyRange(band.Low, rate / 2)] });
            }

            if (double.IsFinite(band.High) || band.Low >= rate / 2)
            {
                work.Warn($"{problem}, and was {(band.Low < rate / 2 ? "cut there" : "left out")}.");
            }
        }

        return [.. fitting];
    }

    public int[] BinsIn(FrequencyGrid grid) =>
        Ranges.SelectMany(range => grid.Within(range.Low, range.High)).Distinct().ToArray() is { Length: > 0 } bins
            ? bins
            : throw new EegException(
                Problem.InvalidBand,
                Invariant(
                    $"The band {RangesText} Hz holds no frequency bin: bins are {grid.Step:0.###} Hz apart. Widen it, or use longer segments."
                )
            );

    /// <summary>The places of the band's channel among those in use. None if the recording has it but it is not in use.</summary>
    public int[] ChannelsAmong(IReadOnlyList<string> inUse, Recording recording)
    {
        string[] patterns =
            Channel.Contains(',') && ChannelSelector.Find(recording.Channels, Channel) < 0
                ? Channel.Split(',')
                : [Channel];
        HashSet<string>? named =
            Channel == AllChannels
                ? null
                : new(
                    ChannelSelector
                        .Select(recording.Channels, patterns, recording.Name)
                        .Select(c => recording.Channels[c].Name),
                    StringComparer.OrdinalIgnoreCase
                );
        return [.. Enumerable.Range(0, inUse.Count).Where(c => named?.Contains(inUse[c]) ?? true)];
    }
}
