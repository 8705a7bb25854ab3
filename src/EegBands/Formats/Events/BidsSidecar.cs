using System.Text.Json;

namespace EegBands;

/// <summary>What a BIDS recording's eeg.json says of the device, the reference and the filters.</summary>
internal static class BidsSidecar
{
    private const int LongestFile = 1 << 20;

    public static void Describe(ImportSession session, BinaryFile sidecar, RecordingFile file)
    {
        JsonElement root;
        try
        {
            root = JsonElement.Parse(TextDecoding.Decode(sidecar.ReadUpTo(0, LongestFile)).TrimStart('\uFEFF'));
        }
        catch (JsonException)
        {
            session.Warn(
                $"{Path.GetFileName(sidecar.Path)} is not valid JSON, so what it says of the device was not read."
            );
            return;
        }

        string Stated(params string[] keys) =>
            string.Join(' ', keys.Select(key => TextOf(root, key)).Where(text => text.Length > 0));
        Acquisition known = file.Acquisition;
        file.Acquisition = known with
        {
            Device = Stated("Manufacturer", "ManufacturersModelName") is { Length: > 0 } device ? device : known.Device,
            Reference = Stated("EEGReference") is { Length: > 0 } reference ? reference : known.Reference,
            Filters = Stated("HardwareFilters", "SoftwareFilters"),
        };
    }

    private static string TextOf(JsonElement root, string key)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty(key, out JsonElement value))
        {
            return "";
        }

        string text =
            value.ValueKind == JsonValueKind.Object
                ? string.Concat(value.ToString().Where(c => !char.IsWhiteSpace(c)))
                : value.ToString();
        return text is "n/a" or "{}" ? "" : text;
    }
}
