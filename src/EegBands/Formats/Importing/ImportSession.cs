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

    /// <summary>
    /// The file of that name, in any case, in this file's folder. The name is looked up in the folder's listing, so no text in a header can
    /// lead anywhere else.
    /// </summary>
    public BinaryFile? OpenBeside(string name) =>
        Directory
            .EnumerateFiles(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!)
            .Where(other => ChannelSelector.Same(System.IO.Path.GetFileName(other), name))
            .OrderBy(other => System.IO.Path.GetFileName(other) != name)
            .FirstOrDefault()
            is { } found
            ? Open(found)
            : null;

    /// <summary>A file that the header names or, if the set was renamed, the one with the header's name and one of these extensions.</summary>
    public BinaryFile? OpenCompanion(string? stated, params string[] extensions)
    {
        string stem = System.IO.Path.GetFileNameWithoutExtension(Path),
            name = (stated ?? "").Split('/', '\\')[^1].Replace("$b", stem, StringComparison.Ordinal);
        if (OpenBeside(name) is { } named)
        {
            return named;
        }

        BinaryFile? renamed = extensions
            .Select(extension => OpenBeside(stem + extension))
            .FirstOrDefault(file => file is not null);
        if (renamed is not null)
        {
            Warn(
                $"It names '{stated}', which is not in its folder. The set seems to have been renamed, so "
                    + $"'{System.IO.Path.GetFileName(renamed.Path)}' was read."
            );
        }

        return renamed;
    }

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
