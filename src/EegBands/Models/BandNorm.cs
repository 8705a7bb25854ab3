namespace EegBands;

/// <summary>
/// How far each channel (columns) of each window (rows) is off, in the measure where that is furthest.
/// </summary>
/// <param name="Deviations">In standard deviations of the training data.</param>
/// <param name="Changes">In log power, of the measures that are beyond the limit in deviations.</param>
internal sealed record Oddities(Matrix Deviations, Matrix Changes);

/// <summary>
/// What the training data were like in one band, on some channels. A channel has two measures: its log power, and that
/// of the part which the other channels do not explain. Noise at one electrode shows in the second long before the
/// first.
/// </summary>
/// <param name="Band">What is filtered.</param>
/// <param name="Precision">The inverse of the mean covariance. A row leaves what only its channel has.</param>
/// <param name="Scaler">The means and deviations of all the powers, and then of all the unexplained parts.</param>
internal sealed record BandNorm(FilteredBand Band, Matrix Precision, Standardizer Scaler)
{
    private const double Shrinkage = 1e-3;
    private const double SmallestVariance = 1e-20;

    // In log power. Even the steadiest channel changes by this much from one run to the next.
    private const double SmallestDeviation = 0.15;

    // Channels grow quiet as the gel settles, and those near the eyes and the jaw vary with every blink and swallow.
    private const double ShareOfAFall = 0.5;
    private const double ShareNearArtefacts = 0.4;

    public static BandNorm Fit(FilteredBand band, TrialSet training, WorkContext work)
    {
        var covariances = new TrialCovariances(training, band, oas: false, work);
        Matrix mean = covariances.Mean([.. training.Positions]).Shrink(Shrinkage).AddDiagonal(SmallestVariance);
        Matrix precision = new Cholesky(mean).Whitener().Scatter();
        Standardizer plain = Standardizer.Fit(Measure(covariances, precision, training));
        double[] deviations = [.. plain.Scales.Select(scale => Math.Max(scale, SmallestDeviation))];
        return new BandNorm(band, precision, plain with { Scales = deviations });
    }

    /// <summary>How far each measure (columns) of each window (rows) is from its mean, in log power.</summary>
    public Matrix Changes(TrialSet windows, WorkContext work, StreamState? stream = null) =>
        Measure(new TrialCovariances(windows, Band, oas: false, work, stream), Precision, windows)
            .MinusRow(Scaler.Means);

    /// <summary>Raises each channel's entries to what this band's changes show.</summary>
    public void Raise(Oddities oddities, Matrix changes, bool[] isNearArtefacts, double limit)
    {
        for (int measure = 0; measure < changes.Columns; measure++)
        {
            int channel = Band.Channels[measure % Band.Channels.Length];
            double share = isNearArtefacts[channel] ? ShareNearArtefacts : 1;
            for (int i = 0; i < changes.Rows; i++)
            {
                double change = share * Math.Max(changes[i, measure], -ShareOfAFall * changes[i, measure]);
                double deviations = change / Scaler.Scales[measure];
                oddities.Deviations[i, channel] = Math.Max(oddities.Deviations[i, channel], deviations);
                if (!(deviations < limit))
                {
                    oddities.Changes[i, channel] = Math.Max(oddities.Changes[i, channel], change);
                }
            }
        }
    }

    /// <summary>The largest lasting change of any measure, in log power.</summary>
    public double Drift(TrialSet windows, WorkContext work) => Changes(windows, work).ColumnMeans().Max(Math.Abs);

    public bool IsValidFor(EpochShape shape) =>
        Band.IsValidFor(shape)
        && Precision.IsFiniteOfSize(Band.Channels.Length, Band.Channels.Length)
        && Scaler.Means.IsFiniteOfLength(2 * Band.Channels.Length)
        && Scaler.Scales.IsFiniteOfLength(2 * Band.Channels.Length);

    private static Matrix Measure(TrialCovariances covariances, Matrix precision, TrialSet windows)
    {
        int size = covariances.Size;
        Matrix unexplained = covariances.LogVariances(precision);
        double[] scales = [.. Enumerable.Range(0, size).Select(c => 2 * Math.Log(precision[c, c]))];
        double Power(int i, int c) =>
            Statistics.LogPower(covariances.Packed(i)[LaneEigenSolver.PackedLength(c + 1) - 1]);
        return Matrix.SideBySide([Matrix.Create(windows.Count, size, Power), unexplained.MinusRow(scales)]);
    }
}
