using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// The band-passed covariance matrix of each trial, computed once for a pool and kept as lower triangles in single
/// precision.
/// </summary>
internal sealed class TrialCovariances
{
    private readonly BandMoments[] _moments;
    private readonly bool _oas;

    /// <param name="trials">The trials.</param>
    /// <param name="band">What to filter.</param>
    /// <param name="oas">Whether each matrix is centred and shrunk by OAS, or is the plain X·Xᵀ / samples.</param>
    /// <param name="work">The context.</param>
    /// <param name="stream">The past of a sliding window.</param>
    public TrialCovariances(TrialSet trials, FilteredBand band, bool oas, WorkContext work, StreamState? stream = null)
    {
        Size = band.Channels.Length;
        _oas = oas;
        _moments = trials.PerEpoch(band.Key<BandMoments>(), all => Compute(all, band, work, stream), work);
    }

    public int Size { get; }

    public Matrix this[int trial] => Unpack(Packed(trial), Size);

    public float[] Packed(int trial) => _oas ? _moments[trial].Shrunk.Packed : _moments[trial].Products;

    public Matrix Mean(int[] trials) => Unpack(PackedMean(trials), Size);

    [MethodImpl(Lanes.Hot)]
    public float[] PackedMean(int[] trials)
    {
        float[] sum = new float[LaneEigenSolver.PackedLength(Size)];
        foreach (int trial in trials)
        {
            SpanMath.Add(sum, Packed(trial), sum);
        }

        SpanMath.Divide(sum, trials.Length, sum);
        return sum;
    }

    /// <summary>The logarithm of each channel's variance (columns) in each trial (rows).</summary>
    public Matrix LogVariances()
    {
        double Variance(BandMoments one, int c) =>
            one.Products[LaneEigenSolver.PackedLength(c + 1) - 1] - ((double)one.Means[c] * one.Means[c]);
        return Matrix.Create(_moments.Length, Size, (trial, c) => Statistics.LogPower(Variance(_moments[trial], c)));
    }

    /// <summary>log(wᵀ·C·w) for each trial (rows) and each filter w (columns).</summary>
    [MethodImpl(Lanes.Hot)]
    public Matrix LogVariances(Matrix filters)
    {
        var result = new Matrix(_moments.Length, filters.Rows);
        float[] variances = new float[filters.Rows];
        if (TryFinish(filters, variances))
        {
            SpanMath.Convert(variances, result.Values);
        }
        else
        {
            using var filtered = new FilteredCovariance(filters);
            for (int trial = 0; trial < _moments.Length; trial++)
            {
                filtered.Variances(Packed(trial), variances);
                SpanMath.Convert(variances, result.Row(trial));
            }
        }

        Statistics.ToLogPowers(result.Values);
        return result;
    }

    /// <summary>W·C·Wᵀ of the only trial, packed.</summary>
    public void Filter(Matrix filters, Span<float> packed)
    {
        if (!TryFinish(filters, packed))
        {
            using var filtered = new FilteredCovariance(filters);
            filtered.Lower(Packed(0), packed);
        }
    }

    private static BandMoments[] Compute(TrialSet trials, FilteredBand band, WorkContext work, StreamState? stream)
    {
        if (trials.Mixing is { } mixing)
        {
            return Mixed(mixing, band, work, stream);
        }

        if (stream?.Finish(band.Key<BandMoments>(), trials, work) is { } begunEarly)
        {
            return begunEarly;
        }

        var signals = new BandSignals(trials, band, work, stream);
        var moments = new BandMoments[trials.Count];
        work.For(
            trials.Count,
            () => new TrialFilter(band, signals),
            (trial, filter) => moments[trial] = BandMoments.Of(filter.Filter(trial), signals.Length, band)
        );
        return moments;
    }

    /// <summary>W·C·Wᵀ, from the covariances of all the channels as they were recorded.</summary>
    private static BandMoments[] Mixed(ChannelMixing mixing, FilteredBand band, WorkContext work, StreamState? stream)
    {
        Matrix weights = mixing.Weights.SelectRows(band.Channels);
        FilteredBand whole = band with { Channels = [.. Enumerable.Range(0, weights.Columns)] };
        using var filtered = new FilteredCovariance(weights);
        BandMoments Mix(BandMoments plain)
        {
            float[] products = new float[LaneEigenSolver.PackedLength(weights.Rows)];
            filtered.Lower(plain.Products, products);
            return new BandMoments(products, filtered.Apply(plain.Means), plain.SampleCount);
        }

        return Array.ConvertAll(new TrialCovariances(mixing.Unmixed, whole, oas: false, work, stream)._moments, Mix);
    }

    [MethodImpl(Lanes.Hot)]
    private static Matrix Unpack(float[] packed, int size)
    {
        var matrix = new Matrix(size, size);
        double[] values = matrix.Values;
        for (int i = 0, at = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                values[(i * size) + j] = values[(j * size) + i] = packed[at++];
            }
        }

        return matrix;
    }

    /// <summary>Of a live window, most of the filters' work may have been done.</summary>
    private bool TryFinish(Matrix filters, Span<float> result)
    {
        EarlyFilters? begun = _moments is [var only] ? Array.Find(only.Begun, some => some.Filters == filters) : null;
        return begun?.TryFinish(_moments[0], result) == true;
    }
}
