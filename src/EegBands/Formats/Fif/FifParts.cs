namespace EegBands;

/// <summary>A long recording is split over files, each of which names the one before it and the one after.</summary>
internal static class FifParts
{
    private const int Previous = 1;
    private const int Next = 2;

    public static FifBlock? RawBlockOf(FifBlock file) =>
        file.Find(FifBlockKind.Raw) ?? file.Find(FifBlockKind.Continuous) ?? file.Find(FifBlockKind.ShieldedRaw);

    public static string? NameOfPrevious(FifBlock file) => NameOf(file, Previous);

    /// <summary>The samples of this file and of all that follow it.</summary>
    public static FifSamples ReadSamples(ImportSession session, FifBlock first, FifInfo info)
    {
        var samples = new FifSamples(info.Channels.Length, info.Rate);
        foreach (FifBlock part in All(session, first, info))
        {
            FifBlock raw = RawBlockOf(part) ?? throw EegException.Damaged("One of its parts holds no samples.");
            samples.Add(raw);
            if (!raw.IsClosed)
            {
                session.Warn(Invariant($"It is cut short. The {samples.Seconds:0.###} s that are there were read."));
                break;
            }
        }

        return samples;
    }

    /// <summary>This file and those that follow it, each opened when it is reached.</summary>
    public static IEnumerable<FifBlock> All(ImportSession session, FifBlock first, FifInfo info)
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase) { session.FileName };
        FifBlock? part = first;
        while (part is not null)
        {
            yield return part;
            part = NameOf(part, Next) is { } name ? OpenNext(session, name, info, seen) : null;
        }
    }

    private static FifBlock? OpenNext(ImportSession session, string name, FifInfo info, HashSet<string> seen)
    {
        if (!seen.Add(name))
        {
            throw EegException.Damaged($"Its parts lead back to '{name}'. Were they renamed?");
        }

        if (session.OpenBeside(name) is not { } file)
        {
            session.Warn($"It continues in '{name}', which is not in its folder. Only what comes before was read.");
            return null;
        }

        FifBlock part = FifSource.Open(file, session.Work.Cancellation);
        FifInfo own = FifInfo.Read(part);
        if (own.Rate != info.Rate || !own.Channels.SequenceEqual(info.Channels))
        {
            throw EegException.Damaged($"It continues in '{name}', which has other channels or another sample rate.");
        }

        return part;
    }

    private static string? NameOf(FifBlock file, int role)
    {
        IEnumerable<FifBlock> references = file.Find(FifBlockKind.Measurement)?.Blocks ?? [];
        FifBlock? data = RawBlockOf(file) ?? file.Find(FifBlockKind.Epochs);
        references = references.Concat(data?.Blocks ?? []).Concat(file.Blocks);
        foreach (FifBlock reference in references.Where(block => block.Kind == FifBlockKind.Reference))
        {
            if (reference.Tag(FifTagKind.ReferenceRole)?.Integer() == role)
            {
                // A part that gives only a number for the next cannot be followed, and must not pass for the whole.
                return reference.Tag(FifTagKind.ReferenceName)?.Text().Split('/', '\\')[^1] ?? "an unnamed file";
            }
        }

        return null;
    }
}
