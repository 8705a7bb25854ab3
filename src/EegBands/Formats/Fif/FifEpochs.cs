namespace EegBands;

/// <summary>Reads MNE's epochs as a recording with a segment for each, and a marker at its event.</summary>
internal static class FifEpochs
{
    private const int MatrixFlag = 0x40000000;

    // After its values, a matrix has its sizes from the last to the first, and then their number.
    private const int TrailerBytes = 4 * sizeof(int);

    public static ArrayFile Open(ImportSession session, FifBlock first)
    {
        FifInfo info = FifInfo.Read(first);
        var samples = new JoinedLayout();
        List<Trial> trials = [];
        foreach (FifBlock part in FifParts.All(session, first, info))
        {
            FifBlock block = part.Find(FifBlockKind.Epochs) ?? throw EegException.Damaged("A part holds no epochs.");
            AddPart(block, info, samples, trials);
        }

        // MNE divides epochs by the calibration alone, and not by the range too.
        int[] places = info.PlacesWithoutMeg(session);
        StoredChannel Describe(int place) => info.Describe(info.Channels[place] with { Range = 1 }, samples.Count);
        var file = new ArrayFile(samples.Read, [.. places.Select(Describe)], places)
        {
            Part = FifNames.WithoutExtension(session.FileName),
            Subject = info.Subject,
            StatedFilters = info.Filters,
        };

        file.MarkTrials(trials.Select(trial => trial.Stored));
        double rawRate = first.Find(FifBlockKind.Epochs)!.Tag(FifTagKind.RateOfEvents)?.Number() ?? info.Rate;
        StoredTrial.WarnOfOverlap(
            session,
            trials.Select(trial => (trial.Sample / rawRate, trial.Stored.Length / info.Rate))
        );
        return file;
    }

    private static void AddPart(FifBlock block, FifInfo info, JoinedLayout samples, List<Trial> trials)
    {
        if (
            block.Tag(FifTagKind.Epochs) is not { Size: > TrailerBytes } matrix
            || block.Tag(FifTagKind.FirstSample) is not { } firstSample
            || block.Find(FifBlockKind.Events) is not { } eventBlock
        )
        {
            throw EegException.Damaged("It is a FIF file of epochs that lacks their samples or their events.");
        }

        List<FifEvents.Event> events = FifEvents.FromBlock(eventBlock);
        SampleType type = (matrix with { Type = matrix.Type & ~MatrixFlag }).NumberType;
        int valueBytes = matrix.Size - TrailerBytes;
        FifTag trailer = matrix with { Type = 3, Offset = matrix.Offset + valueBytes, Size = TrailerBytes };
        bool fits =
            trailer.Numbers() is [>= 1 and var points, var channels, >= 1 and var epochs, 3]
            && channels == info.Channels.Length
            && epochs == events.Count
            && points * channels * epochs * type.Width() == valueBytes;
        if (!fits)
        {
            throw EegException.Damaged("The size of its epochs does not fit its channels and events.");
        }

        long length = trailer.Integer();
        var array = new StoredArray(matrix.Source, matrix.Offset, type, IsBigEndian: true);
        samples.Add(new ArrayLayout(array, length, 1, length * info.Channels.Length, length), length * events.Count);
        double start = firstSample.Integer() / info.Rate;
        trials.AddRange(events.Select(one => new Trial(one.Sample, new StoredTrial(length, start, one.Label))));
    }

    private sealed record Trial(double Sample, StoredTrial Stored);
}
