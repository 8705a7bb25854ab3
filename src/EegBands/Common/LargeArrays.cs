using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>Arrays for samples. The first touch of their pages can cost more than reading them from a file.</summary>
internal static unsafe partial class LargeArrays
{
    // From Linux's mman.h.
    private const int UseHugePages = 14;
    private const int PopulateForWriting = 23;

    private const int HugePageBytes = 2 << 20;
    private const int FewestBytesWorthACall = 32 << 10;

    private static readonly bool CanAdvise =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryLoad("libc", typeof(LargeArrays).Assembly, DllImportSearchPath.SafeDirectories, out _);

    /// <summary>Not cleared. Pinned, or the collector would copy it from one generation to the next.</summary>
    public static float[] Allocate(int length)
    {
        float[] array = GC.AllocateUninitializedArray<float>(length, pinned: true);
        long bytes = (long)length * sizeof(float);
        if (CanAdvise && bytes >= FewestBytesWorthACall)
        {
            fixed (float* start = array)
            {
                // Either is only advice, which an older kernel refuses without harm.
                nint intoPage = (nint)start % Environment.SystemPageSize;
                int advice = bytes >= 2 * HugePageBytes ? UseHugePages : PopulateForWriting;
                _ = Advise((nint)start - intoPage, (nuint)(bytes + intoPage), advice);
            }
        }

        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Advise(nint start, nuint bytes, int advice);
}
