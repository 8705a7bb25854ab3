using Microsoft.Win32.SafeHandles;

namespace EegBands;

/// <summary>A file on disk, open for reading.</summary>
internal sealed class BinaryFile : ByteSource, IDisposable
{
    /// <summary>Shared for writing, so that a recording can be opened while it is still being made.</summary>
    public const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private readonly SafeFileHandle _handle;

    public BinaryFile(string path)
    {
        Path = path;
        _handle = File.OpenHandle(path, FileMode.Open, FileAccess.Read, Sharing);
        Length = RandomAccess.GetLength(_handle);
    }

    public string Path { get; }

    public override long Length { get; }

    public override void Read(long offset, Span<byte> target)
    {
        int done = 0;
        while (done < target.Length)
        {
            int count = RandomAccess.Read(_handle, target[done..], offset + done);
            if (count == 0)
            {
                throw EegException.Damaged($"The file ends at byte {offset + done}, before its data do.");
            }

            done += count;
        }
    }

    public void Dispose() => _handle.Dispose();
}
