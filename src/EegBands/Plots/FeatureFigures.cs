using OxyPlot;

namespace EegBands;

/// <summary>Rows of measurements: a panel a quantity, with each label's mean on each channel.</summary>
internal static class FeatureFigures
{
    public static IEnumerable<Figure> Of(IEnumerable<ChannelRow> rows, WorkContext work)
    {
        var quantities = rows.SelectMany(Readings).GroupBy(reading => (reading.Name, reading.AxisTitle));
        return Panels.Few(quantities, "quantities", work).Select(readings => Draw([.. readings], work));
    }

    private static IEnumerable<Reading> Readings(ChannelRow row)
    {
        IEnumerable<PlottedValue> quantities = row switch
        {
            BandPower power => [new PlottedValue(power.Band, "Power (µV², or a share with -Relative)", power.Power)],
            IHasQuantities measured => measured.Quantities(),
            _ => [],
        };
        foreach (PlottedValue quantity in quantities)
        {
            if (quantity.Value is { } value && double.IsFinite(value))
            {
                yield return new Reading(quantity.Name, quantity.AxisTitle, row.Label, row.Channel, value);
            }
        }
    }

    private static Figure Draw(Reading[] readings, WorkContext work)
    {
        string[] channels = [.. readings.Select(reading => reading.Channel).Distinct()];
        PlotModel model = Chart.Create(
            $"{PictureText.Fit(readings[0].Name, 30)} by channel",
            Chart.Axis(readings[0].AxisTitle),
            Chart.Names("Channel", channels, 12, downwards: true)
        );
        model.Axes[0].MinimumPadding = model.Axes[0].MaximumPadding = 0.05;

        var byLabel = readings.GroupBy(reading => reading.Label).OrderBy(label => label.Key, StringComparer.Ordinal);
        IGrouping<string, Reading>[] labels = Panels.Curves(byLabel, work);
        for (int i = 0; i < labels.Length; i++)
        {
            model.AddCurve(labels[i].Key, i, MeansByChannel(labels[i], channels)).Mark();
        }

        return new Figure(PlotKind.Feature, model, "Each label's mean on each channel.");
    }

    private static IEnumerable<(double Mean, double Row)> MeansByChannel(
        IEnumerable<Reading> readings,
        string[] channels
    ) =>
        readings
            .GroupBy(reading => Array.IndexOf(channels, reading.Channel), reading => reading.Value)
            .OrderBy(channel => channel.Key)
            .Select(channel => (channel.Average(), (double)channel.Key));

    private readonly record struct Reading(string Name, string AxisTitle, string Label, string Channel, double Value);
}
