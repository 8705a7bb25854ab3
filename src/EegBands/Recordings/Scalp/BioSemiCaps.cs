namespace EegBands;

/// <summary>BioSemi's caps whose electrodes A1 to A32, B1 to B32 sit at sites of the 10-05 system.</summary>
internal static class BioSemiCaps
{
    public const string Sites32 =
        "Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6 FC2 F4 F8 AF4 Fp2 Fz Cz";

    public const string Sites64 =
        "Fp1 AF7 AF3 F1 F3 F5 F7 FT7 FC5 FC3 FC1 C1 C3 C5 T7 TP7 CP5 CP3 CP1 P1 P3 P5 P7 P9 PO7 PO3 O1 Iz Oz POz Pz "
        + "CPz Fpz Fp2 AF8 AF4 AFz Fz F2 F4 F6 F8 FT8 FC6 FC4 FC2 FCz Cz C2 C4 C6 T8 TP8 CP6 CP4 CP2 P2 P4 P6 P8 P10 "
        + "PO8 PO4 O2";

    private const int Bundle = 32;

    /// <summary>The site of each electrode if the names are those of a whole cap of 32 or 64, and else none.</summary>
    public static Dictionary<string, string> SitesOf(IReadOnlySet<string> names)
    {
        int count = Enumerable.Range(0, 3 * Bundle).Count(place => names.Contains(Electrode(place)));
        string[] sites = (count > Bundle ? Sites64 : Sites32).Split(' ');
        var cap = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        for (int place = 0; place < sites.Length; place++)
        {
            cap[Electrode(place)] = sites[place];
        }

        return cap.Count == count && cap.Keys.All(names.Contains) ? cap : [];
    }

    private static string Electrode(int place) => Invariant($"{(char)('A' + (place / Bundle))}{1 + (place % Bundle)}");
}
