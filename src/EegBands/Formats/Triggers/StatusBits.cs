namespace EegBands;

/// <summary>Watches the bits of BioSemi's Status word that are not triggers.</summary>
internal sealed class StatusBits
{
    private const int NewEpoch = 1 << 16;
    private const int FirstHardwareBit = 17;
    private const int CmsInRange = 1 << 20;
    private const int LowBattery = 1 << 22;

    // Writers other than ActiView leave the top bits 0.
    private bool _hasHardwareBits;
    private bool _wasNewEpoch = true;
    private long _count;
    private long _cmsOutOfRange;

    /// <summary>Whether the common-mode sense electrode was ever out of range.</summary>
    public bool CmsWasOutOfRange => _hasHardwareBits && _cmsOutOfRange > 0;

    public double CmsOutOfRangeShare => (double)_cmsOutOfRange / _count;

    public bool BatteryWasLow { get; private set; }

    /// <summary>True if ActiView resumes with this word, after a pause whose length it does not record.</summary>
    public bool Add(int word)
    {
        bool hasHardwareBits = word >> FirstHardwareBit != 0;
        bool isNewEpoch = (word & NewEpoch) != 0;
        bool resumes = hasHardwareBits && isNewEpoch && !_wasNewEpoch;
        _wasNewEpoch = isNewEpoch;
        _hasHardwareBits |= hasHardwareBits;
        _cmsOutOfRange += (word & CmsInRange) == 0 ? 1 : 0;
        BatteryWasLow |= (word & LowBattery) != 0;
        _count++;
        return resumes;
    }
}
