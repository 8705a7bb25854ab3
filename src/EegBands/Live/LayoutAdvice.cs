namespace EegBands;

/// <summary>Says which parameters would fit a count of channels, among the layouts that ActiView can send.</summary>
internal static class LayoutAdvice
{
    private const int External = 1;
    private const int Status = 1 << 4;

    private static readonly int[] Subsets = [0, 8, 16, 32, 64, 128, 160, 256];

    private static readonly (string Switch, int Channels)[] Groups =
    [
        ("-External", 8),
        ("-Sensors", 7),
        ("-Jazz", 9),
        ("-AnalogInputBox", 32),
        ("-Status", 1),
    ];

    /// <param name="total">The channels in a frame.</param>
    /// <param name="stated">The user's layout. Of those that fit, the nearest to it is advised.</param>
    /// <param name="hasStatus">Whether the frames are known to end with Status.</param>
    public static string For(int total, ActiveTwoLayout stated, bool hasStatus)
    {
        bool[] given = [stated.External, stated.Sensors, stated.Jazz, stated.AnalogInputBox, stated.Status];
        static bool Has(int groups, int place) => (groups & (1 << place)) != 0;

        // Few labs have the sensors, the Jazz or the box, so switching one of those on is the least likely remedy.
        int Distance(int cap, int groups) =>
            (cap == stated.CapChannels.Count ? 0 : 3)
            + given
                .Select(
                    (on, place) =>
                        on == Has(groups, place) ? 0
                        : on || place is 0 or 4 ? 2
                        : 6
                )
                .Sum();
        var fitting =
            from cap in Subsets
            from groups in Enumerable.Range(0, 1 << Groups.Length)
            let switches = Groups.Where((_, place) => Has(groups, place))
            where cap + switches.Sum(one => one.Channels) == total
            where (cap > 0 || (groups & External) != 0) && (!hasStatus || (groups & Status) != 0)
            orderby Distance(cap, groups)
            select string.Join(' ', switches.Select(one => one.Switch).Prepend($"-ChannelCount {cap}"));
        return fitting.FirstOrDefault() is { } parameters
            ? $"{total} channels in all would fit: {parameters}, with no other group."
            : $"{total} channels in all would fit, but ActiView has no such layout.";
    }
}
