using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace EegBands;

/// <summary>
/// Our own JSON files: an object that starts with its <c>format</c> and <c>version</c>. It names no .NET type, so
/// reading runs no code.
/// </summary>
internal sealed class VersionedJson(string format, int version, JsonSerializerOptions options)
{
    private const long LargestFile = 1L << 30;

    public static JsonSerializerOptions CreateOptions() =>
        new(JsonSerializerDefaults.Web)
        {
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            AllowOutOfOrderMetadataProperties = true,
            NumberHandling = JsonNumberHandling.Strict,
            WriteIndented = true,
            NewLine = "\n",
            Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
        };

    public void Write<T>(string path, bool overwrite, T content)
    {
        JsonObject root = Labelled(content);
        OutputFile.Write(path, overwrite, stream => JsonSerializer.Serialize(stream, root, options));
    }

    public string ToText<T>(T content) => Labelled(content).ToJsonString(options);

    public T Read<T>(string path, Action<T> validate) => Read($"'{path}'", () => TextOf(path), validate);

    /// <param name="what">What is read, for errors.</param>
    /// <param name="text">Fetches the JSON.</param>
    /// <param name="validate">Throws if the content is damaged.</param>
    public T Read<T>(string what, Func<string> text, Action<T> validate)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(text());
            CheckFormat(document.RootElement);
            CheckVersion(document.RootElement);
            T content = document.RootElement.Deserialize<T>(options)!;
            validate(content);
            return content;
        }
        catch (EegException error)
        {
            throw new EegException(error.Problem, $"Cannot read {what}. {error.Message}", error);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            throw new EegException(
                Problem.DamagedFile,
                $"Cannot read {what}. It is damaged, or not an {format}: {error.Message}",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new EegException(Problem.FileAccess, $"Cannot read {what}. {error.Message}", error);
        }
    }

    private static string TextOf(string path)
    {
        if (new FileInfo(path).Length > LargestFile)
        {
            throw new EegException(Problem.LimitExceeded, "It is larger than 1 GB.");
        }

        // Read as text, so that a file that an editor saved with a byte-order mark or as UTF-16 still opens.
        return File.ReadAllText(path);
    }

    private static bool TryGet(JsonElement root, string name, JsonValueKind kind, out JsonElement value)
    {
        value = default;
        return root.ValueKind == JsonValueKind.Object
            && root.TryGetProperty(name, out value)
            && value.ValueKind == kind;
    }

    private JsonObject Labelled<T>(T content)
    {
        JsonObject root = JsonSerializer.SerializeToNode(content, options)!.AsObject();
        root.Insert(0, nameof(format), format);
        root.Insert(1, nameof(version), version);
        return root;
    }

    private void CheckFormat(JsonElement root)
    {
        if (!TryGet(root, nameof(format), JsonValueKind.String, out JsonElement name) || !name.ValueEquals(format))
        {
            throw new EegException(Problem.UnknownFormat, $"It is JSON, but not an {format}.");
        }
    }

    private void CheckVersion(JsonElement root)
    {
        bool isNumber = TryGet(root, nameof(version), JsonValueKind.Number, out JsonElement number);
        if (!isNumber || !number.TryGetInt32(out int found) || found < 1)
        {
            throw EegException.Damaged("It is damaged: it has no valid format version.");
        }

        if (found > version)
        {
            throw new EegException(
                Problem.NewerFormat,
                $"It has format version {found}, and EegBands {Product.Version} reads up to {version}. "
                    + "Install a newer EegBands."
            );
        }
    }
}
