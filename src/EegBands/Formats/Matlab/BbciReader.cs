namespace EegBands;

/// <summary>
/// Reads the Berlin BCI group's layout, as in BCI Competition III IVa: <c>cnt</c>, <c>mrk</c> and <c>nfo</c>.
/// </summary>
internal static class BbciReader
{
    private const double MicrovoltsPerCount = 0.1;

    public static bool Recognizes(MatNode variables) =>
        variables["cnt"].Count > 0 && (variables["nfo"].Count > 0 || variables["cnt"]["x"].Count > 0);

    public static ArrayFile Open(ImportSession session, MatNode variables)
    {
        // The competitions have bare counts and a struct nfo.
        // The toolbox has microvolts in cnt.x, and the rest beside it.
        MatNode cnt = variables["cnt"];
        bool isBare = cnt.Field is null;
        MatNode data = isBare ? cnt : cnt["x"];
        MatNode info = isBare ? variables["nfo"] : cnt;
        double gain = isBare ? MicrovoltsPerCount : 1;

        double rate = info["fs"].Scalar ?? throw EegException.Damaged("It has no sample rate, nfo.fs.");
        if (data is not { Numbers: { } numbers, Dimensions: [var samples, var channelCount] })
        {
            throw EegException.Damaged("Its variable cnt is not a matrix of samples by channels.");
        }

        StoredChannel[] channels = ArrayFile.Describe(session, channelCount, info["clab"].ToTexts(), rate, samples);
        var file = new ArrayFile(
            ArrayLayout.Vectorized(numbers(), samples),
            [.. channels.Select(channel => channel with { Gain = gain })]
        );
        AddMarkers(file, variables["mrk"], info);
        return file;
    }

    private static void AddMarkers(ArrayFile file, MatNode markers, MatNode info)
    {
        double[] onsets = Onsets(markers, file.SampleRate);
        double[] codes = markers["y"].ToNumbers();
        string[] names = (markers["className"].Count > 0 ? markers["className"] : info["classes"]).ToTexts();
        int codesPerMarker = onsets.Length == 0 ? 0 : codes.Length / onsets.Length;
        bool isSigned = codes.Contains(-1);
        for (int i = 0; i < onsets.Length; i++)
        {
            string label = codesPerMarker switch
            {
                0 => ArrayFile.Unlabelled,
                1 => LabelOfCode(codes[i], isSigned, names),
                _ => LabelOfFlags(codes.AsSpan(i * codesPerMarker, codesPerMarker), names),
            };
            file.Markers.Add(new Marker(onsets[i], 0, label));
        }

        file.ClassNames = isSigned ? [] : names;
    }

    /// <summary>Positions count from 1; newer files have times in milliseconds.</summary>
    private static double[] Onsets(MatNode markers, double rate) =>
        markers["pos"].Count > 0
            ? [.. markers["pos"].ToNumbers().Select(position => (position - 1) / rate)]
            : [.. markers["time"].ToNumbers().Select(milliseconds => milliseconds / 1000)];

    /// <summary>A code is a class number from 1, or a sign. NaN is a trial whose class was withheld.</summary>
    private static string LabelOfCode(double code, bool isSigned, string[] names)
    {
        if (double.IsNaN(code))
        {
            return ArrayFile.Unlabelled;
        }

        // −1 is the first class, and +1 the second.
        double number = isSigned ? (code + 3) / 2 : code;
        return NameOf(number, names) ?? Invariant($"{code}");
    }

    /// <summary>There is a flag for each class, and the trial's own is 1.</summary>
    private static string LabelOfFlags(ReadOnlySpan<double> flags, string[] names)
    {
        int number = flags.IndexOf(1.0) + 1;
        if (number == 0)
        {
            return ArrayFile.Unlabelled;
        }

        return NameOf(number, names) ?? Invariant($"{number}");
    }

    private static string? NameOf(double number, string[] names) =>
        double.IsInteger(number) && number >= 1 && number <= names.Length ? names[(int)number - 1] : null;
}
