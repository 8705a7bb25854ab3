namespace EegBands;

/// <summary>The cause of an error. Its name is the stable id of the PowerShell error record.</summary>
internal enum Problem
{
    FileNotFound,
    FileExists,
    FileAccess,
    UnknownFormat,
    DamagedFile,
    AmbiguousFile,
    NewerFormat,
    LimitExceeded,
    ChannelNotFound,
    EventNotFound,
    InvalidBand,
    InvalidSetting,
    InvalidInput,
    IncompatibleRecordings,
    NotEnoughData,
    ConnectionFailed,
    ConnectionLost,
    WrongChannelCount,
    LibraryNotFound,
}

/// <summary>An error that the user can mend. The message names the cause and the way out.</summary>
internal sealed class EegException(Problem problem, string message, Exception? inner = null) : Exception(message, inner)
{
    public Problem Problem { get; } = problem;

    public static EegException Damaged(string cause) => new(Problem.DamagedFile, cause);
}
