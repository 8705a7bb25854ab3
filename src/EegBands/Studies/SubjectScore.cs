namespace EegBands;

/// <summary>The part of an evaluation that group statistics need, which a CSV file keeps too.</summary>
internal sealed record SubjectScore(string Subject, string Method, double Accuracy, bool Optimistic)
{
    public bool Confounded { get; init; }

    /// <summary>Null if the row came without it.</summary>
    public double? Chance { get; init; }

    /// <summary>The subject's own test against chance, uncorrected; null if the row came without it.</summary>
    public double? PValue { get; init; }

    /// <summary>Whether the subject's own verdict says so; null if the row came without one.</summary>
    public bool? BeatsChance { get; init; }

    /// <summary>Whether the method works in this subject: by the verdict, or else by the p-value.</summary>
    public bool? Responds =>
        BeatsChance ?? (PValue is null ? null : PValue < Verdicts.Alpha && Accuracy > Chance && !Optimistic);

    public static SubjectScore Of(Evaluation result) =>
        new(result.Subject, result.Method, result.Accuracy, result.Optimistic)
        {
            Confounded = result.IsConfounded,
            Chance = result.Chance,
            PValue = result.PValue,
            BeatsChance = result.BeatsChance,
        };
}
