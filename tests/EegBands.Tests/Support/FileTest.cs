namespace EegBands.Tests;

/// <summary>A test with a folder of its own, for files that it makes and imports.</summary>
[Trait("Kind", Expect.Text)]
public abstract class FileTest : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("eegbands-").FullName;

    /// <summary>The warnings of the last import.</summary>
    protected IReadOnlyList<string> Warnings { get; private set; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string Write(string name, byte[] content)
    {
        string path = Path.Join(Folder, name);
        File.WriteAllBytes(path, content);
        return path;
    }

    private protected Recording Import(byte[] content, ImportOptions? options = null) =>
        Import(Write("recording.dat", content), options);

    private protected Recording Import(string path, ImportOptions? options = null)
    {
        var work = new WorkContext();
        Recording recording = RecordingImporter.Import(path, options ?? new ImportOptions(), work).Single();
        Warnings = work.TakeWarnings();
        return recording;
    }
}
