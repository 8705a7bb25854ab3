namespace EegBands;

/// <summary>What a channel measures. Analyses use <see cref="Eeg"/> channels unless others are named.</summary>
public enum ChannelKind
{
    /// <summary>A scalp, ear or mastoid electrode.</summary>
    Eeg,

    /// <summary>An eye electrode.</summary>
    Eog,

    /// <summary>A heart electrode.</summary>
    Ecg,

    /// <summary>A muscle electrode.</summary>
    Emg,

    /// <summary>Trigger and status bits, never scaled or filtered.</summary>
    Status,

    /// <summary>Anything else: external electrodes, sensors, counters.</summary>
    Other,
}

/// <summary>One signal of a recording.</summary>
public sealed record Channel
{
    internal const string Microvolts = "µV";

    internal Channel(
        string name,
        ChannelKind kind = ChannelKind.Eeg,
        string unit = Microvolts,
        string? storedName = null
    )
    {
        Name = name;
        Kind = kind;
        Unit = unit;
        StoredName = storedName ?? name;
    }

    /// <summary>The name without padding dots or a type prefix.</summary>
    public string Name { get; }

    /// <summary>What the channel measures.</summary>
    public ChannelKind Kind { get; }

    /// <summary>µV for every voltage, else the unit as stored.</summary>
    public string Unit { get; }

    /// <summary>Whether a BIDS table marks it as bad. Analyses then use it only if it is named.</summary>
    public bool IsBad { get; internal init; }

    /// <summary>The name as the file has it.</summary>
    public string StoredName { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
