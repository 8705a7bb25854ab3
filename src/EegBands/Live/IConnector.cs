namespace EegBands;

/// <summary>How a source of live samples is reached, at first and after a break.</summary>
internal interface IConnector
{
    /// <summary>What to tell the user if no first connection came about.</summary>
    string NoAnswer { get; }

    /// <summary>One attempt, which takes a moment even if it fails. Null if nobody answered.</summary>
    IConnection? TryConnect(double secondsLeft);

    /// <summary>The warning, if any, for a stream whose last connection ended before its duration.</summary>
    string? EarlyEnd(string ending);
}

/// <summary>One connection to a source, which puts what it reads into the stream's feed.</summary>
internal interface IConnection : IDisposable
{
    FrameFeed Feed { get; }

    /// <summary>For how long a new connection is worth trying, once this one has ended.</summary>
    double SecondsLeft { get; }

    /// <summary>Waits briefly for data, and delivers them. False if none came.</summary>
    bool Read();

    /// <summary>Null while the connection is open.</summary>
    Disconnection? FindEnd(double silentSeconds);

    /// <summary>Asked after a silence as long as the timeout. Null if data have come after all.</summary>
    Disconnection? FindStall();

    /// <summary>Nothing more is read, so what was held back is delivered or reported.</summary>
    void Finish();
}

/// <summary>Why a connection ended, as the start of a sentence. A sender that closes is no fault.</summary>
internal sealed record Disconnection(string Cause, bool IsFault);
