using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>The electrodes.tsv of a BIDS recording, which all tasks and runs of a session share.</summary>
internal static partial class BidsElectrodes
{
    private const string Ending = "electrodes.tsv";
    private const int LongestDescription = 1 << 16;

    /// <summary>Positions only serve pictures, so a table that cannot be read gets a warning.</summary>
    public static void Place(ImportSession session, RecordingFile file, string stem)
    {
        if (BidsFolders.Find(session.Path, stem, Ending) is not { } path)
        {
            return;
        }

        try
        {
            Dictionary<string, ScalpPosition> positions = Read(path, session.Work);
            StoredChannel Placed(StoredChannel channel) =>
                channel with
                {
                    Position = positions.GetValueOrDefault(ChannelNames.Clean(channel.Label), channel.Position),
                };
            file.Channels = [.. file.Channels.Select(Placed)];
        }
        catch (Exception error) when (error is EegException or IOException or UnauthorizedAccessException)
        {
            session.Warn($"The positions in '{Path.GetFileName(path)}' were not used. {error.Message}");
        }
    }

    private static Dictionary<string, ScalpPosition> Read(string path, WorkContext work)
    {
        // Opened apart from the session, so that the recording's fingerprint does not depend on it.
        using var tsv = new BinaryFile(path);
        NamedTable? table = NamedTable.Read(tsv, ["name"], work.Cancellation);
        if (table is null || table.Find("x") < 0 || table.Find("y") < 0 || table.Find("z") < 0)
        {
            throw EegException.Damaged("It needs the columns name, x, y and z.");
        }

        bool isNoseFirst = IsNoseFirst(path[..^Ending.Length] + "coordsystem.json");
        double[][] axes = table.Numbers(table.Find("x"), table.Find("y"), table.Find("z"));
        var positions = new Dictionary<string, ScalpPosition>(StringComparer.OrdinalIgnoreCase);
        foreach ((int row, string name) in table.Texts(table.Find("name")).Index())
        {
            ScalpPosition position = isNoseFirst
                ? ScalpPosition.FromNoseFirst(axes[0][row], axes[1][row], axes[2][row])
                : new ScalpPosition(axes[0][row], axes[1][row], axes[2][row]);
            positions.TryAdd(ChannelNames.Clean(name), position);
        }

        return positions;
    }

    private static bool IsNoseFirst(string description)
    {
        if (!File.Exists(description))
        {
            return false;
        }

        using var json = new BinaryFile(description);
        return NoseFirstSystem().IsMatch(System.Text.Encoding.UTF8.GetString(json.ReadUpTo(0, LongestDescription)));
    }

    [GeneratedRegex("\"EEGCoordinateSystem\"\\s*:\\s*\"(CTF|EEGLAB|4DBti|KitYokogawa|ALS)")]
    private static partial Regex NoseFirstSystem();
}
