namespace EegBands;

/// <summary>Voltage units and their spellings.</summary>
internal static class Units
{
    /// <summary>Microvolts in one of this unit; null if it is no voltage that we know.</summary>
    public static double? Microvolts(string unit) =>
        unit.Trim().ToLowerInvariant() switch
        {
            "v" or "volt" or "volts" => 1e6,
            "mv" or "millivolt" or "millivolts" => 1e3,

            // The micro sign, Greek mu, and what code pages 437 and Shift JIS make of it when read as Latin-1.
            "uv"
            or "µv"
            or "μv"
            or "æv"
            or "\u0083êv"
            or "ƒêv"
            or "muv"
            or "mcv"
            or "microv"
            or "microvolt"
            or "microvolts" => 1,
            "nv" or "nanovolt" or "nanovolts" => 1e-3,
            _ => null,
        };

    /// <summary>Microvolts in the user's -Unit; null if none was given.</summary>
    public static double? OfGiven(string? unit)
    {
        if (unit is null)
        {
            return null;
        }

        return Microvolts(unit)
            ?? throw new EegException(Problem.InvalidSetting, $"-Unit '{unit}' is not one of V, mV, uV and nV.");
    }
}
