using static System.IO.Path;

namespace EegBands;

/// <summary>One import: the file, the options, and every handle that was opened for it.</summary>
internal sealed class ImportSession : IDisposable
{
    private const int StartBytes = 4096;

    private readonly List<BinaryFile> _opened = [];

    public ImportSession(string path, ImportOptions options, WorkContext work)
    {
        Path = path;
        Options = options;
        Work = work;
        File = Open(path);
    }

    public string Path { get; }

    public string FileName => GetFileName(Path);

    public BinaryFile File { get; }

    public ImportOptions Options { get; }

    public WorkContext Work { get; }

    public void Warn(string message) => Work.Warn($"{FileName}: {message}");

    /// <summary>The first bytes of the file, by which formats recognize it.</summary>
    public byte[] ReadStart() => File.ReadUpTo(0, StartBytes);

    /// <summary>
    /// The file of that name, in any case, in this file's folder. The name is looked up in the folder's listing, so no
    /// text in a header can lead anywhere else.
    /// </summary>
    public BinaryFile? OpenBeside(string name) => FindBeside(name) is { } found ? Open(found) : null;

    /// <summary>The path of the file that <see cref="OpenBeside"/> would open.</summary>
    public string? FindBeside(string name)
    {
        string folder = GetDirectoryName(GetFullPath(Path))!;
        string[] matches =
        [
            .. Directory.EnumerateFiles(folder).Where(other => ChannelSelector.Same(GetFileName(other), name)),
        ];
        return matches.FirstOrDefault(other => GetFileName(other) == name) ?? matches.FirstOrDefault();
    }

    /// <summary>
    /// A file that the header names or, if the set was renamed, the one with the header's name and one of these
    /// extensions.
    /// </summary>
    public BinaryFile? OpenCompanion(string? stated, params string[] extensions)
    {
        // BrainVision writes $b for the header's own name.
        string stem = GetFileNameWithoutExtension(Path);
        string withoutFolders = (stated ?? "").Split('/', '\\')[^1];
        if (OpenBeside(withoutFolders.Replace("$b", stem, StringComparison.Ordinal)) is { } named)
        {
            return named;
        }

        foreach (string extension in extensions)
        {
            if (OpenBeside(stem + extension) is { } renamed)
            {
                Warn(
                    $"It names '{stated}', which is not in its folder. The set seems to have been renamed, so "
                        + $"'{GetFileName(renamed.Path)}' was read."
                );
                return renamed;
            }
        }

        return null;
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
