using System.Numerics.Tensors;

namespace EegBands;

/// <summary>A weighted Gaussian, whose log density is LogScale − ½·|Whitener·(x − Mean)|² up to a constant.</summary>
internal sealed record GaussianComponent(double LogScale, double[] Mean, Matrix Whitener)
{
    public static GaussianComponent Create(double weight, double[] mean, Matrix covariance)
    {
        var factor = new Cholesky(covariance);
        return new GaussianComponent(Math.Log(weight) - (factor.LogDeterminant / 2), mean, factor.Whitener());
    }
}

/// <summary>One or more Gaussians a class over standardized features. Classes have equal priors.</summary>
internal sealed record MixtureModel(Standardizer Scaler, GaussianComponent[][] Classes) : ITrainedClassifier
{
    public Matrix Predict(Matrix features)
    {
        Matrix x = Scaler.Apply(features),
            scores = new(x.Rows, Classes.Length);
        for (int k = 0; k < Classes.Length; k++)
        {
            GaussianComponent[] components = Classes[k];
            Matrix[] whitened =
            [
                .. components.Select(component => x.MinusRow(component.Mean).TimesTransposed(component.Whitener)),
            ];
            for (int i = 0; i < x.Rows; i++)
            {
                scores[i, k] = Statistics.Softmax([
                    .. components.Select(
                        (component, m) =>
                            component.LogScale - (TensorPrimitives.SumOfSquares<double>(whitened[m].Row(i)) / 2)
                    ),
                ]);
            }
        }

        for (int i = 0; i < x.Rows; i++)
        {
            Statistics.Softmax(scores.Row(i));
        }

        return scores;
    }
}
