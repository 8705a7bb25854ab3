namespace EegBands;

/// <summary>The formats that can be read. A file is told by its content, never by its name.</summary>
internal static class FormatCatalog
{
    private static readonly FileFormat[] WithSignature =
    [
        EdfFile.Format,
        GdfFile.Format,
        BrainVisionReader.Format,
        MatlabReader.Format,
        XdfFile.Format,
        FifFile.Format,
        Bci2000File.Format,
    ];

    public static RecordingFile[] Open(ImportSession session)
    {
        FileFormat format = Recognize(session);
        RecordingFile[] files = format.Open(session);
        foreach (RecordingFile file in files.Where(file => file.Acquisition.Device.Length == 0))
        {
            file.Acquisition = file.Acquisition with { Device = $"a {format.Name} file" };
        }

        return files;
    }

    private static FileFormat Recognize(ImportSession session)
    {
        byte[] start = session.ReadStart();
        if (start.Length == 0)
        {
            throw EegException.Damaged("The file is empty.");
        }

        if (WithSignature.FirstOrDefault(format => format.Recognizes(start)) is { } known)
        {
            return known;
        }

        if (ForeignFiles.Describe(session.Path, start) is { } description)
        {
            throw new EegException(Problem.UnknownFormat, description);
        }

        // Text comes last, since much that is no recording is text too.
        FileFormat text = SampleTableReader.Format;
        if (text.Recognizes(start))
        {
            return text;
        }

        string names = Prose.List(WithSignature.Append(text).Select(format => format.Name));
        throw new EegException(Problem.UnknownFormat, $"Its content is none of the formats that can be read: {names}.");
    }
}
