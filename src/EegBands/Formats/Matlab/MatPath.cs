using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Finds a value among a file's variables as MATLAB writes it: <c>data{2}.X</c>, <c>runs(1).eeg</c>.</summary>
internal static partial class MatPath
{
    private const int MostFieldsListed = 12;

    public static MatNode Find(MatNode variables, string path)
    {
        MatNode found = Step().Matches(path).Aggregate(variables, Follow);
        if (found.Count <= 0 || ReferenceEquals(found, variables))
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"It has no variable '{path}'. Its variables are: {Describe(variables)}."
            );
        }

        return found;
    }

    /// <summary>The struct that a path's last field belongs to.</summary>
    public static MatNode Parent(MatNode variables, string path) =>
        Step().Matches(path[..Math.Max(0, path.LastIndexOf('.'))]).Aggregate(variables, Follow);

    /// <summary>Lists the variables, each with its size or its fields.</summary>
    public static string Describe(MatNode variables) =>
        Prose.List(variables.FieldNames.Select(name => $"{name} ({Outline(name, variables[name])})"));

    private static MatNode Follow(MatNode node, Match step)
    {
        if (!step.Groups["index"].Success)
        {
            return node[step.Value];
        }

        int index = int.Parse(step.Groups["index"].Value, CultureInfo.InvariantCulture) - 1;
        IEnumerable<MatNode> items = node.Field is null ? node.Cells() : node.Elements();
        return items.ElementAtOrDefault(index) ?? MatNode.Empty;
    }

    private static string Outline(string name, MatNode variable)
    {
        static string Plain(MatNode node) =>
            node.Field is null ? node.ToString() : string.Join(", ", node.FieldNames.Take(MostFieldsListed));

        return variable.Cells().FirstOrDefault() is { } first
            ? $"{variable} cells; {name}{{1}}: {Plain(first)}"
            : Plain(variable);
    }

    [GeneratedRegex(@"[{(]\s*(?:1\s*,\s*)?(?<index>[0-9]{1,9})\s*(?:,\s*1\s*)?[})]|[^.{}()]+")]
    private static partial Regex Step();
}
