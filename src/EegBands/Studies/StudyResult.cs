namespace EegBands;

/// <summary>One subject's comparison, as its result file holds it.</summary>
internal sealed record StudyResult(
    string Subject,
    string Fingerprint,
    DataSummary Data,
    string[] Classes,
    string[] Warnings,
    StoredEvaluation[] Evaluations
)
{
    public static StudyResult Of(string subject, string fingerprint, Evaluation[] results) =>
        new(
            subject,
            fingerprint,
            results[0].Details.Data!,
            results[0].Details.Classes,
            results[0].Details.Warnings,
            [.. results.Select(StoredEvaluation.Of)]
        );

    public Evaluation[] ToEvaluations() => [.. Evaluations.Select(stored => stored.ToEvaluation(this))];
}

/// <summary>An evaluation without what all of a subject's share.</summary>
internal sealed record StoredEvaluation(
    string Method,
    string Classifier,
    double Accuracy,
    double StandardDeviation,
    double BalancedAccuracy,
    double Kappa,
    double Auc,
    double Chance,
    double PValue,
    string PValueKind,
    int Trials,
    int Features,
    string Validation,
    bool Optimistic,
    int? Rank,
    double? AdjustedPValue,
    bool? BeatsChance,
    double? PValueVersusClassic,
    bool? BeatsClassic,
    FoldScore[] Folds,
    StoredBand[][] Bands,
    TestPrediction[] Predictions,
    Dictionary<int, double> UnitAccuracies
)
{
    public static StoredEvaluation Of(Evaluation e) =>
        new(
            e.Method,
            e.Classifier,
            e.Accuracy,
            e.StandardDeviation,
            e.BalancedAccuracy,
            e.Kappa,
            e.Auc,
            e.Chance,
            e.PValue,
            e.PValueKind,
            e.Trials,
            e.Features,
            e.Validation,
            e.Optimistic,
            e.Rank,
            e.AdjustedPValue,
            e.BeatsChance,
            e.PValueVersusClassic,
            e.BeatsClassic,
            e.Details.Folds,
            [.. e.Details.Bands.Select(fold => fold.Select(StoredBand.Of).ToArray())],
            e.Details.Predictions,
            new(e.Details.UnitAccuracies)
        );

    public Evaluation ToEvaluation(StudyResult shared) =>
        new()
        {
            Subject = shared.Subject,
            Method = Method,
            Classifier = Classifier,
            Accuracy = Accuracy,
            StandardDeviation = StandardDeviation,
            BalancedAccuracy = BalancedAccuracy,
            Kappa = Kappa,
            Auc = Auc,
            Chance = Chance,
            PValue = PValue,
            PValueKind = PValueKind,
            Trials = Trials,
            Features = Features,
            Validation = Validation,
            Optimistic = Optimistic,
            Rank = Rank,
            AdjustedPValue = AdjustedPValue,
            BeatsChance = BeatsChance,
            PValueVersusClassic = PValueVersusClassic,
            BeatsClassic = BeatsClassic,
            Details = new EvaluationDetails(
                shared.Classes,
                Folds,
                [.. Bands.Select(fold => fold.Select(band => band.ToBand()).ToArray())],
                Predictions
            )
            {
                UnitAccuracies = UnitAccuracies,
                Data = shared.Data,
                Warnings = shared.Warnings,
            },
        };
}
