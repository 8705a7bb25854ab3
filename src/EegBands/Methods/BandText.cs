namespace EegBands;

/// <summary>Bands in words, for labels and sentences.</summary>
internal static class BandText
{
    private const int MostListedInFull = 5;

    /// <summary>As much of the channel, frequencies, feature and window as says something.</summary>
    public static string Short(Band band)
    {
        List<string> parts = [];
        if (band.Channel != BandSpec.AllChannels)
        {
            parts.Add(band.Channel);
        }

        if (band.HasFrequencies)
        {
            parts.Add($"{band.Ranges} Hz");
        }

        if (band.IsNamedByFeature)
        {
            parts.Add($"{band.Feature}");
        }

        if (band is { Start: { } start, End: { } end })
        {
            parts.Add(Invariant($"{start:0.##}-{end:0.##} s"));
        }

        return string.Join(' ', parts);
    }

    /// <summary>The bands of a selection that matter most, as their method puts it.</summary>
    public static string Leading(Band[] bands, int most)
    {
        Band first = bands[0];
        if (bands.All(band => band.IsFallback))
        {
            Band onAllChannels = first with { Spec = first.Spec with { Channel = BandSpec.AllChannels } };
            return $"none found, so {Short(onAllChannels)}";
        }

        return MethodCatalog.Named(first.Method).Summarize(bands, most);
    }

    /// <summary>A caveat if the leading band of a choice lies on a channel that is no scalp site; else null.</summary>
    public static string? OffScalp(Band[] bands, Recording recording)
    {
        Band leading = bands.MaxBy(band => band.Score)!;
        bool isNamed =
            leading is { UsedLabels: true, IsFallback: false }
            && ChannelSelector.Find(recording.Channels, leading.Place) >= 0;
        return isNamed && !ScalpSites.IsOnScalp(recording, leading.Place)
            ? ArtefactSites.OffScalp(Short(leading), leading.Place)
            : null;
    }

    /// <summary>The highest scores first. A short list is given in full.</summary>
    public static string ByScore(Band[] bands, int most)
    {
        int listed = bands.Length <= MostListedInFull ? bands.Length : most;
        return Prose.List(bands.OrderByDescending(band => band.Score).Select(Short), listed);
    }
}
