using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace EegBands;

/// <summary>
/// A cluster-based permutation test (Maris and Oostenveld 2007) on log power after the marker. It controls the chance
/// of any false finding over all the channels tested. Its observations are the design's units, less their stratum's
/// mean.
/// </summary>
internal static unsafe class ClusterTest
{
    private const int Permutations = 1000;
    private const double CellAlpha = 0.05;
    private const int RowsPerProduct = 48;

    // Masses are summed in single precision.
    private const double Rounding = 1e-5;

    /// <summary>
    /// For each channel, the clusters that tell the class <paramref name="first"/> from the others in some strata, and
    /// whose mass has a p-value below <paramref name="alpha"/>.
    /// </summary>
    public static Region[][] Significant(ErdsPower power, Unit[][] strata, int first, double alpha, WorkContext work)
    {
        int channelCount = power.ChannelCount;
        if (strata.Length == 0)
        {
            return [.. Enumerable.Repeat<Region[]>([], channelCount)];
        }

        int[][] members = [.. strata.Select(stratum => Array.ConvertAll(stratum, unit => unit.Label == first ? 1 : 0))];
        var arrangements = new Arrangements(members, Permutations, work.Seed, isTwoSided: true);
        using Scratch marks = Marks(members, arrangements);
        int freedom = arrangements.Observed.Length - strata.Length - 1;
        using WorkProgress progress = work.Begin("Permuting clusters", channelCount);
        ChannelClusters[] channels = work.Map(channelCount, channel =>
        {
            progress.Advance();
            Matrix values = LogPowers(power, strata, channel);
            return TestChannel(values, power.Centres.Length, marks, freedom, work.Cancellation);
        });

        double LargestMass(int row) => channels.Max(channel => channel.LargestMasses[row]);
        var largest = new NullDistribution([.. Enumerable.Range(1, arrangements.Count).Select(LargestMass)], Rounding);
        bool IsSignificant(Region cluster) => largest.PValue(cluster.Mass) < alpha;
        return [.. channels.Select(channel => Array.FindAll(channel.Observed, IsSignificant))];
    }

    /// <summary>Row 0 marks the units of the first class as they are, and each further row is an arrangement.</summary>
    private static Scratch Marks(int[][] members, Arrangements arrangements)
    {
        // With this mark, a row has unit length once each stratum is centred.
        float mark = (float)(1 / Math.Sqrt(members.Sum(stratum => stratum.Sum() * (1 - stratum.Average()))));
        int n = arrangements.Observed.Length;
        var marks = new Scratch((arrangements.Count + 1L) * n);
        for (int row = 0; row <= arrangements.Count; row++)
        {
            int[] labels = row == 0 ? arrangements.Observed : arrangements[row - 1];
            Array.ConvertAll(labels, label => label * mark).CopyTo(marks.Slice((long)row * n, n));
        }

        return marks;
    }

    /// <summary>A row a unit: the mean log power of its epochs, less that of its stratum.</summary>
    private static Matrix LogPowers(ErdsPower power, Unit[][] strata, int channel)
    {
        double[] Of(Unit unit)
        {
            Matrix epochs = power.Values(unit.Positions, channel, power.FirstActiveCell);
            SpanMath.Max(epochs.Values, 1e-30, epochs.Values);
            SpanMath.Log(epochs.Values);
            return epochs.Rows == 1 ? epochs.Values : epochs.ColumnMeans();
        }

        Matrix units = Matrix.FromRows([.. strata.SelectMany(stratum => stratum).Select(Of)]);
        return Arrangements.Centre(units, strata);
    }

    [MethodImpl(Lanes.Hot)]
    private static ChannelClusters TestChannel(
        Matrix power,
        int bands,
        Scratch members,
        int freedom,
        CancellationToken cancellation
    )
    {
        int n = power.Rows;
        int rows = (int)(members.Length / n);
        int cells = power.Columns;
        int stride = Lanes.RoundUp(cells);

        // A row of members times one of these columns is that cell's correlation with the class.
        using Scratch values = power.UnitColumns(stride);
        using var correlations = new Scratch(RowsPerProduct * stride);
        float criticalCorrelation = CriticalCorrelation(freedom);
        var finder = new RegionFinder(bands, cells / bands);
        double[] largest = new double[rows];
        Region[] observed = [];
        for (int start = 0; start < rows; start += RowsPerProduct)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(RowsPerProduct, rows - start);
            MatrixProduct.Multiply(
                new(members.Pointer + ((long)start * n), n, 1),
                values.Pointer,
                correlations.Pointer,
                new ProductShape(count, stride, n)
            );
            for (int row = 0; row < count; row++)
            {
                int permutation = start + row;
                Span<float> map = correlations.Slice(row * stride, cells);
                ConvertToT(map, criticalCorrelation, freedom);
                List<Region> clusters = finder.Take(map, listsCells: permutation == 0);
                if (permutation == 0)
                {
                    observed = [.. clusters];
                }

                foreach (Region cluster in clusters)
                {
                    largest[permutation] = Math.Max(largest[permutation], cluster.Mass);
                }
            }
        }

        return new ChannelClusters(observed, largest);
    }

    /// <summary>The correlation beyond which a cell may join a cluster.</summary>
    private static float CriticalCorrelation(int degreesOfFreedom)
    {
        double t = StudentT.InvCDF(0, 1, degreesOfFreedom, 1 - (CellAlpha / 2));
        return (float)(t / Math.Sqrt(degreesOfFreedom + (t * t)));
    }

    /// <summary>t = r·√(df / (1 − r²)) beyond the critical correlation, and 0 within it.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void ConvertToT(Span<float> correlations, float critical, int degreesOfFreedom)
    {
        foreach (ref float r in correlations)
        {
            r = Math.Abs(r) > critical ? r * MathF.Sqrt(degreesOfFreedom / Math.Max(1 - (r * r), 1e-6f)) : 0;
        }
    }

    /// <summary>The clusters under the true labels, and the largest cluster's mass under each permutation.</summary>
    private sealed record ChannelClusters(Region[] Observed, double[] LargestMasses);
}
