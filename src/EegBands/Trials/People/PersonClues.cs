using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Who unnamed recordings are of, as far as their files' names and folders show it.</summary>
internal static partial class PersonClues
{
    /// <summary>A name for each recording; null if no clue accounts for them all.</summary>
    /// <param name="paths">Each recording's path, or its name if it has no file.</param>
    /// <param name="classes">Each recording's class.</param>
    public static string[]? Of(string[] paths, string[] classes)
    {
        string[][] steps = [.. paths.Select(path => Path.ChangeExtension(path, null).Split('/', '\\'))];
        int shared = Enumerable
            .Range(0, steps.Min(path => path.Length) - 1)
            .TakeWhile(level => steps.All(path => path[level] == steps[0][level]))
            .Count();

        // Of the folders that all share, only the last can be a person's: those above it are the user's own.
        string[] coded = [.. steps.Select(path => CodeIn(path[Math.Max(0, shared - 1)..]))];
        if (coded.All(code => code.Length > 0))
        {
            return coded;
        }

        string[][] own = [.. steps.Select(path => path[shared..])];
        return Groupings(own).FirstOrDefault(groups => DividesClasses(groups, classes));
    }

    private static string CodeIn(string[] steps) =>
        steps.Select(step => PersonCode().Match(step).Value).LastOrDefault(code => code.Length > 0) ?? "";

    /// <summary>From the coarsest to the finest: each level of folders, and then the names up to each number.</summary>
    private static IEnumerable<string[]> Groupings(string[][] paths)
    {
        for (int depth = 1; depth < paths.Min(path => path.Length); depth++)
        {
            yield return [.. paths.Select(path => string.Join('/', path[..depth]))];
        }

        MatchCollection[] numbers = [.. paths.Select(path => Number().Matches(path[^1]))];
        for (int place = 0; place < numbers.Min(found => found.Count); place++)
        {
            string Start(string[] path, Match number) =>
                string.Join('/', [.. path[..^1], path[^1][..(number.Index + number.Length)]]);
            yield return [.. paths.Zip(numbers, (path, found) => Start(path, found[place]))];
        }
    }

    /// <summary>Groups that merely repeat the classes, or number the files, say nothing about people.</summary>
    private static bool DividesClasses(string[] groups, string[] classes)
    {
        int count = groups.Distinct().Count();
        bool eachIsOneClass = groups.Zip(classes).Distinct().Count() == count;
        return eachIsOneClass && count > classes.Distinct().Count() && count < groups.Length;
    }

    [GeneratedRegex(
        @"(?<![a-z])(?:(?:sub|subj|subject|participant|person)[-_ ]?[0-9]+|s[0-9]{3,})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PersonCode();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
