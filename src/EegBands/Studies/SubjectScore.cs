namespace EegBands;

/// <summary>The part of an evaluation that group statistics need, which a CSV file keeps too.</summary>
internal sealed record SubjectScore(string Subject, string Method, double Accuracy, bool Optimistic)
{
    public bool Confounded { get; init; }

    /// <summary>Null if the row came without it.</summary>
    public double? Chance { get; init; }

    /// <summary>The subject's own test against chance, uncorrected; null if the row came without it.</summary>
    public double? PValue { get; init; }

    public static SubjectScore Of(Evaluation result) =>
        new(result.Subject, result.Method, result.Accuracy, result.Optimistic)
        {
            Confounded = result.IsConfounded,
            Chance = result.Chance,
            PValue = result.PValue,
        };
}
