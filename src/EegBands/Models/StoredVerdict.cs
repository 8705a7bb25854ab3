namespace EegBands;

/// <summary>What the test of a model's recipe concluded.</summary>
internal sealed record StoredVerdict(string Words, int Units, Caveat[] Caveats)
{
    public static StoredVerdict Of(Evaluation result) => new(result.Verdict, result.Units, result.GetCaveats());
}
