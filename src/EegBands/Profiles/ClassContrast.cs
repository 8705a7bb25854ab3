using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>One independent unit: its class, and its value in every cell.</summary>
internal sealed record Observation(int Label, double[] Values);

/// <summary>
/// How much of each cell's variance the classes explain, within strata. Each stratum's mean is taken off first, so
/// that what differs between recordings, periods or people counts neither as effect nor as noise.
/// </summary>
internal sealed unsafe class ClassContrast
{
    private const int PermutationsOfATask = 48;
    private const double Negligible = 1e-9;

    private readonly int[] _sizes;
    private readonly int _classCount;

    // Combinations of the classes whose centred indicators are orthonormal, a row each. Permutations within strata
    // keep the counts, and so keep these.
    private readonly Matrix _basis;

    public ClassContrast(Observation[][] strata, int classCount)
    {
        _sizes = [.. strata.Select(stratum => stratum.Length)];
        _classCount = classCount;
        Labels = [.. strata.SelectMany(stratum => stratum).Select(unit => unit.Label)];
        Centred = Centre(Matrix.FromRows([.. strata.SelectMany(stratum => stratum).Select(unit => unit.Values)]));

        Matrix indicators = Centre(
            Matrix.Create(Labels.Length, classCount, (unit, label) => Labels[unit] == label ? 1 : 0)
        );
        (double[] values, Matrix vectors) = Eigen.Symmetric(indicators.Scatter());
        int[] kept = [.. Enumerable.Range(0, classCount).Where(k => values[k] > Negligible)];
        _basis = Matrix.Create(kept.Length, classCount, (row, label) =>
            vectors[kept[row], label] / Math.Sqrt(values[kept[row]])
        );

        Matrix projections = Project();
        Norms = [.. SquaredColumns(Centred).Select(Math.Sqrt)];
        Scores =
        [
            .. SquaredColumns(projections)
                .Select((sum, cell) => Norms[cell] > Negligible ? sum / (Norms[cell] * Norms[cell]) : 0),
        ];
        Effects = Combine(_basis.Transpose(), projections);
    }

    public int[] Labels { get; }

    /// <summary>A row a unit, less its stratum's mean.</summary>
    public Matrix Centred { get; }

    /// <summary>The share of each cell's variance that the classes explain.</summary>
    public double[] Scores { get; }

    /// <summary>The least-squares level of each class (rows) in each cell, around zero.</summary>
    public Matrix Effects { get; }

    private double[] Norms { get; }

    /// <summary>The largest score over all cells under each permutation, in rising order.</summary>
    public double[] LargestScores(int permutationCount, WorkContext work)
    {
        // Few pairs have few arrangements, so all are tried. Swapping every pair changes no score.
        bool arePairs = _basis.Rows == 1 && _sizes.All(size => size == 2);
        double others = Math.Pow(2, _sizes.Length - 1) - 1;
        bool triesAll = arePairs && others <= permutationCount;
        permutationCount = triesAll ? (int)others : permutationCount;

        int stride = Lanes.RoundUp(Centred.Columns);
        using Scratch columns = UnitColumns(stride);
        int[][] tasks = [.. Enumerable.Range(0, permutationCount).Chunk(PermutationsOfATask)];
        double[] largest = new double[permutationCount];
        using WorkProgress progress = work.Begin("Permuting the profile", tasks.Length);
        work.For(
            tasks.Length,
            () => new Scratch((long)PermutationsOfATask * _basis.Rows * stride),
            (task, products) =>
            {
                Random random = SeededRandom.Create(work.Seed, RandomUse.Profile, task);
                int[][] draws = [.. tasks[task].Select(draw => triesAll ? Swapped(draw + 1) : Shuffled(random))];
                Permute(draws, columns, products, largest.AsSpan(tasks[task][0], draws.Length));
                progress.Advance();
            }
        );
        Array.Sort(largest);
        return largest;
    }

