using Microsoft.Win32.SafeHandles;

namespace EegBands;

internal sealed class BinaryFile : ByteSource, IDisposable
{
    private readonly SafeFileHandle _handle;

    public BinaryFile(string path)
    {
        // Shared for writing, so that a recording can be opened while it is still being made.
        Path = path;
        _handle = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        Length = RandomAccess.GetLength(_handle);
    }

    public string Path { get; }

    public override long Length { get; }

    public override void Read(long offset, Span<byte> target)
    {
        for (int done = 0, count; done < target.Length; done += count)
        {
            count = RandomAccess.Read(_handle, target[done..], offset + done);
            if (count == 0)
            {
                throw EegException.Damaged($"The file ends at byte {offset + done}, before its data do.");
            }
        }
    }

    public void Dispose() => _handle.Dispose();
}
