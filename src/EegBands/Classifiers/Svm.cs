namespace EegBands;

/// <summary>How a support vector machine compares two trials.</summary>
public enum SvmKernel
{
    /// <summary>exp(−gamma·|x − y|²).</summary>
    Rbf,

    /// <summary>The dot product.</summary>
    Linear,
}

/// <summary>
/// A support vector machine for each pair of classes, on standardized features. A null gamma is 1 / features.
/// </summary>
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
        SvmMachine[] machines = work.Map(pairs.Length, p =>
        {
            int[] first = pairs[p].Firsts(data.Labels);
            int[] second = pairs[p].Others(data.Labels);
            double slope = Calibration.Slope(HeldOutMargins(x, first, second, gamma, work));
            return Train(x, first, second, gamma, work) with { Slope = slope };
        });
        return new SvmModel(scaler, data.ClassCount, machines);
    }

    /// <summary>One of the consecutive, equal parts of the rows.</summary>
    private static int[] HeldOut(int[] rows, int fold)
    {
        int start = fold * rows.Length / CalibrationFolds;
        int end = (fold + 1) * rows.Length / CalibrationFolds;
        return rows[start..end];
    }

    private SvmMachine Train(Matrix x, int[] first, int[] second, double? gamma, WorkContext work)
    {
        int[] signs = [.. first.Select(_ => 1), .. second.Select(_ => -1)];
        return Smo.Solve(x.SelectRows([.. first, .. second]), signs, gamma, Cost, work.Cancellation);
    }

    /// <summary>
    /// Decisions about trials that a machine has not seen, positive when right. None if a class is too small.
    /// </summary>
    private List<double> HeldOutMargins(Matrix x, int[] first, int[] second, double? gamma, WorkContext work)
    {
        if (Math.Min(first.Length, second.Length) < CalibrationFolds)
        {
            return [];
        }

        List<double> margins = [];
        for (int fold = 0; fold < CalibrationFolds; fold++)
        {
            int[] heldFirst = HeldOut(first, fold);
            int[] heldSecond = HeldOut(second, fold);
            SvmMachine machine = Train(x, [.. first.Except(heldFirst)], [.. second.Except(heldSecond)], gamma, work);
            margins.AddRange(heldFirst.Select(i => machine.Decide(x.Row(i))));
            margins.AddRange(heldSecond.Select(i => -machine.Decide(x.Row(i))));
        }

        return margins;
    }
}
