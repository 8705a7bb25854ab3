using OxyPlot;

namespace EegBands;

/// <summary>Time-frequency maps.</summary>
internal static class ErdsFigures
{
    /// <summary>The maps with the most significant cells come first, and all of a kind share their colours.</summary>
    public static IEnumerable<Figure> Of(IEnumerable<ErdsMap> maps, WorkContext work)
    {
        ErdsMap[] shown = Panels.Few(
            maps.GroupBy(map => map.Channel)
                .OrderByDescending(channel => channel.Max(map => map.SignificantShare))
                .SelectMany(channel => channel),
            "maps",
            work
        );
        foreach (ErdsMap map in shown)
        {
            ErdsCell[] cells = map.GetCells();
            bool isErds = map.Measure == ErdsMeasure.Erds,
                isSigned = isErds || map.IsDifference;
            double scale = isErds ? 100 : 1,
                largest =
                    scale
                    * shown
                        .Where(other => (other.Measure, other.IsDifference) == (map.Measure, map.IsDifference))
                        .SelectMany(other => other.GetCells())
                        .Max(cell => Math.Abs(cell.Value));
            var heat = new HeatMap(Middles(map.Times), [.. map.Frequencies], (t, f) =>
                scale * cells[(f * map.Times.Count) + t].Value
            )
            {
                IsSigned = isSigned,
                Range = (isSigned ? -largest : 0, largest),
            };
            PlotModel model = heat.Draw(
                $"{Chart.Label(map.Label, 30)} at {Chart.Label(map.Channel)}",
                Chart.TrialTime,
                Chart.Frequency,
                (isErds, map.IsDifference) switch
                {
                    (true, false) => "ERDS (%)",
                    (true, true) => "ERDS difference (%)",
                    (false, false) => "Power (µV²)",
                    _ => "Power difference (µV²)",
                }
            );
            Outline(
                model,
                heat,
                [
                    .. cells
                        .Index()
                        .Where(cell => cell.Item.IsSignificant)
                        .Select(cell => (cell.Index % map.Times.Count, cell.Index / map.Times.Count)),
                ]
            );
            yield return new Figure(
                PlotKind.ErdsMap,
                model,
                "Power over frequency and time. Significant cells are outlined."
            );
        }
    }

    /// <summary>The difference map behind one band, with the regions and all the bands of its channel.</summary>
    public static Figure Behind(Band band, IEnumerable<Band> bands, int channel, ErdsRegions evidence, TrialSet trials)
    {
        ErdsPower power = evidence.Power;
        int problem = Array.FindIndex(evidence.Contrasts, contrast =>
            contrast.Describe(trials.Classes) == band.Classes
        );
        Contrast contrast = evidence.Contrasts[problem];
        double[] Mean(int[] members) => power.Values(power.Usable(members), channel).ColumnMeans();
        bool isErds = evidence.Measure == ErdsMeasure.Erds;
        double[] difference =
        [
            .. Mean(trials.PositionsOf(contrast.First))
                .Zip(Mean(contrast.Others(trials.Labels)), (a, b) => isErds ? 100 * (a - b) : 10 * Math.Log10(a / b)),
        ];

        var heat = new HeatMap(Middles(power.Times), power.Centres, (t, f) => difference[(f * power.Times.Length) + t])
        {
            IsSigned = true,
        };
        PlotModel model = heat.Draw(
            $"Erds: {Chart.Label(band.Classes, 26)} at {Chart.Label(trials.Channels[channel], 14)}",
            Chart.TrialTime,
            Chart.Frequency,
            isErds ? "ERDS difference (%)" : "Power ratio (dB)"
        );
        int active = power.Times.Length - power.FirstActiveCell;
        Region[] regions = evidence.Regions[problem][band.Channel == BandSpec.AllChannels ? 0 : channel];
        Outline(
            model,
            heat,
            [
                .. regions
                    .SelectMany(region => region.Cells)
                    .Select(cell => (power.FirstActiveCell + (cell % active), cell / active)),
            ]
        );

        (double start, double end) = (power.Times[0], power.Times[^1] + ErdsPower.CellSeconds);
        model.AddSegments(
            bands
                .Where(other => (other.Channel, other.Classes) == (band.Channel, band.Classes))
                .SelectMany(other => new[] { other.Low, other.High })
                .Select(edge => (start, edge, end, edge)),
            Chart.Ink,
            band.IsFallback ? "Fallback band" : "Band edges",
            dashed: true
        );
        return new Figure(
            PlotKind.ErdsMap,
            model,
            "How the classes differ over frequency and time. The regions that passed the test are outlined."
        );
    }

    private static double[] Middles(IEnumerable<double> starts) =>
        [.. starts.Select(start => start + (ErdsPower.CellSeconds / 2))];

    /// <summary>Draws each side of a cell that has no marked neighbour. Cells are 1 Hz high.</summary>
    private static void Outline(PlotModel model, HeatMap heat, HashSet<(int Time, int Row)> marked)
    {
        const double HalfTime = ErdsPower.CellSeconds / 2;
        (int Time, int Row)[] sides = [(-1, 0), (1, 0), (0, -1), (0, 1)];
        model.AddSegments(
            from cell in marked
            from side in sides
            where !marked.Contains((cell.Time + side.Time, cell.Row + side.Row))
            let x = heat.X[cell.Time] + (side.Time * HalfTime)
            let y = heat.Y[cell.Row] + (side.Row * 0.5)
            select (x - (side.Row * HalfTime), y - (side.Time * 0.5), x + (side.Row * HalfTime), y + (side.Time * 0.5)),
            Chart.Ink,
            marked.Count > 0 ? "Significant" : null
        );
    }
}
