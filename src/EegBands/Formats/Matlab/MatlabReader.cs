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

    private const int MostFieldsListed = 12;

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

    /// <summary>A variable, or a field inside one: <c>session.eeg</c>.</summary>
    public static MatNode Find(MatNode variables, string path)
    {
        MatNode found = path.Split('.').Aggregate(variables, (node, name) => node[name]);
        if (found.Count <= 0)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"It has no variable '{path}'. Its variables are: {Describe(variables)}."
            );
        }

        return found;
    }

    /// <summary>Lists the variables, each with its size or its fields.</summary>
    public static string Describe(MatNode variables) =>
        Prose.List(variables.FieldNames.Select(name => $"{name} ({Outline(variables[name])})"));

    private static string Outline(MatNode variable) =>
        variable.Field is null ? variable.ToString() : string.Join(", ", variable.FieldNames.Take(MostFieldsListed));

    private static RecordingFile[] Open(ImportSession session)
    {
        MatNode variables = Variables(session);
        if (session.Options.Variable is not null)
        {
            return [MatArrayReader.Open(session, variables)];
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

        return [MatArrayReader.Open(session, variables)];
    }
}
