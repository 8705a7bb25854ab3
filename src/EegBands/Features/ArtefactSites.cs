using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Where on the head, and at which frequencies, the eyes and the muscles show.</summary>
internal static partial class ArtefactSites
{
    /// <summary>
    /// The likely source of what peaks on a channel and begins at a frequency; empty if there is none.
    /// </summary>
    public static string Likely(double low, string channel)
    {
        if (low < 4 && NearEyes().IsMatch(channel))
        {
            return "eyes";
        }

        return low >= 20 && NearJaw().IsMatch(channel) ? "muscle" : "";
    }

    public static bool IsNearEither(string channel) => NearEyes().IsMatch(channel) || NearJaw().IsMatch(channel);

    public static string OffScalp(string band, string channel) =>
        $"{band} is strongest at {channel}, which is no scalp site. "
        + "It may come from the heart, muscle or the reference; "
        + "choose the scalp's channels with -Channel.";

    [GeneratedRegex(@"^(Fp|AF|Nz|F(7|8|9|10)\b)|EOG", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NearEyes();

    [GeneratedRegex(@"^(T\d|FT|TP|F(7|8|9|10)\b)|EMG", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NearJaw();
}
