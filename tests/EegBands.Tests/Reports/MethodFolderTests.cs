using System.Text.Json;
using System.Text.RegularExpressions;

namespace EegBands.Tests;

/// <summary>A method is one folder: what uses methods learns all about them from the catalogue.</summary>
public partial class MethodFolderTests
{
    private static readonly string Core = Path.Join(SharedData.ProjectRoot, "src/EegBands");

    public static TheoryData<BandMethod> AllMethods => [.. Enum.GetValues<BandMethod>()];

    [Theory]
    [InlineData("Evaluation")]
    [InlineData("Studies")]
    [InlineData("Plots")]
    [InlineData("Reports")]
    [InlineData("Methods/Pictures")]
    public void A_folder_names_no_method_but_the_baselines(string folder)
    {
        Regex particular = ParticularToAMethod();
        IEnumerable<string> mentions = Sources(folder)
            .SelectMany(file => particular.Matches(Code(file)).Select(match => $"{Path.GetFileName(file)}: {match}"));

        Assert.Empty(mentions);
    }

    [Theory]
    [InlineData("if (band is WeightedBand)", true)]
    [InlineData("input.Of<ErdsMap>()", true)]
    [InlineData("StandardViews.For(trials, bank);", true)]
    [InlineData("name == nameof(BandMethod.Csp)", true)]
    [InlineData("name == \"Correlated\"", true)]
    [InlineData("title = $\"Jm: distance\"", true)]
    [InlineData("name == nameof(BandMethod.Classic)", false)]
    [InlineData("kind == PlotKind.ErdsMap", false)]
    public void The_search_finds_types_members_and_names_in_text(string code, bool isParticular) =>
        Assert.Equal(isParticular, ParticularToAMethod().IsMatch(code));

    [Fact]
    public void Methods_know_no_plotting_library() =>
        Assert.DoesNotContain(Sources("Methods"), file => Code(file).Contains("OxyPlot", StringComparison.Ordinal));

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void A_method_is_found_and_described_by_the_name_that_its_results_have(BandMethod method)
    {
        string name = MethodCatalog.Create(method).Name;

        Assert.Equal(method.ToString(), name);
        Assert.False(string.IsNullOrWhiteSpace(MethodCatalog.Named(name).Description));
    }

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void Stored_rows_get_the_words_and_places_of_fresh_ones(BandMethod method)
    {
        Band[] fresh = MethodCatalog.Create(method).Bands(Make.Person().Trials().Set());
        string json = JsonSerializer.Serialize(fresh.Select(StoredBand.Of));
        Band[] stored = [.. JsonSerializer.Deserialize<StoredBand[]>(json)!.Select(band => band.ToBand())];

        Assert.Equal(BandText.Leading(fresh, 3), BandText.Leading(stored, 3));
        Assert.Equal(fresh.Select(band => band.Place), stored.Select(band => band.Place));
    }

    /// <summary>
    /// Any type that a method's folder declares, and any method's name as a member or at a string's start.
    /// </summary>
    private static Regex ParticularToAMethod()
    {
        IEnumerable<string> types = Directory
            .GetDirectories(Path.Join(Core, "Methods"))
            .Select(folder => Path.GetRelativePath(Core, folder))
            .Where(folder => Path.GetFileName(folder) != "Pictures")
            .SelectMany(Sources)
            .SelectMany(file => Declaration().Matches(Code(file)))
            .Select(match => match.Groups[1].Value);
        string anyType = string.Join('|', types);
        string anyName = string.Join(
            '|',
            Enum.GetNames<BandMethod>().Except([nameof(BandMethod.Classic), nameof(BandMethod.Matched)])
        );
        return new Regex($@"(?<![.\w])({anyType})\b|BandMethod\.({anyName})\b|""({anyName})["":]");
    }

    /// <summary>
    /// The kinds of plot are public, and some are named after what they show. The old fingerprint is frozen.
    /// </summary>
    private static IEnumerable<string> Sources(string folder) =>
        Directory
            .GetFiles(Path.Join(Core, folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => Path.GetFileName(file) is not ("PlotKind.cs" or "LegacyFingerprint.cs"));

    private static string Code(string file) => Comment().Replace(File.ReadAllText(file), "");

    [GeneratedRegex(
        @"^(?:public|internal) [\w ]*?(?:class|record|struct|interface|enum) ([A-Z]\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^\s*//.*", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
