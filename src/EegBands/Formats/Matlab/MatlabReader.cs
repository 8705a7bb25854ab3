namespace EegBands;

/// <summary>Opens a MAT-file, and tells which of the known layouts it has.</summary>
internal static class MatlabReader
{
    // The header ends with a version and the letters MI, two bytes each, in the byte order of the file.
    public const int HeaderBytes = 128;
    public const int ByteOrderAt = 126;
    private const int VersionAt = 124;

    private const byte Level5 = 1;
    private const byte Hdf5 = 2;

    public static FileFormat Format { get; } = new("MATLAB, EEGLAB", Recognizes, Open);

    public static bool Recognizes(byte[] start)
    {
        if (start.Length < HeaderBytes)
        {
            return false;
        }

        ReadOnlySpan<byte> version = start.AsSpan(VersionAt, 2);
        ReadOnlySpan<byte> byteOrder = start.AsSpan(ByteOrderAt, 2);
        bool isLittleEndian = byteOrder.SequenceEqual("IM"u8) && version is [0, Level5 or Hdf5];
        bool isBigEndian = byteOrder.SequenceEqual("MI"u8) && version is [Level5 or Hdf5, 0];
        return isLittleEndian || isBigEndian;
    }

    public static MatNode Variables(ImportSession session)
    {
        bool isHdf5 = session.File.Read(VersionAt, 2, "header").Contains(Hdf5);
        return isHdf5 ? new Mat73Parser(session).Parse() : new Mat5Parser(session).Parse();
    }

    private static RecordingFile[] Open(ImportSession session)
    {
        MatNode variables = Variables(session);
        if (session.Options.Variable is { } path)
        {
            return OpenLayout(session, MatPath.Find(variables, path), variables)
                ?? [MatArrayReader.Open(session, variables)];
        }

        if (OwnMatReader.Recognizes(variables))
        {
            return [OwnMatReader.Open(variables)];
        }

        // EEGLAB saves either one struct, or its fields as variables.
        MatNode set = EeglabReader.Recognizes(variables["EEG"]) ? variables["EEG"] : variables;
        if (EeglabReader.Recognizes(set))
        {
            return [EeglabReader.Open(session, set)];
        }

        if (BbciReader.Recognizes(variables))
        {
            return [BbciReader.Open(session, variables)];
        }

        if (KeirnReader.Recognizes(variables["data"]))
        {
            return KeirnReader.Open(session, variables["data"]);
        }

        bool IsKnown(string name) =>
            FieldTripReader.Recognizes(variables[name]) || BnciReader.Recognizes(variables[name]);
        string[] known = [.. variables.FieldNames.Where(IsKnown)];
        if (known.Length > 1)
        {
            throw new EegException(
                Problem.AmbiguousFile,
                $"It holds several sets of data. Choose one with -Variable: {Prose.List(known)}."
            );
        }

        // FieldTrip's fields may have been saved as variables.
        MatNode data = known is [var only] ? variables[only] : variables;
        return OpenLayout(session, data, variables) ?? [MatArrayReader.Open(session, variables)];
    }

    /// <summary>Null unless the value is a whole set of data in a known layout.</summary>
    private static RecordingFile[]? OpenLayout(ImportSession session, MatNode data, MatNode variables)
    {
        if (EeglabReader.Recognizes(data))
        {
            return [EeglabReader.Open(session, data)];
        }

        if (FieldTripReader.Recognizes(data))
        {
            return [FieldTripReader.Open(session, data, variables)];
        }

        bool isAllVariables = ReferenceEquals(data, variables);
        return !isAllVariables && BnciReader.Recognizes(data) ? BnciReader.Open(session, data) : null;
    }
}
