namespace EegBands;

/// <summary>Chooses the stream to read, and after a break one like it.</summary>
internal sealed class LslConnector(ILslLibrary library, LslSettings settings, LslMarkers markers, FrameQueue queue)
    : IConnector
{
    private List<LslSource> _found = [];
    private LslTimeline? _timeline;

    /// <summary>That of the first connection.</summary>
    public XdfHeader? Header { get; private set; }

    public string NoAnswer =>
        Invariant($"No stream of samples named '{settings.Name}' and of type '{settings.Type}' answered within ")
        + Invariant($"{settings.Timeout} s. The streams are: {Prose.List(_found.Select(one => $"{one}"))}. ")
        + "Check that the amplifier's program is sending, and that no firewall is in between.";

    public IConnection? TryConnect(double secondsLeft)
    {
        _found = library.Find();
        ILslInlet? inlet = Header is null ? OpenFirst() : OpenAgain(Header);
        return inlet is null ? null : new LslReader(library, inlet, markers, _timeline!, settings.Timeout);
    }

    public string? EarlyEnd(string ending) => settings.Reconnects ? null : $"{ending} That is before its -Duration.";

    private static bool IsSignal(XdfHeader stream) => stream is { HoldsMarkers: false, Rate: > 0 };

    private ILslInlet? OpenFirst()
    {
        List<LslSource> matches = _found.FindAll(source => IsSignal(source.Header) && settings.Matches(source.Header));
        if (matches.Count > 1)
        {
            string names = Prose.List(matches.Select(source => source.ToString()));
            throw new EegException(Problem.InvalidSetting, $"Several streams match: {names}. Choose with -Name.");
        }

        // Markers come first, so that none is missed once there are samples.
        markers.Connect(matches.Count == 1 ? _found : []);
        if (matches is not [var only] || only.Open() is not { } inlet)
        {
            return null;
        }

        WarnOfMarkers();
        Header = CheckedHeader(inlet);
        var feed = new FrameFeed(Header.Rate, Header.ChannelCount * sizeof(float), settings.Duration, queue);
        _timeline = new LslTimeline(Header.Rate, feed);
        markers.KeepLooking();
        return inlet;
    }

    private ILslInlet? OpenAgain(XdfHeader first)
    {
        foreach (LslSource source in _found)
        {
            XdfHeader again = source.Header;
            if ((again.Name, again.Type, again.Host) != (first.Name, first.Type, first.Host))
            {
                continue;
            }

            if ((again.ChannelCount, again.Rate) != (first.ChannelCount, first.Rate))
            {
                queue.Notify(
                    $"The stream '{first.Name}' is back with other channels or another rate, and is not read."
                );
            }
            else if (source.Open() is { } inlet)
            {
                return inlet;
            }
        }

        return null;
    }

    private static XdfHeader CheckedHeader(ILslInlet inlet)
    {
        try
        {
            Limits.CheckChannels(inlet.Header.ChannelCount);
            Limits.CheckRate(inlet.Header.Rate);
            return inlet.Header;
        }
        catch (EegException)
        {
            inlet.Dispose();
            throw;
        }
    }

    private void WarnOfMarkers()
    {
        string[] present = [.. _found.Where(one => one.Header.HoldsMarkers).Select(one => $"'{one.Header.Name}'")];
        if (markers.Missing is [_, ..] missing)
        {
            queue.Notify(
                $"There is no marker stream {Prose.List(missing)} yet; it is read once it appears. "
                    + $"The marker streams are: {Prose.List(present)}."
            );
        }
        else if (settings.MarkerStreams.Length == 0 && present.Length > 0)
        {
            queue.Notify(
                $"No marker stream is read. To record one, name it with -MarkerStream: {Prose.List(present)}."
            );
        }
    }
}
