namespace EegBands;

/// <summary>What a FIF file says of its measurement.</summary>
/// <param name="Rate">Samples a second.</param>
/// <param name="Channels">All that are stored, MEG too.</param>
/// <param name="Bad">The names of the channels marked bad.</param>
/// <param name="Subject">The person's code, never their name.</param>
/// <param name="Date">When sample 0 was taken, in seconds since 1970.</param>
internal sealed record FifInfo(double Rate, FifChannel[] Channels, string[] Bad, string Subject, double? Date)
{
    private const double Microseconds = 1e6;

    /// <summary>The pass band, as EDF+ writes it. MNE gives Nyquist for no low-pass.</summary>
    public string Filters { get; init; } = "";

    public static FifInfo Read(FifBlock file)
    {
        FifBlock? info = file.Find(FifBlockKind.Info);
        if (info?.Tag(FifTagKind.SampleRate) is not { } rate || info.Tag(FifTagKind.ChannelCount) is not { } count)
        {
            throw EegException.Damaged("It does not state its sample rate and its number of channels.");
        }

        return new FifInfo(
            Limits.CheckRate(rate.Number()),
            ReadChannels(info, Limits.CheckChannels(count.Integer())),
            info.Find(FifBlockKind.BadChannels)?.Tag(FifTagKind.ChannelNames)?.Names() ?? [],
            info.Find(FifBlockKind.Subject)?.Tag(FifTagKind.SubjectCode)?.Text() ?? "",
            SecondsOf(info.Tag(FifTagKind.Date)?.Numbers() ?? TimeOfId(file))
        )
        {
            Filters = FiltersOf(info, rate.Number()),
        };
    }

    /// <summary>A date is seconds and perhaps microseconds. An anonymized file has microseconds out of range.</summary>
    public static double? SecondsOf(double[] date) =>
        date switch
        {
            [var seconds] when IsDate(seconds) => seconds,
            [var seconds, >= 0 and < Microseconds] when IsDate(seconds) => seconds + (date[1] / Microseconds),
            _ => null,
        };

    public int[] PlacesWithoutMeg(ImportSession session)
    {
        int[] places = [.. Enumerable.Range(0, Channels.Length).Where(c => !Channels[c].IsMeg)];
        if (places.Length == 0)
        {
            throw new EegException(Problem.ChannelNotFound, "It holds only MEG channels, which are not read.");
        }

        if (places.Length < Channels.Length)
        {
            session.Warn($"Left out {Prose.Count(Channels.Length - places.Length, "MEG channel")}.");
        }

        return places;
    }

    public StoredChannel Describe(FifChannel channel, long sampleCount)
    {
        // The list of bad channels may have the names that were cut to fit the old field.
        const int ShortName = 15;
        string cut = channel.Name[..Math.Min(ShortName, channel.Name.Length)];
        return channel.Describe(Rate, sampleCount) with { IsBad = Bad.Contains(channel.Name) || Bad.Contains(cut) };
    }

    private static string FiltersOf(FifBlock info, double rate)
    {
        double? Hertz(FifTagKind kind) => info.Tag(kind)?.Numbers() is [var value] ? value : null;
        string highPass = Hertz(FifTagKind.HighPass) is > 0 and var high ? Invariant($"HP:{high:0.###}Hz") : "";
        string lowPass =
            Hertz(FifTagKind.LowPass) is { } low && low < 0.499 * rate ? Invariant($"LP:{low:0.###}Hz") : "";
        return $"{highPass} {lowPass}".Trim();
    }

    private static bool IsDate(double seconds) => seconds != 0 && Math.Abs(seconds) <= uint.MaxValue;

    /// <summary>An id is five integers: a version, two for the machine, and the time at which it was made.</summary>
    private static double[] TimeOfId(FifBlock file)
    {
        FifTag? id = file.Find(FifBlockKind.Measurement)?.Tag(FifTagKind.BlockId);
        return id is { Size: 20 } ? (id with { Type = 3 }).Numbers()[3..] : [];
    }

    private static FifChannel[] ReadChannels(FifBlock info, int count)
    {
        List<FifTag> tags = info.Tags.FindAll(tag => tag.Kind == FifTagKind.Channel);
        if (tags.Count != count)
        {
            throw EegException.Damaged($"It states {Prose.Count(count, "channel")}, and describes {tags.Count}.");
        }

        FifChannel[] channels = [.. tags.Select(FifChannel.Read)];
        FifBlock[] details = [.. info.Children(FifBlockKind.ChannelDetails)];
        for (int c = 0; c < count && details.Length == count; c++)
        {
            if (details[c].Tag(FifTagKind.LongChannelName) is { } name)
            {
                channels[c] = channels[c] with { Name = name.Text() };
            }
        }

        return channels;
    }
}
