using System.Numerics.Tensors;

namespace EegBands;

/// <summary>How a support vector machine compares two trials.</summary>
public enum SvmKernel
{
    /// <summary>exp(−gamma·|x − y|²).</summary>
    Rbf,

    /// <summary>The dot product.</summary>
    Linear,
}

/// <summary>A support vector machine for each pair of classes, on standardized features. A null gamma is 1 / features.</summary>
internal sealed record Svm(SvmKernel Kernel = SvmKernel.Rbf, double Cost = 1, double? Gamma = null) : IClassifier
{
    private const int CalibrationFolds = 3;

    public string Name => nameof(Classifier.Svm);

    /// <summary>Multiplies the gamma, for a search around the default.</summary>
    public double GammaFactor { get; init; } = 1;

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Standardizer scaler = Standardizer.Fit(data.Features);
        Matrix x = scaler.Apply(data.Features);
        double? gamma = Kernel == SvmKernel.Linear ? null : GammaFactor * (Gamma ?? (1.0 / x.Columns));
        Contrast[] pairs = Contrast.Pairs(data.ClassCount);
        return new SvmModel(scaler, data.ClassCount, work.Map(pairs.Length, p =>
            {
                int[] first = [.. Enumerable.Range(0, x.Rows).Where(i => data.Labels[i] == pairs[p].First)],
                    second = pairs[p].Others(data.Labels);
                SvmMachine Train(int[] a, int[] b) =>
                    Smo.Solve(
                        x.SelectRows([.. a, .. b]),
                        [.. a.Select(_ => 1), .. b.Select(_ => -1)],
                        gamma,
                        Cost,
                        work.Cancellation
                    );

                // Probabilities are calibrated on decisions about trials that a machine has not seen, in consecutive thirds.
                List<double> margins = [];
                for (
                    int fold = 0;
                    fold < CalibrationFolds && Math.Min(first.Length, second.Length) >= CalibrationFolds;
                    fold++
                )
                {
                    int[] Held(int[] rows) =>
                        rows[(fold * rows.Length / CalibrationFolds)..((fold + 1) * rows.Length / CalibrationFolds)];
                    SvmMachine machine = Train([.. first.Except(Held(first))], [.. second.Except(Held(second))]);
                    margins.AddRange([
                        .. Held(first).Select(i => machine.Decide(x.Row(i))),
                        .. Held(second).Select(i => -machine.Decide(x.Row(i))),
                    ]);
                }

                return Train(first, second) with
                {
                    Slope = Calibration.Slope(margins),
                };
            }));
    }
}

/// <summary>
/// One pair of classes: a positive decision means the first, with probability 1 / (1 + exp(−Slope·decision)). A null gamma is the
/// linear kernel.
/// </summary>
internal sealed record SvmMachine(Matrix Vectors, double[] Coefficients, double Bias, double? Gamma, double Slope = 1)
{
    public static double KernelOf(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double? gamma) =>
        gamma is { } g ? Math.Exp(-g * Math.Pow(TensorPrimitives.Distance(a, b), 2)) : TensorPrimitives.Dot(a, b);

    public double Decide(ReadOnlySpan<double> row)
    {
        double sum = Bias;
        for (int v = 0; v < Vectors.Rows; v++)
        {
            sum += Coefficients[v] * KernelOf(Vectors.Row(v), row, Gamma);
        }

        return sum;
    }
}

internal sealed record SvmModel(Standardizer Scaler, int ClassCount, SvmMachine[] Machines) : ITrainedClassifier
{
    public Matrix Predict(Matrix features)
    {
        Matrix x = Scaler.Apply(features),
            probabilities = new(x.Rows, ClassCount);
        Contrast[] pairs = Contrast.Pairs(ClassCount);
        for (int i = 0; i < x.Rows; i++)
        {
            double[] decisions = [.. Machines.Select(machine => machine.Decide(x.Row(i)))],
                votes = new double[ClassCount];
            foreach ((Contrast pair, double decision) in pairs.Zip(decisions))
            {
                votes[decision > 0 ? pair.First : pair.Second!.Value]++;
            }

            Span<double> row = probabilities.Row(i);
            Contrast.Couple(pairs.Select((pair, p) => (pair, Machines[p].Slope * decisions[p])), row);

            // The vote decides, as in LIBSVM. In the rare close case where the coupling disagrees, the two change places.
            int winner = Statistics.ArgMax(votes),
                likeliest = Statistics.ArgMax(row);
            (row[winner], row[likeliest]) = (row[likeliest], row[winner]);
        }

        return probabilities;
    }
}
