namespace EegBands.PowerShell;

/// <summary>Makes every error record.</summary>
internal static class Errors
{
    public static ErrorRecord ToRecord(EegException error, object? target) =>
        new(error, error.Problem.ToString(), CategoryOf(error.Problem), target);

    public static EegException WrongInput(object? item, string expected)
    {
        string found = item is null ? "$null" : $"{item.GetType().Name} '{item}'";
        return new EegException(Problem.InvalidInput, $"Expected {expected}, and got {found}.");
    }

    public static EegException Setting(string message) => new(Problem.InvalidSetting, message);

    private static ErrorCategory CategoryOf(Problem problem) =>
        problem switch
        {
            Problem.FileNotFound or Problem.ChannelNotFound or Problem.EventNotFound => ErrorCategory.ObjectNotFound,
            Problem.LibraryNotFound => ErrorCategory.NotInstalled,
            Problem.FileExists => ErrorCategory.ResourceExists,
            Problem.FileAccess => ErrorCategory.OpenError,
            Problem.ConnectionFailed or Problem.ConnectionLost => ErrorCategory.ConnectionError,
            Problem.LimitExceeded => ErrorCategory.LimitsExceeded,
            Problem.InvalidBand or Problem.InvalidSetting => ErrorCategory.InvalidArgument,
            Problem.InvalidInput => ErrorCategory.InvalidType,
            _ => ErrorCategory.InvalidData,
        };
}
