namespace EegBands;

/// <summary>What a profile says, in words that "in 8-12 Hz" can follow.</summary>
/// <param name="Found">As in "the groups (a, b) differ".</param>
/// <param name="NotFound">As in "the groups (a, b) are not shown to differ".</param>
internal sealed record ProfileClaim(string Found, string NotFound)
{
    public static ProfileClaim OfLevels(string whose) => new($"{whose} differ", $"{whose} are not shown to differ");
}