    private static double[] SquaredColumns(Matrix matrix)
    {
        double[] sums = new double[matrix.Columns];
        for (int row = 0; row < matrix.Rows; row++)
        {
            SpanMath.MultiplyAdd(matrix.Row(row), matrix.Row(row), sums, sums);
        }

        return sums;
    }

    /// <summary>weights · rows.</summary>
    private static Matrix Combine(Matrix weights, Matrix rows)
    {
        var sums = new Matrix(weights.Rows, rows.Columns);
        for (int i = 0; i < weights.Rows; i++)
        {
            for (int j = 0; j < rows.Rows; j++)
            {
                SpanMath.MultiplyAdd(rows.Row(j), weights[i, j], sums.Row(i), sums.Row(i));
            }
        }

        return sums;
    }

    /// <summary>Over the columns of some rows, which are a whole number of vectors long.</summary>
    [MethodImpl(Lanes.Hot)]
    private static float LargestSumOfSquares(float* rows, int rowCount, int stride)
    {
        Vector<float> largest = default;
        for (int column = 0; column < stride; column += Vector<float>.Count)
        {
            Vector<float> sum = default;
            for (int row = 0; row < rowCount; row++)
            {
                Vector<float> values = Vector.Load(rows + (row * stride) + column);
                sum += values * values;
            }

            largest = Vector.MaxNative(largest, sum);
        }

        return SpanMath.Max(new ReadOnlySpan<float>(&largest, Vector<float>.Count));
    }

    private Matrix Project() =>
        Combine(Matrix.Create(_basis.Rows, Labels.Length, (row, unit) => _basis[row, Labels[unit]]), Centred);

    private Matrix Centre(Matrix rows)
    {
        int first = 0;
        foreach (int size in _sizes)
        {
            double[] mean = rows.SelectRows([.. Enumerable.Range(first, size)]).ColumnMeans();
            for (int row = first; row < first + size; row++)
            {
                SpanMath.Subtract(rows.Row(row), mean, rows.Row(row));
            }

            first += size;
        }

        return rows;
    }

    private Scratch UnitColumns(int stride)
    {
        var columns = new Scratch((long)Labels.Length * stride);
        double[] scales = [.. Norms.Select(norm => norm > Negligible ? 1 / norm : 0)];
        double[] scaled = new double[scales.Length];
        for (int unit = 0; unit < Labels.Length; unit++)
        {
            SpanMath.Multiply(Centred.Row(unit), scales, scaled);
            SpanMath.Convert(scaled, columns.Slice((long)unit * stride, scaled.Length));
        }

        return columns;
    }

    [MethodImpl(Lanes.Hot)]
    private void Permute(int[][] draws, Scratch columns, Scratch products, Span<double> largest)
    {
        int units = Labels.Length;
        int rank = _basis.Rows;
        int stride = (int)(columns.Length / units);
        using var designs = new Scratch((long)largest.Length * rank * units);
        for (int draw = 0; draw < largest.Length; draw++)
        {
            int[] labels = draws[draw];
            for (int row = 0; row < rank; row++)
            {
                Span<float> design = designs.Slice((long)((draw * rank) + row) * units, units);
                for (int unit = 0; unit < units; unit++)
                {
                    design[unit] = (float)_basis.Values[(row * _classCount) + labels[unit]];
                }
            }
        }

        var shape = new ProductShape(largest.Length * rank, stride, units);
        MatrixProduct.Multiply(new(designs.Pointer, units, 1), columns.Pointer, products.Pointer, shape);
        for (int draw = 0; draw < largest.Length; draw++)
        {
            largest[draw] = LargestSumOfSquares(products.Pointer + ((long)draw * rank * stride), rank, stride);
        }
    }

    /// <summary>The labels with those pairs swapped whose bit is set.</summary>
    private int[] Swapped(int pattern) => [.. Labels.Select((_, unit) => Labels[unit ^ ((pattern >> (unit / 2)) & 1)])];

    private int[] Shuffled(Random random)
    {
        int[] labels = [.. Labels];
        int first = 0;
        foreach (int size in _sizes)
        {
            random.Shuffle(labels.AsSpan(first, size));
            first += size;
        }

        return labels;
    }
}
