using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace EegBands;

/// <summary>
/// A cluster-based permutation test (Maris and Oostenveld 2007) on log power after the marker. It controls the chance of any false
/// finding over all the channels tested.
/// </summary>
internal static unsafe class ClusterTest
{
    private const int Permutations = 1000;
    private const double CellAlpha = 0.05;
    private const int RowsPerProduct = 48;

    /// <summary>For each channel, the clusters whose mass beats all but <paramref name="alpha"/> of the largest ones under permuted labels.</summary>
    public static Region[][] Significant(
        ErdsPower power,
        int[] first,
        int[] second,
        int channelCount,
        double alpha,
        WorkContext work
    )
    {
        // Row 0 marks the first class as it is, and each further row a permutation of it.
        int n = first.Length + second.Length;
        using var members = new Scratch((Permutations + 1L) * n);
        Random random = SeededRandom.Create(work.Seed, RandomUse.ClusterTest);
        for (int row = 0; row <= Permutations; row++)
        {
            members.Slice((long)row * n, first.Length).Fill((float)Math.Sqrt((double)n / first.Length / second.Length));
            random.Shuffle(members.Slice((long)row * n, row == 0 ? 0 : n));
        }

        using WorkProgress progress = work.Begin("Permuting clusters", channelCount);
        (Region[] Observed, double[] Largest)[] channels = work.Map(channelCount, channel =>
        {
            progress.Advance();
            return TestChannel(
                power.Values([.. first, .. second], channel, power.FirstActiveCell),
                power.Centres.Length,
                members,
                work.Cancellation
            );
        });
        double threshold = Statistics.Quantile(
            Enumerable.Range(1, Permutations).Select(row => channels.Max(channel => channel.Largest[row])),
            1 - alpha
        );
        return [.. channels.Select(channel => channel.Observed.Where(cluster => cluster.Mass > threshold).ToArray())];
    }

    [MethodImpl(Lanes.Hot)]
    private static (Region[], double[]) TestChannel(
        Matrix power,
        int bands,
        Scratch members,
        CancellationToken cancellation
    )
    {
        // With centred columns of unit length, a row of members times a column is the correlation r with the class, and t follows from r.
        int n = power.Rows,
            cells = power.Columns,
            stride = Lanes.RoundUp(cells);
        TensorPrimitives.Max(power.Values, 1e-30, power.Values);
        TensorPrimitives.Log<double>(power.Values, power.Values);
        Matrix z = Standardizer.Fit(power).Apply(power).Scale(1 / Math.Sqrt(n));
        using Scratch values = new((long)n * stride),
            correlations = new(RowsPerProduct * stride);
        for (int i = 0; i < n; i++)
        {
            TensorPrimitives.ConvertChecked<double, float>(z.Row(i), values.Slice((long)i * stride, cells));
        }

        double critical = StudentT.InvCDF(0, 1, n - 2, 1 - (CellAlpha / 2));
        float smallest = (float)(critical / Math.Sqrt(n - 2 + (critical * critical)));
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
                Span<float> t = correlations.Slice(row * stride, cells);
                foreach (ref float r in t)
                {
                    r = Math.Abs(r) > smallest ? r * MathF.Sqrt((n - 2) / Math.Max(1 - (r * r), 1e-6f)) : 0;
                }

                List<Region> clusters = finder.Take(t, listsCells: start + row == 0);
                observed = start + row == 0 ? [.. clusters] : observed;
                foreach (Region cluster in clusters)
                {
                    largest[start + row] = Math.Max(largest[start + row], cluster.Mass);
                }
            }
        }

        return (observed, largest);
    }
}
