using System.Text.RegularExpressions;

namespace EegBands.Tests;

/// <summary>The core has one namespace, so that moving a file never renames a type. This keeps its folders in order all the same.</summary>
public partial class LayeringTests
{
    private static readonly string[] Order =
    [
        "Common",
        "Numerics",
        "Recordings",
        "Signal",
        "Formats",
        "Live",
        "Simulation",
        "Trials",
        "Features",
        "Classifiers",
        "Methods",
        "Evaluation",
        "Models",
        "Studies",
        "Plots",
        "Reports",
    ];

    [Fact]
    public void A_folder_uses_only_those_before_it()
    {
        string core = Path.Join(SharedData.ProjectRoot, "src/EegBands");
        string[] code =
        [
            .. Order.Select(folder =>
                string.Concat(
                    Directory
                        .GetFiles(Path.Join(core, folder), "*.cs", SearchOption.AllDirectories)
                        .Select(File.ReadAllText)
                )
            ),
        ];
        Assert.Equal(
            Order.Order(),
            Directory.GetDirectories(core).Select(Path.GetFileName).Except(["bin", "obj"]).Order()
        );

        for (int later = 1; later < Order.Length; later++)
        {
            string types = string.Join('|', Declaration().Matches(code[later]).Select(match => match.Groups[1].Value));
            var use = new Regex($@"new ({types})\(|(?<![.\w])({types})(\[\])?\?? [a-z_]\w*[,;)]|<({types})>");
            Assert.All(code[..later], earlier =>
                Assert.Empty(use.Matches(Comment().Replace(earlier, "")).Select(match => match.Value))
            );
        }
    }

    [GeneratedRegex(
        @"^(?:public|internal) [\w ]*?(?:class|record|struct|interface|enum) ([A-Z]\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex("//.*|\"[^\"\n]*\"")]
    private static partial Regex Comment();
}
