namespace EegBands;

/// <summary>Reads the Berlin BCI group's layout, as in BCI Competition III IVa: <c>cnt</c>, <c>mrk</c> and <c>nfo</c>.</summary>
internal static class BbciReader
{
    private const double MicrovoltsPerCount = 0.1;

    public static ArrayFile Open(ImportSession session, MatNode variables)
    {
        // The competitions have bare counts and a struct nfo. The toolbox has microvolts in cnt.x, and the rest beside it.
        bool isBare = variables["cnt"].Field is null;
        (MatNode data, MatNode info) = isBare
            ? (variables["cnt"], variables["nfo"])
            : (variables["cnt"]["x"], variables["cnt"]);
        double rate = info["fs"].Scalar ?? throw EegException.Damaged("It has no sample rate, nfo.fs.");
        if (data is not { Numbers: { } numbers, Dimensions: [var samples, var count] })
        {
            throw EegException.Damaged("Its variable cnt is not a matrix of samples by channels.");
        }

        StoredChannel[] channels =
        [
            .. ArrayFile
                .Describe(session, count, info["clab"].ToTexts(), rate, samples)
                .Select(channel => channel with { Gain = isBare ? MicrovoltsPerCount : 1 }),
        ];
        var file = new ArrayFile(ArrayLayout.Vectorized(numbers(), samples), channels);

        // Positions count from 1; newer files have times in milliseconds.
        MatNode markers = variables["mrk"];
        double[] onsets =
            markers["pos"].Count > 0
                ? [.. markers["pos"].ToNumbers().Select(at => (at - 1) / rate)]
                : [.. markers["time"].ToNumbers().Select(ms => ms / 1000)];
        double[] y = markers["y"].ToNumbers();
        string[] names = (markers["className"].Count > 0 ? markers["className"] : info["classes"]).ToTexts();
        int rows = onsets.Length == 0 ? 0 : y.Length / onsets.Length;
        bool isSigned = y.Contains(-1);
        for (int i = 0; i < onsets.Length; i++)
        {
            // A class is a number from 1, a sign, or a row with a 1 in it. NaN is a trial whose class was withheld.
            double number =
                rows == 0 ? double.NaN
                : rows > 1 ? y.AsSpan(i * rows, rows).IndexOf(1) + 1
                : isSigned ? (y[i] + 3) / 2
                : y[i];
            string label =
                double.IsNaN(number) || (rows > 1 && number == 0) ? ArrayFile.Unlabelled
                : double.IsInteger(number) && number >= 1 && number <= names.Length ? names[(int)number - 1]
                : Invariant($"{(rows > 1 ? number : y[i])}");
            file.Markers.Add(new Marker(onsets[i], 0, label));
        }

        file.ClassNames = isSigned ? [] : names;
        return file;
    }
}
