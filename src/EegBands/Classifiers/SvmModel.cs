using EegBands;

[assembly: StoredAs(typeof(SvmModel), "svm")]

namespace EegBands;

/// <summary>
/// One pair of classes: a positive decision means the first, with probability 1 / (1 + exp(−Slope·decision)). A null
/// gamma is the linear kernel.
/// </summary>
internal sealed record SvmMachine(Matrix Vectors, double[] Coefficients, double Bias, double? Gamma, double Slope = 1)
{
    public static double KernelOf(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double? gamma) =>
        gamma is { } g ? Math.Exp(-g * Math.Pow(SpanMath.Distance(a, b), 2)) : SpanMath.Dot(a, b);

    public double Decide(ReadOnlySpan<double> row)
    {
        double sum = Bias;
        for (int v = 0; v < Vectors.Rows; v++)
        {
            sum += Coefficients[v] * KernelOf(Vectors.Row(v), row, Gamma);
        }

        return sum;
    }

    public bool IsValidFor(int featureCount) =>
        Gamma is null or > 0 && Vectors.IsFiniteOfWidth(featureCount) && Coefficients.IsFiniteOfLength(Vectors.Rows);
}

/// <summary>A machine for each of <see cref="Contrast.Pairs"/>, in that order.</summary>
internal sealed record SvmModel(Standardizer Scaler, int ClassCount, SvmMachine[] Machines) : ITrainedClassifier
{
    public Matrix Predict(Matrix features)
    {
        Matrix x = Scaler.Apply(features);
        var probabilities = new Matrix(x.Rows, ClassCount);
        Contrast[] pairs = Contrast.Pairs(ClassCount);
        for (int i = 0; i < x.Rows; i++)
        {
            double[] decisions = [.. Machines.Select(machine => machine.Decide(x.Row(i)))];
            Span<double> row = probabilities.Row(i);
            Contrast.Couple(pairs.Select((pair, p) => (pair, Machines[p].Slope * decisions[p])), row);

            // The vote decides, as in LIBSVM. In the rare close case where the coupling disagrees, the two swap.
            int winner = Vote(pairs, decisions);
            int likeliest = Statistics.ArgMax(row);
            (row[winner], row[likeliest]) = (row[likeliest], row[winner]);
        }

        return probabilities;
    }

    public bool IsValidFor(int featureCount, int classCount)
    {
        long pairCount = (long)classCount * (classCount - 1) / 2;
        return Scaler.IsValidFor(featureCount)
            && ClassCount == classCount
            && Machines.Length == pairCount
            && Machines.All(machine => machine is not null && machine.IsValidFor(featureCount));
    }

    /// <summary>The class that wins the most pairs.</summary>
    private int Vote(Contrast[] pairs, double[] decisions)
    {
        double[] votes = new double[ClassCount];
        foreach ((Contrast pair, double decision) in pairs.Zip(decisions))
        {
            int winner = decision > 0 ? pair.First : pair.Second!.Value;
            votes[winner]++;
        }

        return Statistics.ArgMax(votes);
    }
}
