namespace EegBands;

/// <summary>
/// Electrodes on a flat head: x runs from the left ear (−1) to the right (1), y from the back (−1) to the nose (1).
/// </summary>
internal sealed record Scalp(string[] Names, (double X, double Y)[] Positions)
{
    private const double GoldenAngle = 2.399963;
    private const double ColumnSpacing = 0.25;

    // In the order in which a growing cap gains them, so that the motor and frontal sites are there from the start.
    private static readonly string[] Sites = (
        "C3 C4 Cz Fz Pz Fp1 Fp2 Oz F3 F4 P3 P4 T7 T8 O1 O2 FC1 FC2 CP1 CP2 FC5 FC6 CP5 CP6 "
        + "F7 F8 P7 P8 AF3 AF4 PO3 PO4 C1 C2 C5 C6 FC3 FC4 CP3 CP4 FCz CPz F1 F2 P1 P2 "
        + "F5 F6 P5 P6 FT7 FT8 TP7 TP8 AF7 AF8 PO7 PO8 AFz POz Fpz Iz P9 P10"
    ).Split(' ');

    public static Scalp Create(int count)
    {
        string[] names = new string[count];
        var positions = new (double X, double Y)[count];
        for (int i = 0; i < count; i++)
        {
            bool isNamed = i < Sites.Length;
            names[i] = isNamed ? Sites[i] : $"E{i + 1}";
            positions[i] = isNamed ? PositionOf(Sites[i]) : OnSpiral(i - Sites.Length, count - Sites.Length);
        }

        return new Scalp(names, positions);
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
            "O" => -1,
            _ => -1.2,
        };

        // Odd numbers count outwards on the left, even ones on the right, and z is the midline.
        int number = int.TryParse(site.AsSpan(row.Length), out int parsed) ? parsed : 0;
        int column = (number + 1) / 2;
        bool isLeft = number % 2 == 1;
        return (column * (isLeft ? -ColumnSpacing : ColumnSpacing), y);
    }

    /// <summary>How strongly each electrode sees a source: a Gaussian of the distance.</summary>
    public float[] Gains((double X, double Y) source, double spread)
    {
        float[] gains = new float[Positions.Length];
        for (int i = 0; i < gains.Length; i++)
        {
            double squaredDistance = Math.Pow(Positions[i].X - source.X, 2) + Math.Pow(Positions[i].Y - source.Y, 2);
            gains[i] = (float)Math.Exp(-squaredDistance / (2 * spread * spread));
        }

        return gains;
    }

    public float[] Gains(string site, double spread) => Gains(PositionOf(site), spread);

    public string Nearest(string site)
    {
        float[] gains = Gains(site, spread: 1);
        return Names[Array.IndexOf(gains, gains.Max())];
    }

    /// <summary>Beyond the named sites, a sunflower spiral fills the head evenly.</summary>
    private static (double X, double Y) OnSpiral(int index, int count)
    {
        double radius = Math.Sqrt((index + 0.5) / count);
        double angle = index * GoldenAngle;
        return (radius * Math.Cos(angle), radius * Math.Sin(angle));
    }
}
