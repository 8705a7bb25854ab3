using EegBands;

[assembly: StoredAs(typeof(MixtureModel), "mixture")]

namespace EegBands;

/// <summary>A weighted Gaussian, whose log density is LogScale − ½·|Whitener·(x − Mean)|² up to a constant.</summary>
internal sealed record GaussianComponent(double LogScale, double[] Mean, Matrix Whitener)
{
    public static GaussianComponent Create(double weight, double[] mean, Matrix covariance)
    {
        var factor = new Cholesky(covariance);
        return new GaussianComponent(Math.Log(weight) - (factor.LogDeterminant / 2), mean, factor.Whitener());
    }

    /// <summary>The log density of each row.</summary>
    public double[] LogDensities(Matrix rows)
    {
        Matrix whitened = rows.MinusRow(Mean).TimesTransposed(Whitener);
        double[] densities = new double[rows.Rows];
        for (int i = 0; i < densities.Length; i++)
        {
            densities[i] = LogScale - (SpanMath.SumOfSquares(whitened.Row(i)) / 2);
        }

        return densities;
    }

    public bool IsValidFor(int featureCount) =>
        Mean.IsFiniteOfLength(featureCount) && Whitener.IsFiniteOfSize(featureCount, featureCount);
}

/// <summary>One or more Gaussians a class over standardized features. Classes have equal priors.</summary>
internal sealed record MixtureModel(Standardizer Scaler, GaussianComponent[][] Classes) : ITrainedClassifier
{
    public Matrix Predict(Matrix features)
    {
        Matrix x = Scaler.Apply(features);
        var scores = new Matrix(x.Rows, Classes.Length);
        for (int k = 0; k < Classes.Length; k++)
        {
            double[][] logDensities = [.. Classes[k].Select(component => component.LogDensities(x))];
            for (int i = 0; i < x.Rows; i++)
            {
                // Softmax returns the log of the summed exponentials, which is the mixture's log density.
                scores[i, k] = Statistics.Softmax([.. logDensities.Select(component => component[i])]);
            }
        }

        for (int i = 0; i < x.Rows; i++)
        {
            Statistics.Softmax(scores.Row(i));
        }

        return scores;
    }

    public bool IsValidFor(int featureCount, int classCount)
    {
        bool IsValidMixture(GaussianComponent[]? components) =>
            components is { Length: > 0 }
            && components.All(component => component is not null && component.IsValidFor(featureCount));

        return Scaler.IsValidFor(featureCount) && Classes.Length == classCount && Classes.All(IsValidMixture);
    }
}
