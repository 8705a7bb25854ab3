namespace EegBands;

/// <summary>Matches a view's features by the names of the channels that they stand for.</summary>
internal static class ChannelColumns
{
    public static int Count(Feature feature, int channelCount) =>
        feature == Feature.Tangent ? LaneEigenSolver.PackedLength(channelCount) : channelCount;

    /// <summary>The columns for other channels. Those that <paramref name="from"/> lacks are zero.</summary>
    public static Matrix Rearrange(Matrix rows, Feature feature, string[] from, string[] to)
    {
        int[] places = [.. to.Select(name => Array.FindIndex(from, other => ChannelSelector.Same(name, other)))];
        int[] columns = feature == Feature.Tangent ? [.. Pairs(places)] : places;
        return Matrix.Create(rows.Rows, columns.Length, (row, c) => columns[c] < 0 ? 0 : rows[row, columns[c]]);
    }

    /// <summary>A tangent vector has an element for each pair of channels: the lower triangle, row by row.</summary>
    private static IEnumerable<int> Pairs(int[] places)
    {
        for (int i = 0; i < places.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                int first = Math.Min(places[i], places[j]);
                int second = Math.Max(places[i], places[j]);
                yield return first < 0 ? -1 : LaneEigenSolver.PackedLength(second) + first;
            }
        }
    }
}
