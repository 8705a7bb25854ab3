using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace EegBands;

/// <summary>Saves and loads models. Renaming a property of a type listed here changes the format, which the fixtures guard.</summary>
internal static class ModelFile
{
    public const int Version = 1;

    private static readonly Dictionary<Type, JsonDerivedType[]> Kinds = new()
    {
        [typeof(IFeatureExtractor)] =
        [
            new(typeof(BandPowerExtractor), "bandPower"),
            new(typeof(LogVarianceExtractor), "logVariance"),
            new(typeof(SpatialFilters), "spatialFilters"),
            new(typeof(TangentSpace), "tangent"),
            new(typeof(RatioExtractor), "ratio"),
            new(typeof(LowLevelExtractor), "lowLevel"),
            new(typeof(Projection), "projection"),
            new(typeof(JoinedExtractor), "joined"),
        ],
        [typeof(ITrainedClassifier)] =
        [
            new(typeof(LinearModel), "linear"),
            new(typeof(MixtureModel), "mixture"),
            new(typeof(SvmModel), "svm"),
            new(typeof(ContrastModel), "contrasts"),
        ],
    };

    private static readonly VersionedJson Json = new("EegBands model", Version, CreateOptions());

    public static void Save(BandModel model, string path, bool overwrite) => Json.Write(path, overwrite, model.Content);

    public static BandModel Load(string path) =>
        new(Json.Read<ModelContent>(path, content => new ModelValidator(content).Validate()));

    private static JsonSerializerOptions CreateOptions()
    {
        JsonSerializerOptions options = VersionedJson.CreateOptions();
        options.Converters.Add(new MatrixConverter());
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(info =>
        {
            if (Kinds.TryGetValue(info.Type, out JsonDerivedType[]? kinds))
            {
                info.PolymorphismOptions = new JsonPolymorphismOptions { TypeDiscriminatorPropertyName = "kind" };
                Array.ForEach(kinds, info.PolymorphismOptions.DerivedTypes.Add);
            }
        });
        return options;
    }

    /// <summary>A matrix is an array of its rows.</summary>
    private sealed class MatrixConverter : JsonConverter<Matrix>
    {
        public override Matrix Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<double[]?[]>(ref reader, options) is [{ } first, ..] rows
            && rows.All(row => row?.Length == first.Length)
                ? Matrix.FromRows(rows!)
                : throw new JsonException("A matrix needs rows of one length.");

        public override void Write(Utf8JsonWriter writer, Matrix value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Values.Chunk(value.Columns), options);
    }
}
