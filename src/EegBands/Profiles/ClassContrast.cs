using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>One independent unit: its class, and its value in every cell.</summary>
internal sealed record Observation(int Label, double[] Values);

/// <summary>
/// How much of each cell's variance the classes explain, within strata. Each stratum's mean is taken off first, so
/// that what differs between recordings, periods or people counts neither as effect nor as noise.
/// </summary>
internal sealed unsafe class ClassContrast : CellContrast
{
    private const int PermutationsOfATask = 48;
    private const double Negligible = 1e-9;

    // Permuted scores are summed in single precision.
    private const double Rounding = 1e-5;

    private readonly int[][] _strata;
    private readonly int _classCount;

    // Combinations of the classes whose centred indicators are orthonormal, a row each. Permutations within strata
    // keep the counts, and so keep these.
    private readonly Matrix _basis;

    private readonly int _borrowedFreedom;

    // Each cell's own sum of squares over that with the borrowed one.
    private readonly double[] _ownShares;

    /// <param name="strata">The units.</param>
    /// <param name="classCount">The number of classes.</param>
    /// <param name="borrowedFreedom">
    /// How many degrees of freedom each cell's variance borrows from the median cell, as in a moderated t. With few
    /// units, the largest score would otherwise be that of a cell whose variance is tiny by luck. It uses no labels.
    /// </param>
    public ClassContrast(Observation[][] strata, int classCount, int borrowedFreedom = 0)
    {
        _borrowedFreedom = borrowedFreedom;
        _strata = [.. strata.Select(stratum => stratum.Select(unit => unit.Label).ToArray())];
        _classCount = classCount;
        Labels = [.. _strata.SelectMany(labels => labels)];
        Matrix units = Matrix.FromRows([.. strata.SelectMany(stratum => stratum).Select(unit => unit.Values)]);
        Centred = Arrangements.Centre(units, _strata);

        Matrix indicators = Matrix.Create(Labels.Length, classCount, (unit, label) => Labels[unit] == label ? 1 : 0);
        Arrangements.Centre(indicators, _strata);
        (double[] values, Matrix vectors) = Eigen.Symmetric(indicators.Scatter());
        int[] kept = [.. Enumerable.Range(0, classCount).Where(k => values[k] > Negligible)];
        _basis = Matrix.Create(kept.Length, classCount, (row, label) =>
            vectors[kept[row], label] / Math.Sqrt(values[kept[row]])
        );

        Matrix projections = Project();
        double Share(double explained, double total) => total > Negligible * Negligible ? explained / total : 0;
        double[] totals = Centred.SquaredColumns();
        double borrowed =
            borrowedFreedom == 0
                ? 0
                : borrowedFreedom
                    * Statistics.Median(totals.Where(total => total > 0).DefaultIfEmpty())
                    / (Labels.Length - strata.Length);
        _ownShares = [.. totals.Select(total => Share(total, total + borrowed))];
        Scores =
        [
            .. projections.SquaredColumns().Zip(totals, (explained, total) => Share(explained, total + borrowed)),
        ];
        Effects = _basis.Transpose().Times(projections);
    }

    public int[] Labels { get; }

    public override int[] Compared => [.. Labels.Distinct().Order()];

    public override Matrix Centred { get; }

    public override double[] Scores { get; }

    public override Matrix Effects { get; }

    public override int Freedom => Labels.Length - _strata.Length - _basis.Rows + _borrowedFreedom;

    public override double[] FittedAt(int cell) => [.. Labels.Select(label => Effects[label, cell])];

    public override CellContrast With(Matrix values)
    {
        List<Observation[]> strata = [];
        int first = 0;
        foreach (int[] labels in _strata)
        {
            strata.Add([.. labels.Select((label, unit) => new Observation(label, values.Row(first + unit).ToArray()))]);
            first += labels.Length;
        }

        return new ClassContrast([.. strata], _classCount, _borrowedFreedom);
    }

    public override double[] ErrorsOfDifferences()
    {
        int[] classes = [.. Labels.Distinct()];
        double Spread(int a, int b) =>
            Enumerable.Range(0, _basis.Rows).Sum(row => Math.Pow(_basis[row, a] - _basis[row, b], 2));
        double spread = (from a in classes from b in classes where a < b select Spread(a, b)).Average();
        return
        [
            .. Centred
                .SquaredColumns()
                .Zip(Scores, _ownShares)
                .Select(cell =>
                    Math.Sqrt(
                        spread * cell.First / Math.Max(cell.Third, Negligible) * Math.Max(0, 1 - cell.Second) / Freedom
                    )
                ),
        ];
    }

    public override NullDistribution LargestScores(CellContrast? beside, int permutationCount, WorkContext work)
    {
        double[] largest = LargestScores(permutationCount, work);
        if (beside is ClassContrast other)
        {
            largest = [.. largest.Zip(other.LargestScores(permutationCount, work), Math.Max)];
        }

        return new NullDistribution(largest, Rounding);
    }

    private double[] LargestScores(int permutationCount, WorkContext work)
    {
        var arrangements = new Arrangements(_strata, permutationCount, work.Seed, isTwoSided: true);

        int stride = Lanes.RoundUp(Centred.Columns);
        using Scratch columns = Centred.UnitColumns(stride);
        float[] scales = [.. _ownShares.Select(share => (float)Math.Sqrt(share))];
        for (int unit = 0; unit < Labels.Length && _borrowedFreedom > 0; unit++)
        {
            Span<float> row = columns.Slice((long)unit * stride, scales.Length);
            SpanMath.Multiply(row, scales, row);
        }

        int[][] tasks = [.. Enumerable.Range(0, arrangements.Count).Chunk(PermutationsOfATask)];
        double[] largest = new double[arrangements.Count];
        using WorkProgress progress = work.Begin("Permuting the profile", tasks.Length);
        work.For(
            tasks.Length,
            () => new Scratch((long)PermutationsOfATask * _basis.Rows * stride),
            (task, products) =>
            {
                int[][] draws = [.. tasks[task].Select(draw => arrangements[draw])];
                Permute(draws, columns, products, largest.AsSpan(tasks[task][0], draws.Length));
                progress.Advance();
            }
        );
        return largest;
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

    private Matrix Project() => _basis.SelectColumns(Labels).Times(Centred);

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
}
