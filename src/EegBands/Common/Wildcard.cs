namespace EegBands;

/// <summary>PowerShell's wildcards, in any case: <c>*</c>, <c>?</c>, <c>[34]</c> and <c>[a-f]</c>.</summary>
internal static class Wildcard
{
    /// <summary>Labels hold brackets of their own, so those may also stand for themselves.</summary>
    public static bool Matches(string text, string pattern) =>
        Matches(text, pattern, hasSets: false) || (pattern.Contains('[') && Matches(text, pattern, hasSets: true));

    private static bool Matches(ReadOnlySpan<char> text, ReadOnlySpan<char> pattern, bool hasSets)
    {
        // On a mismatch, the last star takes one more letter.
        (int afterStar, int takenUntil) = (-1, 0);
        int next = 0;
        for (int t = 0; t < text.Length; )
        {
            if (pattern[next..] is ['*', ..])
            {
                (afterStar, takenUntil) = (++next, t);
            }
            else if (Consumed(text[t], pattern[next..], hasSets) is > 0 and var length)
            {
                next += length;
                t++;
            }
            else if (afterStar >= 0)
            {
                (next, t) = (afterStar, ++takenUntil);
            }
            else
            {
                return false;
            }
        }

        return !pattern[next..].ContainsAnyExcept('*');
    }

    /// <summary>How much of the pattern stands for this letter; 0 if it does not match.</summary>
    private static int Consumed(char letter, ReadOnlySpan<char> pattern, bool hasSets)
    {
        letter = char.ToUpperInvariant(letter);
        if (hasSets && pattern is ['[', ..] && pattern.IndexOf(']') is > 1 and var close)
        {
            return IsInSet(letter, pattern[1..close]) ? close + 1 : 0;
        }

        return pattern is [var first, ..] && (first == '?' || char.ToUpperInvariant(first) == letter) ? 1 : 0;
    }

    private static bool IsInSet(char letter, ReadOnlySpan<char> set)
    {
        while (!set.IsEmpty)
        {
            int length = set is [_, '-', _, ..] ? 3 : 1;
            if (letter >= char.ToUpperInvariant(set[0]) && letter <= char.ToUpperInvariant(set[length - 1]))
            {
                return true;
            }

            set = set[length..];
        }

        return false;
    }
}
