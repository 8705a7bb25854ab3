namespace EegBands;

/// <summary>The cells of a profile: bands of two widths around every whole frequency, on every channel.</summary>
internal sealed record ProfileGrid(double[] Frequencies, string[] Channels)
{
    public const double UsualLowest = 2;
    public const double UsualHighest = 43;

    /// <summary>In Hz. The first places the bands, and the second finds weak, wide ones.</summary>
    public static readonly double[] Widths = [2, 4];

    internal int CellCount => Widths.Length * Frequencies.Length * Channels.Length;

    public static bool Fits(TrialSet trials) => trials.SampleRate / 2 >= UsualLowest + 1;

    /// <summary>The whole frequencies within the limits whose narrow band lies below Nyquist.</summary>
    public static double[] Centres(double lowest, double highest, double sampleRate)
    {
        int first = (int)Math.Ceiling(Math.Max(lowest, UsualLowest));
        int last = (int)Math.Floor(Math.Min(highest, (sampleRate / 2) - 1));
        if (last < first)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"No whole frequency of {UsualLowest} Hz or more lies from {lowest} to {highest} Hz ")
                    + Invariant($"and 1 Hz below {sampleRate / 2} Hz, half the sample rate (Nyquist).")
            );
        }

        return [.. Enumerable.Range(first, last - first + 1).Select(hertz => (double)hertz)];
    }

    public static FrequencyRange Around(double centre, int width) =>
        new(Math.Max(0.5, centre - (Widths[width] / 2)), centre + (Widths[width] / 2));

    /// <summary>The channel's place; −1 if there is none of that name.</summary>
    public int PlaceOf(string channel) => Array.FindIndex(Channels, own => ChannelSelector.Same(own, channel));

    /// <summary>A recording without samples, for where only the channels' names are left to place them by.</summary>
    public Recording Layout() =>
        new(new RecordingParts("The profile", 1, [.. Channels.Select(name => new Channel(name))], [], new Lineage("")));

    public int Cell(int width, int frequency, int channel) =>
        (((width * Frequencies.Length) + frequency) * Channels.Length) + channel;

    public (int Width, int Frequency, int Channel) Locate(int cell)
    {
        (int band, int channel) = Math.DivRem(cell, Channels.Length);
        (int width, int frequency) = Math.DivRem(band, Frequencies.Length);
        return (width, frequency, channel);
    }

    /// <summary>Each row less its median over frequency, for each width and channel. Unmeasured cells stay 0.</summary>
    public Matrix Flatten(Matrix rows)
    {
        double[] squares = rows.SquaredColumns();
        var flat = new Matrix(rows.Rows, rows.Columns);
        for (int line = 0; line < Widths.Length * Channels.Length; line++)
        {
            (int width, int channel) = Math.DivRem(line, Channels.Length);
            int[] cells =
            [
                .. Frequencies
                    .Select((_, frequency) => Cell(width, frequency, channel))
                    .Where(cell => squares[cell] != 0),
            ];
            for (int row = 0; row < rows.Rows && cells.Length > 0; row++)
            {
                double median = Statistics.Median(cells.Select(cell => rows[row, cell]));
                Array.ForEach(cells, cell => flat[row, cell] = rows[row, cell] - median);
            }
        }

        return flat;
    }

    /// <summary>The power in dB: a row a trial, a column a cell. It is 0 in bands that are not wanted.</summary>
    public Matrix Measure(
        TrialSet trials,
        WorkContext work,
        Func<FrequencyRange, bool>? isWanted = null,
        bool isPlain = false
    )
    {
        var plan = new FourierPlan(CuedWindow.Of(trials), Frequencies[^1] + (Widths[^1] / 2), trials.SampleRate);
        var fourier = new TrialFourier(trials, plan, work);
        Matrix Band(int index)
        {
            (int width, int frequency) = Math.DivRem(index, Frequencies.Length);
            FrequencyRange range = Around(Frequencies[frequency], width);
            if (isWanted?.Invoke(range) == false)
            {
                return new Matrix(trials.Count, Channels.Length);
            }

            using BandCoefficients plain = fourier.Band(range.Low, range.High);
            if (isPlain)
            {
                return plain.LogPowers();
            }

            using BandCoefficients whitened = plain.Times(plain.Whitener());
            return whitened.LogPowers();
        }

        return Matrix.SideBySide(work.Map(Widths.Length * Frequencies.Length, Band)).Scale(10 / Math.Log(10));
    }
}
