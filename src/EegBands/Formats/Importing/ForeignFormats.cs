using System.Text;

namespace EegBands;

/// <summary>Formats that are known and not read, each with the way to convert it.</summary>
internal static class ForeignFormats
{
    private static readonly ForeignFormat[] All =
    [
        new("Neuroscan or ANT Neuro", $"{Mne("cnt")} Of ANT's, export BrainVision from eego.", ".cnt"),
        new("EGI Net Station", Mne("egi"), ".mff .raw .egi"),
        new("Curry", Mne("curry"), ".cdt .dap .dpa .rs3 .cef"),
        new("Nihon Kohden", Mne("nihon"), ".pnt .21e", Signature: "EEG-"),
        new("Persyst", Mne("persyst"), ".lay"),
        new("eXimia", Mne("eximia"), ".nxe"),
        new("Neuroelectrics NEDF", Mne("nedf"), ".nedf", Signature: "<nedf"),
        new("CTF", Mne("ctf"), ".ds .meg4 .res4"),
        new("Micromed", Export("System Plus"), ".trc", Signature: "* MICROMED"),
        new("Nicolet", Export("NicoletOne"), ".e"),
        new("Natus", Export("NeuroWorks"), ".erd .stc .ent"),
        new("TMSi Poly5", Export("Polybench or TMSi's converter"), ".poly5 .s00", Signature: "POLY SAMPLE FILE"),
        new("AcqKnowledge", Export("AcqKnowledge"), ".acq"),
        new("Spike2", Export("Spike2"), ".smr .smrx"),
        new("OpenViBE", "Replay it into OpenViBE's CSV or EDF File Writer.", ".ov"),
        new("Muse", "Convert it to CSV with Mind Monitor or MusePlayer.", ".muse"),
        new("Neurodata Without Borders", FromPython("pynwb"), ".nwb"),
        new("Blackrock", FromPython("neo"), ".nev .ns1 .ns2 .ns3 .ns4 .ns5 .ns6"),
        new("HDF5", FromPython("h5py"), ".h5 .hdf5", Signature: "\u0089HDF"),
        new("NumPy", FromPython("numpy"), ".npy .npz", Signature: "\u0093NUMPY"),
        new("Parquet", FromPython("pandas"), ".parquet", Signature: "PAR1"),
        new("Excel", "Save the sheet as CSV.", ".xls .xlsb .ods"),
    ];

    /// <summary>Null if neither the content nor the extension is known.</summary>
    public static string? Describe(string extension, byte[] start)
    {
        string text = Encoding.Latin1.GetString(start);
        bool HasSignature(ForeignFormat format) =>
            format.Signature is { } signature
            && text.StartsWith(signature, StringComparison.Ordinal)
            && !TextDecoding.IsText(start);
        bool HasExtension(ForeignFormat format) => format.Extensions.Split(' ').Contains(extension);

        ForeignFormat? found = All.FirstOrDefault(HasExtension) ?? All.FirstOrDefault(HasSignature);
        return found is null ? null : $"It is in the format of {found.Name}, which cannot be read. {found.Remedy}";
    }

    private static string Mne(string reader) =>
        $"Convert it with MNE-Python: mne.io.read_raw_{reader}(path).save('name_raw.fif').";

    private static string Export(string program) => $"Export it as EDF from {program}.";

    private static string FromPython(string package) =>
        $"Load it with Python's {package}, and save the samples with scipy.io.savemat.";

    private sealed record ForeignFormat(string Name, string Remedy, string Extensions, string? Signature = null);
}
