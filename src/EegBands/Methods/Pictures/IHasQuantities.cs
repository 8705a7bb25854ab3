namespace EegBands;

/// <summary>A <see cref="ChannelRow"/> whose measurements are drawn by channel, a panel for each.</summary>
internal interface IHasQuantities
{
    IEnumerable<PlottedValue> Quantities();
}

/// <summary>One measurement of a row. <paramref name="AxisTitle"/> says what it is, with its unit.</summary>
internal sealed record PlottedValue(string Name, string AxisTitle, double? Value);
