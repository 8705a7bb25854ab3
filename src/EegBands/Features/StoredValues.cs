namespace EegBands;

/// <summary>Checks of numbers that came from a model file.</summary>
internal static class StoredValues
{
    public static bool IsFiniteOfLength(this double[] values, int length) =>
        values.Length == length && values.All(double.IsFinite);

    public static bool IsFiniteOfWidth(this Matrix matrix, int columns) =>
        matrix.Columns == columns && matrix.Values.All(double.IsFinite);

    public static bool IsFiniteOfSize(this Matrix matrix, int rows, int columns) =>
        matrix.Rows == rows && matrix.IsFiniteOfWidth(columns);

    public static bool IsValidFor(this Standardizer scaler, int featureCount) =>
        scaler.Means.IsFiniteOfLength(featureCount)
        && scaler.Scales.IsFiniteOfLength(featureCount)
        && scaler.Scales.All(scale => scale > 0);

    /// <summary>Whether there is at least one index, and each points at one of so many things.</summary>
    public static bool SelectAmong(this int[] indices, int count) =>
        indices.Length > 0 && indices.All(index => index >= 0 && index < count);
}
