namespace EegBands;

/// <summary>The band power of whole units.</summary>
internal static class UnitPower
{
    /// <summary>The bands as they can be measured in these trials.</summary>
    public static BandSpec[] Bands(BandSpec[] given, TrialSet trials, WorkContext work) =>
        Bands(
            given,
            IndividualBands.Anchor(given, trials.Epochs.Select(e => new SignalSource(e)), work),
            trials.SampleRate,
            work
        );

    /// <summary>The same, once any individual ones are anchored.</summary>
    public static BandSpec[] Bands(BandSpec[] given, BandSpec[] anchored, double sampleRate, WorkContext work) =>
        BandSpec.BelowNyquist([.. ToldApart(anchored, given)], sampleRate, work);

    /// <summary>A row a unit and a column a quantity.</summary>
    public static Matrix Decibels(TrialSet trials, Unit[] units, Quantity[] quantities, WorkContext work)
    {
        PowerCell[] cells = [.. quantities.SelectMany(quantity => quantity.Terms, (_, term) => term.Cell).Distinct()];
        Dictionary<PowerCell, int> columns = cells.Index().ToDictionary(cell => cell.Item, cell => cell.Index);
        Matrix decibels = Decibels(trials, units, cells, work);
        return Matrix.Create(units.Length, quantities.Length, (unit, column) =>
            quantities[column].From(cell => decibels[unit, columns[cell]])
        );
    }

    /// <summary>A row a unit and a column a cell, in dB; NaN where a unit is silent.</summary>
    public static Matrix Decibels(TrialSet trials, Unit[] units, PowerCell[] cells, WorkContext work)
    {
        var decibels = new Matrix(units.Length, cells.Length);
        BandSpec[] bands = [.. cells.Select(cell => cell.Band).Distinct()];
        WelchSettings welch = new WelchSettings().Covering(bands);
        SampleWindow WindowOf(int column) => trials.Window(cells[column].Band.Start, cells[column].Band.End);
        foreach (IGrouping<SampleWindow, int> columns in Enumerable.Range(0, cells.Length).GroupBy(WindowOf))
        {
            var segments = new UnitSegments(trials, units, columns.Key, welch);
            double[]?[][] densities = segments.Densities([.. segments.Pieces.SelectMany(pieces => pieces)], work);
            foreach (int column in columns)
            {
                int channel = Array.IndexOf(trials.Channels, cells[column].Channel);
                BinSum sum = cells[column].Band.PowerAmong(bands, segments.Plan.Grid);
                double Level(double[]?[] piece) => ToDecibels(piece[channel] is { } bins ? sum.Of(bins) : 0);
                int first = 0;
                foreach ((int unit, WelchSegment[][] pieces) in segments.Pieces.Index())
                {
                    decibels[unit, column] = densities.Skip(first).Take(pieces.Length).Average(Level);
                    first += pieces.Length;
                }
            }
        }

        return decibels;
    }

    /// <summary>NaN for no power at all.</summary>
    public static double ToDecibels(double power) => power > 0 ? 10 * Math.Log10(power) : double.NaN;

    /// <summary>Cells go by name, and two sets may each have an Alpha: the second becomes "Alpha 2".</summary>
    private static IEnumerable<BandSpec> ToldApart(BandSpec[] anchored, BandSpec[] given)
    {
        static (string, bool) Meaning(BandSpec band) => (band.RangesText, band.AwaitsAlphaPeak);
        foreach ((BandSpec band, BandSpec asGiven) in anchored.Zip(given))
        {
            List<(string, bool)> namesakes =
            [
                .. given.Where(other => other.Name == asGiven.Name).Select(Meaning).Distinct(),
            ];
            int place = namesakes.IndexOf(Meaning(asGiven));
            yield return band.Name is null || place == 0 ? band : band with { Name = $"{band.Name} {place + 1}" };
        }
    }
}
