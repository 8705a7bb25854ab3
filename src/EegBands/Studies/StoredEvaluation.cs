namespace EegBands;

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
    /// <summary>Null in version 1, which did not check the design.</summary>
    public Support? Support { get; init; }

    public Caveat[] Caveats { get; init; } = [];

    public double? PValueVersusMatched { get; init; }

    public bool? BeatsMatched { get; init; }

    public double? AccuracyQuantile { get; init; }

    public TimePoint[] TimeCourse { get; init; } = [];

    public bool IsOfSavedModel { get; init; }

    /// <summary>Null before version 3.</summary>
    public Controls? Controls { get; init; }

    /// <summary>Null before version 3.</summary>
    public Votes? Votes { get; init; }

    public static StoredEvaluation Of(Evaluation result) =>
        new(
            result.Method,
            result.Classifier,
            result.Accuracy,
            result.StandardDeviation,
            result.BalancedAccuracy,
            result.Kappa,
            result.Auc,
            result.Chance,
            result.PValue,
            result.PValueKind,
            result.Trials,
            result.Features,
            result.Validation,
            result.Optimistic,
            result.Rank,
            result.AdjustedPValue,
            result.BeatsChance,
            result.PValueVersusClassic,
            result.BeatsClassic,
            result.Details.Folds,
            [.. result.Details.Bands.Select(fold => fold.Select(StoredBand.Of).ToArray())],
            result.GetPredictions(),
            new(result.Details.UnitAccuracies)
        )
        {
            Support = result.Details.Support,
            Controls = result.Details.Controls,
            Votes = result.Details.Votes,
            Caveats = result.Details.Caveats,
            PValueVersusMatched = result.PValueVersusMatched,
            BeatsMatched = result.BeatsMatched,
            AccuracyQuantile = result.AccuracyQuantile,
            TimeCourse = result.Details.TimeCourse,
            IsOfSavedModel = result.Details.IsOfSavedModel,
        };

    public Evaluation ToEvaluation(StudyResult shared, DataSummary data) =>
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
            PValueVersusMatched = PValueVersusMatched,
            BeatsMatched = BeatsMatched,
            AccuracyQuantile = AccuracyQuantile,
            Details = new EvaluationDetails(
                shared.Classes,
                Folds,
                [.. Bands.Select(fold => fold.Select(band => band.ToBand()).ToArray())],
                Predictions
            )
            {
                UnitAccuracies = UnitAccuracies,
                Support = Support,
                Controls = Controls,
                Votes = Votes,
                Caveats = Caveats,
                TimeCourse = TimeCourse,
                IsOfSavedModel = IsOfSavedModel,
                Data = data,
                Profile = shared.Profile,
                Spectra = shared.Spectra,
                Attributes = shared.Attributes,
                Warnings = shared.Warnings,
            },
        };
}
