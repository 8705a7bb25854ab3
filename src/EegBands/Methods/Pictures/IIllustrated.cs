namespace EegBands;

/// <summary>A result of a method's own cmdlet that is no band, and brings its own pictures.</summary>
internal interface IIllustrated
{
    /// <summary>
    /// Called on one of the rows with all that have its type, so that their pictures can share a scale.
    /// </summary>
    IEnumerable<Picture> IllustrateAll(IEnumerable<IIllustrated> rows, WorkContext work);
}
