namespace EegBands;

/// <summary>One band on one channel.</summary>
internal sealed record PowerCell(BandSpec Band, string Channel)
{
    /// <summary>Equal for the same band and channel of different people.</summary>
    public string Key => $"{BandKey} {Channel.ToUpperInvariant()}";

    public string BandKey => Invariant($"{Band.Name ?? Band.RangesText} {Band.Start} {Band.End}");
}

/// <summary>
/// The band power of whole units. Windows that overlap or touch are measured as the stretch they cover.
/// </summary>
internal static class UnitPower
{
    public static PowerCell[] Cells(IEnumerable<BandSpec> bands, TrialSet trials, WorkContext work)
    {
        BandSpec[] given = [.. bands];
        List<PowerCell> cells = [];
        BandSpec[] anchored = IndividualBands.Anchor(given, trials.Epochs.Select(e => new SignalSource(e)), work);
        foreach (BandSpec band in BandSpec.BelowNyquist(ToldApart(anchored, given), trials.SampleRate, work))
        {
            int[] channels = band.ChannelsAmong(trials.Channels, trials[0].Source);
            cells.AddRange(channels.Select(channel => new PowerCell(band, trials.Channels[channel])));
        }

        return [.. cells.DistinctBy(cell => cell.Key)];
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
            WelchPlan plan = welch.Plan(trials.SampleRate, columns.Key.Length);
            double[]?[] densities = Densities(trials, units, columns.Key, plan, work);
            foreach (int column in columns)
            {
                int channel = Array.IndexOf(trials.Channels, cells[column].Channel);
                BinSum sum = cells[column].Band.PowerAmong(bands, plan.Grid);
                for (int unit = 0; unit < units.Length; unit++)
                {
                    double power = densities[(unit * trials.Channels.Length) + channel] is { } bins ? sum.Of(bins) : 0;
                    decibels[unit, column] = power > 0 ? 10 * Math.Log10(power) : double.NaN;
                }
            }
        }

        return decibels;
    }

    /// <summary>By unit, and then by channel.</summary>
    private static double[]?[] Densities(
        TrialSet trials,
        Unit[] units,
        SampleWindow window,
        WelchPlan plan,
        WorkContext work
    )
    {
        int channels = trials.Channels.Length;
        List<Piece>[] pieces = [.. units.Select(unit => Joined(trials, unit, window))];
        Stretch[] StretchesOf(int row) =>
            [.. pieces[row / channels].Select(piece => trials.Stretch(piece.Position, row % channels, piece.Window))];

        return Welch.Estimate(plan, units.Length * channels, StretchesOf, work);
    }

    private static List<Piece> Joined(TrialSet trials, Unit unit, SampleWindow window)
    {
        List<Piece> pieces = [];
        foreach (var unbroken in unit.Positions.GroupBy(i => (trials[i].Source, trials[i].Segment.FirstSample)))
        {
            int[] inTime = [.. unbroken.OrderBy(i => trials[i].FirstSample)];
            pieces.Add(new Piece(inTime[0], window));
            foreach (int position in inTime.Skip(1))
            {
                Piece last = pieces[^1];
                int later = trials[position].FirstSample - trials[last.Position].FirstSample;
                if (later <= last.Window.Length)
                {
                    pieces[^1] = last with { Window = window with { Length = later + window.Length } };
                }
                else
                {
                    pieces.Add(new Piece(position, window));
                }
            }
        }

        return pieces;
    }

    /// <summary>Samples counted from one epoch's start, which may run on through later epochs.</summary>
    private sealed record Piece(int Position, SampleWindow Window);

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
