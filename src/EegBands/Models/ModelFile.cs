using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace EegBands;

/// <summary>
/// Saves and loads models. The format is the shape of <see cref="ModelContent"/>, which the fixtures guard.
/// </summary>
internal static class ModelFile
{
    public const int Version = 5;

    private static readonly VersionedJson Json = new("EegBands model", Version, CreateOptions());

    public static void Save(BandModel model, string path, bool overwrite) => Json.Write(path, overwrite, model.Content);

    public static BandModel Load(string path) => new(Json.Read<ModelContent>(path, ModelValidator.Validate));

    private static JsonSerializerOptions CreateOptions()
    {
        JsonSerializerOptions options = VersionedJson.CreateOptions();
        options.Converters.Add(new MatrixConverter());
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(AddKinds);
        return options;
    }

    /// <summary>
    /// Lets an interface be stored as any of the types that have given themselves a kind, and as no other.
    /// </summary>
    private static void AddKinds(JsonTypeInfo info)
    {
        if (info.Type != typeof(IFeatureExtractor) && info.Type != typeof(ITrainedClassifier))
        {
            return;
        }

        info.PolymorphismOptions = new JsonPolymorphismOptions { TypeDiscriminatorPropertyName = "kind" };
        foreach (StoredAsAttribute stored in typeof(ModelFile).Assembly.GetCustomAttributes<StoredAsAttribute>())
        {
            if (stored.Type.IsAssignableTo(info.Type))
            {
                info.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(stored.Type, stored.Kind));
            }
        }
    }

    /// <summary>A matrix is an array of its rows.</summary>
    private sealed class MatrixConverter : JsonConverter<Matrix>
    {
        public override Matrix Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            double[]?[]? rows = JsonSerializer.Deserialize<double[]?[]>(ref reader, options);
            if (rows is not [{ } first, ..] || rows.Any(row => row?.Length != first.Length))
            {
                throw new JsonException("A matrix needs rows of one length.");
            }

            return Matrix.FromRows(rows!);
        }

        public override void Write(Utf8JsonWriter writer, Matrix value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Values.Chunk(value.Columns), options);
    }
}
