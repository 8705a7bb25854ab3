using EegBands;

[assembly: StoredAs(typeof(LinearModel), "linear")]

namespace EegBands;

/// <summary>The softmax of Weights·x + Biases, with a row of weights a class.</summary>
internal sealed record LinearModel(Matrix Weights, double[] Biases) : ITrainedClassifier
{
    public Matrix Predict(Matrix features)
    {
        Matrix scores = features.TimesTransposed(Weights);
        for (int i = 0; i < scores.Rows; i++)
        {
            SpanMath.Add(scores.Row(i), Biases, scores.Row(i));
            Statistics.Softmax(scores.Row(i));
        }

        return scores;
    }

    public bool IsValidFor(int featureCount, int classCount) =>
        Weights.IsFiniteOfSize(classCount, featureCount) && Biases.IsFiniteOfLength(classCount);
}
