using System.Reflection;
using System.Text.Json.Nodes;

namespace EegBands.Tests;

public class StoredFormTests : FileTest
{
    private static readonly Assembly Core = typeof(ModelFile).Assembly;

    public static TheoryData<Feature> AllFeatures => [.. Enum.GetValues<Feature>()];

    public static TheoryData<Classifier> AllClassifiers => [.. Enum.GetValues<Classifier>()];

    [Theory]
    [InlineData(typeof(IFeatureExtractor))]
    [InlineData(typeof(ITrainedClassifier))]
    public void Every_implementation_is_stored_under_a_kind_of_its_own(Type contract)
    {
        // A control and a test over people look their epochs up, and never go into a model.
        IEnumerable<Type> types = Core.GetTypes()
            .Where(type =>
                type.DeclaringType != typeof(ControlMethod) && type.DeclaringType != typeof(PeopleClassifier)
            );
        Type[] implementations = [.. types.Where(type => !type.IsAbstract && type.IsAssignableTo(contract))];
        StoredAsAttribute[] stored =
        [
            .. Core.GetCustomAttributes<StoredAsAttribute>().Where(one => one.Type.IsAssignableTo(contract)),
        ];

        Assert.NotEmpty(implementations);
        Assert.All(implementations, type => Assert.Single(stored, one => one.Type == type));
        Assert.Distinct(stored.Select(one => one.Kind));
    }

    [Theory]
    [MemberData(nameof(HonestyTests.AllMethods), MemberType = typeof(HonestyTests))]
    public void Every_method_survives_the_file(BandMethod method) =>
        AssertSurvives(new Recipe(MethodCatalog.Create(method)));

    [Theory]
    [MemberData(nameof(AllFeatures))]
    public void Every_feature_survives_the_file(Feature feature) =>
        AssertSurvives(new Recipe(MethodCatalog.Create(BandMethod.Classic)) { Features = [feature] });

    [Theory]
    [MemberData(nameof(AllClassifiers))]
    public void Every_classifier_survives_the_file(Classifier kind)
    {
        IClassifier classifier = new ClassifierChoice(kind).Create(new Lda());

        AssertSurvives(new Recipe(MethodCatalog.Create(BandMethod.Classic)) { Classifier = classifier, Pca = 2 });
    }

    [Theory]
    [InlineData("best", "joined", "parts", "[]", "features")]
    [InlineData("best", "joined", "parts", "[null]", "features")]
    [InlineData("best", "projection", "means", "[]", "features")]
    [InlineData("best", "projection", "components", "[[]]", "features")]
    [InlineData("best", "spatialFilters", "filters", "[[1, 2, 3, 4, 5]]", "features")]
    [InlineData("best", "tangent", "whitener", "[[1, 0], [0, 1], [1, 1], [1, 2]]", "features")]
    [InlineData("best", "linear", "weights", "[[1]]", "classifier")]
    [InlineData("svm", "bandPower", "sums", "[null]", "features")]
    [InlineData("svm", "bandPower", "sums", """[{ "channel": 0, "bins": [9999], "weights": [1] }]""", "features")]
    [InlineData("svm", "ratio", "feature", "\"Rms\"", "features")]
    [InlineData("svm", "ratio", "channels", "[-1]", "features")]
    [InlineData("svm", "lowLevel", "feature", "\"Csp\"", "features")]
    [InlineData("svm", "lowLevel", "window", """{ "offset": 2147483647, "length": 2 }""", "features")]
    [InlineData("svm", "svm", "machines", "[]", "classifier")]
    [InlineData("svm", "svm", "classCount", "9", "classifier")]
    [InlineData("svm", "svm", "scaler", """{ "means": [], "scales": [] }""", "classifier")]
    [InlineData("contrasts", "logVariance", "bands", "[]", "features")]
    [InlineData("contrasts", "logVariance", "bands", "[null]", "features")]
    [InlineData("contrasts", "contrasts", "parts", "[null]", "classifier")]
    [InlineData("contrasts", "mixture", "classes", "[[], []]", "classifier")]
    [InlineData("contrasts", "mixture", "classes", "[[null], [null]]", "classifier")]
    public void A_damaged_stored_form_is_refused(string fixture, string kind, string key, string value, string part)
    {
        string path = Path.Join(Folder, "model.json");
        string original = File.ReadAllText(Path.Join(ModelFixtureTests.Folder, $"model-v1-{fixture}.json"));
        JsonNode model = JsonNode.Parse(original)!;
        JsonObject form = Objects(model).First(one => one["kind"]?.ToString() == kind);
        Assert.True(form.ContainsKey(key));
        form[key] = JsonNode.Parse(value);
        File.WriteAllText(path, model.ToJsonString());

        Expect.Error(Problem.DamagedFile, $"damaged in its {part}", () => ModelFile.Load(path));
    }

    private static IEnumerable<JsonObject> Objects(JsonNode? node) =>
        node switch
        {
            JsonObject one => [one, .. one.SelectMany(property => Objects(property.Value))],
            JsonArray array => array.SelectMany(Objects),
            _ => [],
        };

    private void AssertSurvives(Recipe recipe)
    {
        string path = Path.Join(Folder, "model.json");
        Recording fresh = Make.Person(trials: 3, seed: 5);
        BandModel trained = Models.Train(recipe, Make.Person(trials: 24));

        ModelFile.Save(trained, path, overwrite: false);
        BandModel loaded = ModelFile.Load(path);

        Assert.NotEmpty(trained.Slide([fresh]));
        Assert.Equal(trained.Slide([fresh]).Values(), loaded.Slide([fresh]).Values());
    }
}
