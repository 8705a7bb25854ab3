using System.Numerics;

namespace EegBands;

/// <summary>
/// One linear model for every column of a table of people. A person counts in the columns that they have.
/// </summary>
internal sealed class CohortModel
{
    // Permuted statistics are summed in single precision.
    private const double Rounding = 1e-4;

    private readonly Predictors _predictors;
    private readonly Matrix _values;
    private readonly List<Part> _parts = [];

    /// <param name="predictors">What is tested and allowed for.</param>
    /// <param name="contrasts">Which groups are set against each other.</param>
    /// <param name="values">A row a person; NaN where they have no value.</param>
    public CohortModel(Predictors predictors, (int Later, int Earlier)[] contrasts, Matrix values)
    {
        _predictors = predictors;
        _values = values;
        Residuals = new Matrix(values.Rows, values.Columns);
        Estimates = new Estimate[values.Columns][];
        int[] Present(int column) =>
            [.. Enumerable.Range(0, values.Rows).Where(person => double.IsFinite(values[person, column]))];
        foreach (
            IGrouping<IndexKey, int> alike in Enumerable
                .Range(0, values.Columns)
                .GroupBy(column => new IndexKey(Present(column)))
        )
        {
            int[] people = Present(alike.First());
            LeastSquares? model = people.Length > 0 ? LeastSquares.Fit(predictors, contrasts, people) : null;
            foreach (int column in alike)
            {
                double[] own = Array.ConvertAll(people, person => values[person, column]);
                Estimates[column] = model?.Estimates(own)
                    ?? [.. contrasts.Select(_ => new Estimate(double.NaN, people.Length))];
                foreach ((int person, double residual) in people.Zip(model?.Residuals(own) ?? []))
                {
                    Residuals[person, column] = residual;
                }
            }

            if (model is not null)
            {
                _parts.Add(
                    new Part(
                        model,
                        people,
                        [.. alike.Chunk(Vector<float>.Count).Select(columns => Block(people, columns))]
                    )
                );
            }
        }
    }

    /// <summary>By column, and then by contrast. The value is NaN where too few people have the column.</summary>
    public Estimate[][] Estimates { get; }

    /// <summary>What the covariates leave of each value; 0 for a missing one.</summary>
    public Matrix Residuals { get; }

    /// <summary>
    /// The largest size of t over all columns and contrasts, without an effect. Residuals that change places are right
    /// for skewed values, and residuals that change signs for unequal variances. A result must pass both.
    /// </summary>
    /// <param name="count">How many of each to draw.</param>
    /// <param name="scale">Turns a t into the caller's statistic.</param>
    /// <param name="work">The context.</param>
    public NullDistribution LargestT(int count, Func<double, double> scale, WorkContext work)
    {
        int[] everyone = [.. Enumerable.Range(0, _values.Rows)];
        double Largest(Func<int[], int[]> places, Func<int, double> sign) =>
            scale(
                _parts
                    .Select(part =>
                        part.Model.LargestT(
                            part.Blocks,
                            places(part.People),
                            Array.ConvertAll(part.People, person => sign(person))
                        )
                    )
                    .DefaultIfEmpty()
                    .Max()
            );

        var orders = new Arrangements([everyone], count, work.Seed);
        var flips = Arrangements.OfSigns(everyone.Length, count, work.Seed);
        double Permuted(int[] order) => Largest(people => PlacesAmong(people, order), _ => 1);
        double Flipped(int[] pairs) =>
            Largest(people => everyone[..people.Length], person => Arrangements.SignOf(pairs, person));
        return new NullDistribution(orders.Statistics("Permuting the people", Permuted, work), Rounding)
        {
            Other = new NullDistribution(flips.Statistics("Turning signs", Flipped, work), Rounding),
        };
    }

    /// <summary>
    /// Cohen's d over the pooled deviation within the groups, or for a number the partial correlation.
    /// </summary>
    public EffectSize? EffectSizeOf(int column, int contrast)
    {
        Estimate estimate = Estimates[column][contrast];
        if (!estimate.HasError)
        {
            return null;
        }

        Variable by = _predictors.By;
        int[] people = [.. Enumerable.Range(0, _values.Rows).Where(person => double.IsFinite(_values[person, column]))];
        if (!by.IsNumber)
        {
            double[][] groups =
            [
                .. people
                    .GroupBy(person => by.Values[person], person => _values[person, column])
                    .Select(group => group.ToArray()),
            ];
            double squares = groups.Sum(group => (group.Length - 1) * Math.Pow(Statistics.StandardDeviation(group), 2));
            return EffectSize.OfDifference(estimate, Math.Sqrt(squares / (people.Length - groups.Length)));
        }

        List<double[]> nuisance = LeastSquares.Basis([.. _predictors.Nuisance(people)]);
        double[] score = LeastSquares.Without(Array.ConvertAll(people, person => by.Values[person]), nuisance);
        double r = MathNet.Numerics.Statistics.Correlation.Pearson(
            score,
            people.Select(person => Residuals[person, column])
        );
        return EffectSize.OfCorrelation(r, people.Length - nuisance.Count - 1);
    }

    /// <summary>The order of everyone, kept to some of them.</summary>
    private static int[] PlacesAmong(int[] people, int[] order)
    {
        if (people.Length == order.Length)
        {
            return order;
        }

        int[] places = [.. Enumerable.Range(0, people.Length)];
        Array.Sort(Array.ConvertAll(people, person => order[person]), places);
        return places;
    }

    private ResidualBlock Block(int[] people, int[] columns)
    {
        float[] lanes = new float[Vector<float>.Count];
        Vector<float> Of(int person)
        {
            for (int lane = 0; lane < columns.Length; lane++)
            {
                lanes[lane] = (float)Residuals[person, columns[lane]];
            }

            return new Vector<float>(lanes);
        }

        Variable by = _predictors.By;
        return new ResidualBlock(
            Array.ConvertAll(people, Of),
            Array.ConvertAll(people, person => by.IsNumber ? 0 : (int)by.Values[person])
        );
    }

    /// <summary>The columns that the same people have.</summary>
    private sealed record Part(LeastSquares Model, int[] People, ResidualBlock[] Blocks);
}
