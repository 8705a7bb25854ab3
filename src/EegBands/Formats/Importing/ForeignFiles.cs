namespace EegBands;

/// <summary>Says what a file is when it is not a recording that can be read, and what to do instead.</summary>
internal static class ForeignFiles
{
    /// <summary>Null if nothing is known of it. Called when no binary format has recognized the content.</summary>
    public static string? Describe(string path, byte[] start)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        return AsPartOfSet(path, extension, start) ?? ByContent(extension, start) ?? ByExtension(extension, start);
    }

    private static string? AsPartOfSet(string path, string extension, byte[] start)
    {
        if (BrainVisionReader.IsMarkerFile(start))
        {
            return "It holds the markers of a BrainVision set. Import its .vhdr file, or give this one to -EventPath.";
        }

        return extension switch
        {
            ".eeg" or ".dat" or ".seg" when File.Exists(Path.ChangeExtension(path, ".vhdr")) =>
                "It holds the samples of a BrainVision set. Import the .vhdr file beside it.",
            ".eeg" when File.Exists(Path.ChangeExtension(path, ".ahdr")) =>
                "It holds the samples of a V-Amp set. Import the .ahdr file beside it.",
            ".fdt" => "It holds the samples of an EEGLAB set. Import its .set file.",
            _ => null,
        };
    }

    private static string? ByContent(string extension, ReadOnlySpan<byte> start)
    {
        bool isLfsPointer = start.StartsWith("version https://git-lfs"u8);
        bool isAnnexPointer = start[..Math.Min(200, start.Length)].IndexOf("annex/objects"u8) >= 0;
        if (isLfsPointer || isAnnexPointer)
        {
            return "It is a Git LFS or git-annex pointer, not the data. Fetch the data first.";
        }

        if (start.StartsWith("PK\u0003\u0004"u8) && ForeignFormats.Describe(extension, []) is null)
        {
            return extension == ".xlsx"
                ? "It is an Excel workbook. Save the sheet as CSV."
                : "It is a ZIP archive. Unpack it first.";
        }

        return start is [0x1F, 0x8B, ..] ? "It is compressed with gzip. Unpack it first." : null;
    }

    private static string? ByExtension(string extension, byte[] start) =>
        extension switch
        {
            ".json" => "It is JSON, such as a BIDS description or a saved model, and holds no samples.",
            ".info" => "It describes a recording of Neuroelectrics. Import the .easy file beside it.",
            ".eeg" when !TextDecoding.IsText(start) => ForeignFormats.Describe(extension, start)
                ?? "It may hold the samples of a BrainVision set, which cannot be read without their .vhdr file.",
            ".fif" => "It does not begin as a FIF file does.",
            ".eve" => "It holds events of MNE. Import its recording, and give this file to -EventPath.",
            ".mat" => "It is a MAT-file of version 4, or none at all. Save it from MATLAB with -v7.",
            _ => ForeignFormats.Describe(extension, start),
        };
}
