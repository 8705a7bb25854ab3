namespace EegBands;

/// <summary>One import: the file, the options, and every handle that was opened for it.</summary>
internal sealed class ImportSession : IDisposable
{
    private readonly List<BinaryFile> _opened = [];

    public ImportSession(string path, ImportOptions options, WorkContext work)
    {
        Path = path;
        Options = options;
        Work = work;
        File = Open(path);
    }

    public string Path { get; }

    public string FileName => System.IO.Path.GetFileName(Path);

    public BinaryFile File { get; }

    public ImportOptions Options { get; }

    public WorkContext Work { get; }

    public void Warn(string message) => Work.Warn($"{FileName}: {message}");

    /// <summary>Identifies the content from its length and three pieces, without reading all of it.</summary>
    public string Fingerprint()
    {
        const int Piece = 4096;
        List<byte> probe = [];
        foreach (BinaryFile file in _opened)
        {
            probe.AddRange(BitConverter.GetBytes(file.Length));
            probe.AddRange(file.ReadUpTo(0, Piece));
            probe.AddRange(file.ReadUpTo(file.Length / 2, Piece));
            probe.AddRange(file.ReadUpTo(Math.Max(0, file.Length - Piece), Piece));
        }

        return Lineage.Hash([.. probe]);
    }

    public void Dispose() => _opened.ForEach(file => file.Dispose());

    private BinaryFile Open(string path)
    {
        _opened.Add(new BinaryFile(path));
        return _opened[^1];
    }
}
