using System.Text.Json.Serialization;

namespace EegBands;

/// <summary>The result of one fold.</summary>
/// <param name="Fold">Its number, from 1. Repeats count on.</param>
/// <param name="Accuracy">The fraction of its test epochs that were classified correctly.</param>
/// <param name="TrainCount">The epochs trained on, after the guard gap.</param>
/// <param name="TestCount">The epochs tested.</param>
/// <param name="Features">The number of features.</param>
public sealed record FoldScore(int Fold, double Accuracy, int TrainCount, int TestCount, int Features);

/// <summary>What was predicted for one test epoch.</summary>
/// <param name="Fold">The fold that tested it.</param>
/// <param name="Recording">The name of its recording.</param>
/// <param name="Trial">Its trial's number.</param>
/// <param name="Onset">When its samples begin, in seconds in the recording.</param>
/// <param name="Actual">Its true class.</param>
/// <param name="Predicted">The predicted class.</param>
/// <param name="Probability">How likely the prediction is to be right, calibrated within the training trials.</param>
public sealed record TestPrediction(
    int Fold,
    string Recording,
    int Trial,
    double Onset,
    string Actual,
    string Predicted,
    double Probability
)
{
    /// <summary>Who was recorded; empty when unknown.</summary>
    [JsonIgnore]
    public string Subject { get; internal init; } = "";
}

/// <summary>One cell of a confusion matrix.</summary>
/// <param name="Actual">The true class.</param>
/// <param name="Predicted">The predicted class.</param>
/// <param name="Count">The number of predictions.</param>
public sealed record ConfusionCount(string Actual, string Predicted, int Count);

/// <summary>What a test rests on. Study results store it.</summary>
/// <param name="Kind">What the independent units are.</param>
/// <param name="Units">How many of them bear on the question.</param>
/// <param name="EffectiveCount">How many independent predictions would leave the accuracy as uncertain.</param>
/// <param name="SmallestPValue">What even a perfect result would get from the design.</param>
internal sealed record Support(UnitKind Kind, int Units, double EffectiveCount, double SmallestPValue)
{
    /// <summary>The uncorrected p-value that the result needed. Null before version 3.</summary>
    public double? Level { get; init; }

    /// <summary>What a confounded design cannot tell the classes from.</summary>
    public string Confounder { get; init; } = Confounders.Drift;

    public override string ToString() => Kind.Count(Units);
}

/// <summary>The bulk behind an evaluation. <paramref name="Bands"/> holds each fold's.</summary>
internal sealed record EvaluationDetails(
    string[] Classes,
    FoldScore[] Folds,
    Band[][] Bands,
    TestPrediction[] Predictions
)
{
    /// <summary>The predictions with calibrated probabilities; null if they have those already.</summary>
    public Lazy<TestPrediction[]>? Calibrated { get; init; }

    public TimePoint[] TimeCourse { get; init; } = [];

    /// <summary>The fraction right in each independent unit, for paired tests between methods.</summary>
    public IReadOnlyDictionary<int, double> UnitAccuracies { get; init; } = new Dictionary<int, double>();

    /// <summary>Null where the design is confounded, and before version 3 of a study result.</summary>
    public Votes? Votes { get; init; }

    /// <summary>Null for a result that was stored before designs were checked.</summary>
    public Support? Support { get; init; }

    /// <summary>What the test itself raised. <see cref="StandingCaveats"/> adds the rest.</summary>
    public Caveat[] Caveats { get; init; } = [];

    /// <summary>Null for a result that was stored before the eyes and the muscles were measured.</summary>
    public Controls? Controls { get; init; }

    public DataSummary? Data { get; init; }

    /// <summary>The warnings that were given along the way.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>
    /// What was tested, for a report or a model to fit again. A saved model or stored result has none.
    /// </summary>
    public Recipe? Recipe { get; init; }

    /// <summary>The trials, folds and settings. A stored result has none.</summary>
    public TestDesign? Design { get; init; }

    /// <summary>The profile that a study stored in their place.</summary>
    public ProfileSummary? Profile { get; init; }

    /// <summary>Likewise. Null before version 3 of a study result.</summary>
    public PersonSpectra? Spectra { get; init; }

    /// <summary>What a study knew of the person, such as their group.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = new Dictionary<string, string>();

    public bool IsOfSavedModel { get; init; }

    /// <summary>Set where groups of people were classified from their spectra, so that there are no epochs.</summary>
    public Cohort? Cohort { get; init; }
}
