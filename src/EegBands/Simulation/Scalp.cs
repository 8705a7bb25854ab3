namespace EegBands;

/// <summary>Electrodes on a flat head: x runs from the left ear (−1) to the right (1), y from the back (−1) to the nose (1).</summary>
internal sealed record Scalp(string[] Names, (double X, double Y)[] Positions)
{
    // In the order in which a growing cap gains them, so that the motor and frontal sites are there from the start.
    private static readonly string[] Sites = (
        "C3 C4 Cz Fz Pz Fp1 Fp2 Oz F3 F4 P3 P4 T7 T8 O1 O2 FC1 FC2 CP1 CP2 FC5 FC6 CP5 CP6 F7 F8 P7 P8 AF3 AF4 PO3 PO4 "
        + "C1 C2 C5 C6 FC3 FC4 CP3 CP4 FCz CPz F1 F2 P1 P2 F5 F6 P5 P6 FT7 FT8 TP7 TP8 AF7 AF8 PO7 PO8 AFz POz Fpz Iz P9 P10"
    ).Split(' ');

    public static Scalp Create(int count)
    {
        // Beyond the named sites, a sunflower spiral fills the head evenly.
        (double, double) Spiral(int i) =>
            (Math.Sqrt((i + 0.5) / (count - Sites.Length)), i * 2.399963) is var (radius, angle)
                ? (radius * Math.Cos(angle), radius * Math.Sin(angle))
                : default;
        return new Scalp(
            [.. Enumerable.Range(0, count).Select(i => i < Sites.Length ? Sites[i] : $"E{i + 1}")],
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => i < Sites.Length ? PositionOf(Sites[i]) : Spiral(i - Sites.Length)),
            ]
        );
    }

    public static (double X, double Y) PositionOf(string site)
    {
        string row = site.TrimEnd("z0123456789".ToCharArray());
        double y = row switch
        {
            "Fp" => 1,
            "AF" => 0.75,
            "F" => 0.5,
            "FC" or "FT" => 0.25,
            "C" or "T" => 0,
            "CP" or "TP" => -0.25,
            "P" => -0.5,
            "PO" => -0.75,
            _ => row == "O" ? -1 : -1.2,
        };
        int number = int.TryParse(site.AsSpan(row.Length), out int parsed) ? parsed : 0;
        return ((number + 1) / 2 * (number % 2 == 1 ? -0.25 : 0.25), y);
    }

    /// <summary>How strongly each electrode sees a source: a Gaussian of the distance.</summary>
    public float[] Gains((double X, double Y) source, double spread) =>
        [
            .. Positions.Select(position =>
                (float)
                    Math.Exp(
                        -(Math.Pow(position.X - source.X, 2) + Math.Pow(position.Y - source.Y, 2))
                            / (2 * spread * spread)
                    )
            ),
        ];

    public string Nearest(string site) => Names[Gains(PositionOf(site), 1).Index().MaxBy(gain => gain.Item).Index];
}
