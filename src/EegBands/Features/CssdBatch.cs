using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Fits CSSD filters to several sets of trials at once, an eigenproblem to a vector lane.</summary>
internal static unsafe class CssdBatch
{
    private static readonly SpatialSettings Settings = SpatialSettings.Cssd;

    /// <summary>What <see cref="SpatialFilters.Fit"/> gives for each set, to single precision.</summary>
    public static SpatialFilters[] Fit(FilteredBand band, TrialSet[] sets, WorkContext work)
    {
        int size = band.Channels.Length;
        int[] ranks = Settings.Ranks(size);
        int classes = SpatialSettings.ProblemCount(sets[0].Classes.Length);
        Problem[] problems = [.. sets.SelectMany(set => ProblemsOf(set, band, classes, work))];

        using var solver = new LaneEigenSolver(size);
        using var vectors = new Scratch((long)size * ranks.Length * Lanes.Count);
        List<double[]> filters = [];
        foreach (Problem[] batch in problems.Chunk(Lanes.Count))
        {
            Load(batch, solver);
            solver.Solve(ranks, vectors.Pointer, ranks.Length);
            for (int lane = 0; lane < batch.Length; lane++)
            {
                for (int k = 0; k < ranks.Length; k++)
                {
                    float* first = vectors.Pointer + (k * Lanes.Count) + lane;
                    filters.Add(Scaled(first, ranks.Length * Lanes.Count, batch[lane], size));
                }
            }
        }

        return
        [
            .. filters
                .Chunk(classes * ranks.Length)
                .Select(rows => new SpatialFilters(band, Settings.Oas, Matrix.FromRows(rows))),
        ];
    }

    private static IEnumerable<Problem> ProblemsOf(TrialSet set, FilteredBand band, int classes, WorkContext work)
    {
        var covariances = new TrialCovariances(set, band, Settings.Oas, work);
        for (int label = 0; label < classes; label++)
        {
            int[] rest = [.. set.Positions.Where(i => set.Labels[i] != label)];
            float[] own = Shrunk(covariances.PackedMean(set.PositionsOf(label)), covariances.Size);
            float[] total = Shrunk(covariances.PackedMean(rest), covariances.Size);
            SpanMath.Add(total, own, total);
            yield return new Problem(own, total, Trace(total, covariances.Size));
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static double Trace(float[] packed, int size)
    {
        double trace = 0;
        for (int i = 1; i <= size; i++)
        {
            trace += packed[LaneEigenSolver.PackedLength(i) - 1];
        }

        return trace;
    }

    [MethodImpl(Lanes.Hot)]
    private static float[] Shrunk(float[] packed, int size)
    {
        float target = (float)(Settings.Shrinkage * Trace(packed, size) / size);
        SpanMath.Multiply(packed, (float)(1 - Settings.Shrinkage), packed);
        for (int i = 1; i <= size; i++)
        {
            packed[LaneEigenSolver.PackedLength(i) - 1] += target;
        }

        return packed;
    }

    /// <summary>On one scale, whatever the unit. Spare lanes repeat the last problem.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Load(Problem[] batch, LaneEigenSolver solver)
    {
        nint width = Lanes.Count;
        for (int lane = 0; lane < width; lane++)
        {
            (float[] own, float[] total, double trace) = batch[Math.Min(lane, batch.Length - 1)];
            float factor = trace > 0 ? (float)(1 / trace) : 0;
            float* a = solver.A + lane;
            float* s = solver.S + lane;
            for (int at = 0; at < own.Length; at++)
            {
                a[at * width] = factor * own[at];
                s[at * width] = factor * total[at];
            }
        }
    }

    /// <summary>So that vᵀ·(A + B)·v = 1. Trials without any signal get a filter of zeros.</summary>
    [MethodImpl(Lanes.Hot)]
    private static double[] Scaled(float* first, nint step, Problem problem, int size)
    {
        float[] vector = new float[size];
        double power = 0;
        for (int i = 0; i < size; i++)
        {
            vector[i] = first[i * step];
            ReadOnlySpan<float> row = problem.Total.AsSpan(LaneEigenSolver.PackedLength(i), i + 1);
            power += vector[i] * ((2.0 * SpanMath.Dot(row, vector)) - ((double)row[i] * vector[i]));
        }

        double[] scaled = new double[size];
        if (power > 0 && double.IsFinite(power))
        {
            SpanMath.Convert(vector, scaled);
            SpanMath.Divide(scaled, Math.Sqrt(power), scaled);
        }

        return scaled;
    }

    /// <summary>One class's mean covariance A, and A + B with that of the rest, packed.</summary>
    private sealed record Problem(float[] Own, float[] Total, double Trace);
}
