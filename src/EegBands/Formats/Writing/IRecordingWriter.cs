namespace EegBands;

/// <summary>Writes one file, from one whole recording or from the blocks of one run of a stream.</summary>
internal interface IRecordingWriter
{
    /// <summary>When it returns, the file on disk opens, and lacks at most the last quarter of a second.</summary>
    void Append(Recording part);

    void Finish();
}
