namespace EegBands.Tests;

public sealed class FeatureNameTests
{
    private static readonly TrialInput Trials = Make.Person(trials: 24).Trials().Input();

    public static TheoryData<BandMethod> Methods => [.. Enum.GetValues<BandMethod>()];

    public static TheoryData<Feature> Features => [.. Enum.GetValues<Feature>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_method_names_each_of_its_columns(BandMethod kind)
    {
        Band[] bands = SelectionOrigin.Select(MethodCatalog.Create(kind), Trials, Trials.Trials(Make.Work), Make.Work);
        AssertNamed(FeatureTable.OfBands(bands, null, Trials, Make.Work));
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void Every_feature_is_named_and_warns_only_if_it_saw_labels(Feature feature)
    {
        WorkContext work = Make.Work;
        AssertNamed(FeatureTable.OfBands([], [feature], Trials, work));
        bool warns = work.AllWarnings.Any(text => text.Contains("fitted to the labels", StringComparison.Ordinal));
        Assert.Equal(feature is Feature.Csp or Feature.Cssd, warns);
    }

    [Theory]
    [InlineData("C4", "c[34]", true)]
    [InlineData("C5", "C[34]", false)]
    [InlineData("run-b.edf", "*-[a-c].*", true)]
    [InlineData("run-d.edf", "*-[a-c].*", false)]
    [InlineData("S [1] on", "S [1]*", true)]
    [InlineData("abcbc", "*bc", true)]
    [InlineData("ab", "a?*?", false)]
    [InlineData("", "*", true)]
    public void Wildcards_have_sets_and_brackets_still_stand_for_themselves(
        string text,
        string pattern,
        bool matches
    ) => Assert.Equal(matches, Wildcard.Matches(text, pattern));

    private static void AssertNamed(FeatureTable table)
    {
        Assert.Equal(table.Values.Columns, table.Names.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.Equal(table.Values.Rows, table.Epochs.Length);
    }
}
