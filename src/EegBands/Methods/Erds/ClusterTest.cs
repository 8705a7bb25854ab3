using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace EegBands;

/// <summary>
/// A cluster-based permutation test (Maris and Oostenveld 2007) on log power after the marker. It controls the chance
/// of any false finding over all the channels tested.
/// </summary>
internal static unsafe class ClusterTest
{
    private const int Permutations = 1000;
    private const double CellAlpha = 0.05;
    private const int RowsPerProduct = 48;

    /// <summary>
    /// For each channel, the clusters whose mass beats all but <paramref name="alpha"/> of the largest ones under
    /// permuted labels.
    /// </summary>
    public static Region[][] Significant(
        ErdsPower power,
        int[] first,
        int[] second,
        int channelCount,
        double alpha,
        WorkContext work
    )
    {
        int[] trials = [.. first, .. second];
        using Scratch members = Memberships(first.Length, second.Length, work.Seed);
        using WorkProgress progress = work.Begin("Permuting clusters", channelCount);
        ChannelClusters[] channels = work.Map(channelCount, channel =>
        {
            progress.Advance();
            Matrix values = power.Values(trials, channel, power.FirstActiveCell);
            return TestChannel(values, power.Centres.Length, members, work.Cancellation);
        });

        double LargestMass(int permutation) => channels.Max(channel => channel.LargestMasses[permutation]);
        double threshold = Statistics.Quantile(Enumerable.Range(1, Permutations).Select(LargestMass), 1 - alpha);
        return [.. channels.Select(channel => channel.Observed.Where(cluster => cluster.Mass > threshold).ToArray())];
    }

    /// <summary>
    /// Row 0 marks the trials of the first class as they are, and each further row is a permutation of it.
    /// </summary>
    private static Scratch Memberships(int firstCount, int secondCount, int seed)
    {
        int n = firstCount + secondCount;

        // With this mark, a row has unit length once it is centred.
        float mark = (float)Math.Sqrt((double)n / firstCount / secondCount);
        var members = new Scratch((Permutations + 1L) * n);
        Random random = SeededRandom.Create(seed, RandomUse.ClusterTest);
        for (int row = 0; row <= Permutations; row++)
        {
            Span<float> marks = members.Slice((long)row * n, n);
            marks[..firstCount].Fill(mark);
            if (row > 0)
            {
                random.Shuffle(marks);
            }
        }

        return members;
    }

    [MethodImpl(Lanes.Hot)]
    private static ChannelClusters TestChannel(Matrix power, int bands, Scratch members, CancellationToken cancellation)
    {
        int n = power.Rows;
        int cells = power.Columns;
        int stride = Lanes.RoundUp(cells);

        // A row of members times one of these columns is that cell's correlation with the class.
        using Scratch values = UnitLogColumns(power, stride);
        using var correlations = new Scratch(RowsPerProduct * stride);
        float criticalCorrelation = CriticalCorrelation(n - 2);
        var finder = new RegionFinder(bands, cells / bands);
        double[] largest = new double[Permutations + 1];
        Region[] observed = [];
        for (int start = 0; start <= Permutations; start += RowsPerProduct)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(RowsPerProduct, Permutations + 1 - start);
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
                ConvertToT(map, criticalCorrelation, n - 2);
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

    /// <summary>Log power in centred columns of unit length. Overwrites <paramref name="power"/>.</summary>
    private static Scratch UnitLogColumns(Matrix power, int stride)
    {
        SpanMath.Max(power.Values, 1e-30, power.Values);
        SpanMath.Log(power.Values);
        Matrix z = Standardizer.Fit(power).Apply(power).Scale(1 / Math.Sqrt(power.Rows));
        var values = new Scratch((long)z.Rows * stride);
        for (int i = 0; i < z.Rows; i++)
        {
            SpanMath.Convert(z.Row(i), values.Slice((long)i * stride, z.Columns));
        }

        return values;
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
