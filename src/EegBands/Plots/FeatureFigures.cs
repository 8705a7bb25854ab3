using OxyPlot;

namespace EegBands;

/// <summary>Class means of features.</summary>
internal static class FeatureFigures
{
    private const int MostPoints = 80;

    /// <summary>A chosen low-level feature over the trial, on its first channel.</summary>
    public static Figure Curves(Band band, TrialSet trials, WorkContext work)
    {
        int channel = band.Spec.ChannelsAmong(trials.Channels, trials[0].Source)[0];
        bool isSlow = band.Feature == Feature.SlowPotential;
        int step = isSlow
            ? Math.Max(1, trials.Length / MostPoints)
            : (int)((FrameAnalyzer.DefaultFrameSeconds * trials.SampleRate) + 1e-9);
        double[][] values = isSlow
            ?
            [
                .. trials.Positions.Select(i =>
                    trials
                        .Stretch(i, channel)
                        .Span.ToArray()
                        .Chunk(step)
                        .Select(piece => (double)piece.Average())
                        .ToArray()
                ),
            ]
            :
            [
                .. LowLevelExtractor
                    .Frames(trials, channel, trials.Whole, work)
                    .Select(trial => trial[FrameAnalyzer.IndexOf(band.Feature)]),
            ];

        // A feature of two frames has one value fewer, and belongs to the later frame.
        int skipped = isSlow ? 0 : (trials.Length / step) - values[0].Length;
        PlotModel model = Chart.Create(
            $"LowLevel: {band.Feature} at {Chart.Label(trials.Channels[channel])}",
            Chart.Axis(Chart.TrialTime, trials.Start, trials.End),
            Chart.Axis(Title(band.Feature))
        );
        foreach ((int label, string name) in Panels.Curves(trials.Classes.Index(), work))
        {
            model.AddCurve(
                name,
                label,
                Matrix
                    .FromRows([.. trials.PositionsOf(label).Select(i => values[i])])
                    .ColumnMeans()
                    .Select((mean, k) => (trials.Start + ((k + skipped + 0.5) * step / trials.SampleRate), mean))
            );
        }

        return new Figure(PlotKind.Feature, model, "Each class's mean over the trial.");
    }

    /// <summary>Rows of power, ratios or features: a panel a quantity, with each label's mean on each channel.</summary>
    public static IEnumerable<Figure> Of(IEnumerable<ChannelRow> rows, WorkContext work)
    {
        var quantities = rows.SelectMany(row =>
                Quantities(row).Select(quantity => (Row: row, quantity.Name, quantity.Axis, quantity.Value))
            )
            .Where(item => item.Value is { } value && double.IsFinite(value))
            .GroupBy(item => (item.Name, item.Axis));
        foreach (var quantity in Panels.Few(quantities, "quantities", work))
        {
            string[] channels = [.. quantity.Select(item => item.Row.Channel).Distinct()];
            PlotModel model = Chart.Create(
                $"{Chart.Label(quantity.Key.Name, 30)} by channel",
                Chart.Axis(quantity.Key.Axis),
                Chart.Names("Channel", channels, 12, downwards: true)
            );
            model.Axes[0].MinimumPadding = model.Axes[0].MaximumPadding = 0.05;
            foreach (
                (int index, var label) in Panels
                    .Curves(
                        quantity.GroupBy(item => item.Row.Label).OrderBy(label => label.Key, StringComparer.Ordinal),
                        work
                    )
                    .Index()
            )
            {
                model
                    .AddCurve(
                        label.Key,
                        index,
                        label
                            .GroupBy(item => Array.IndexOf(channels, item.Row.Channel))
                            .OrderBy(channel => channel.Key)
                            .Select(channel => (channel.Average(item => item.Value!.Value), (double)channel.Key))
                    )
                    .Mark();
            }

            yield return new Figure(PlotKind.Feature, model, "Each label's mean on each channel.");
        }
    }

    private static (string Name, string Axis, double? Value)[] Quantities(ChannelRow row) =>
        row switch
        {
            BandPower power => [(power.Band, "Power (µV², or a share with -Relative)", power.Power)],
            BandRatio ratio => [(nameof(ratio.CombinedIndex), "Combined index (no unit)", ratio.CombinedIndex)],
            SignalFeature features =>
            [
                .. FrameAnalyzer
                    .Features.Append(Feature.SlowPotential)
                    .Select(feature => ($"{feature}", Title(feature), features.Get(feature))),
            ],
            _ => [],
        };

    private static string Title(Feature feature) =>
        feature switch
        {
            Feature.SlowPotential => "Potential (µV)",
            Feature.Rms => "Root mean square (µV)",
            Feature.ZeroCrossingRate => "Zero crossings (1/s)",
            Feature.BandEnergyRatio => "Band energy ratio (no unit)",
            Feature.DeltaSpectrum => "Change of the spectrum (µV)",
            _ => $"{feature} (Hz)",
        };
}
