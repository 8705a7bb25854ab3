namespace EegBands;

/// <summary>An amplifier's stream, as consecutive blocks of a recording.</summary>
internal interface ILiveSource
{
    /// <summary>Why the stream ended, if it did not end normally. The blocks before that are all good.</summary>
    EegException? Failure { get; }

    /// <summary>Gives null, in place of a block, when there may only be a new warning to show.</summary>
    IEnumerable<Recording?> Receive();
}
