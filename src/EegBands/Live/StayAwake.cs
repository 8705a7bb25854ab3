using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>Keeps Windows from sleeping during a recording, to which nobody may be giving any input.</summary>
internal static partial class StayAwake
{
    private const uint Continuous = 0x80000000;
    private const uint SystemRequired = 1;

    /// <summary>The request ends with the thread. Other systems are not asked.</summary>
    public static void OnThisThread()
    {
        if (OperatingSystem.IsWindows())
        {
            _ = SetThreadExecutionState(Continuous | SystemRequired);
        }
    }

    [LibraryImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial uint SetThreadExecutionState(uint flags);
}
