namespace EegBands;

/// <summary>
/// Splits frequency bins into groups, given their similarities. Groups come in order of their lowest bin.
/// </summary>
internal static class BinGrouping
{
    /// <summary>
    /// The connected components above a threshold on |similarity|. Those are the maximum spanning tree less its count −
    /// 1 weakest edges, which also settles ties, where no threshold gives exactly that many.
    /// </summary>
    public static int[][] ByThreshold(Matrix similarity, int count)
    {
        int n = similarity.Rows;
        (List<int> order, int[] parent, double[] strength) = MaximumSpanningTree(similarity);
        HashSet<int> cut = [.. order.OrderBy(bin => strength[bin]).Take(count - 1)];

        // A group is named after the first of its bins to join the tree.
        int[] group = new int[n];
        foreach (int bin in order)
        {
            group[bin] = cut.Contains(bin) ? bin : group[parent[bin]];
        }

        return [.. Enumerable.Range(0, n).GroupBy(bin => group[bin]).Select(bins => bins.ToArray())];
    }

    /// <summary>
    /// The split into adjacent bands with the largest Σ (a band's summed similarity / its width), which is the variance
    /// that the bands' means explain. Exact, by dynamic programming.
    /// </summary>
    public static int[][] Contiguous(Matrix similarity, int count)
    {
        int n = similarity.Rows;
        Matrix cumulative = CumulativeSums(similarity);
        double Gain(int from, int to) =>
            (cumulative[to, to] - (2 * cumulative[from, to]) + cumulative[from, from]) / (to - from);

        // best[end] is the most that the bands so far gain on the bins before end.
        double[] best = new double[n + 1];
        for (int end = 1; end <= n; end++)
        {
            best[end] = Gain(0, end);
        }

        // starts[k, end] is where band k then begins.
        int[,] starts = new int[count, n + 1];
        for (int k = 1; k < count; k++)
        {
            for (int end = n; end > k; end--)
            {
                int start = Enumerable.Range(k, end - k).MaxBy(from => best[from] + Gain(from, end));
                starts[k, end] = start;
                best[end] = best[start] + Gain(start, end);
            }
        }

        // Back from the last bin: each band ends where the next begins.
        int[][] groups = new int[count][];
        int nextStart = n;
        for (int k = count - 1; k >= 0; k--)
        {
            int start = starts[k, nextStart];
            groups[k] = [.. Enumerable.Range(start, nextStart - start)];
            nextStart = start;
        }

        return groups;
    }

    /// <summary>Prim's algorithm, from bin 0.</summary>
    private static SpanningTree MaximumSpanningTree(Matrix similarity)
    {
        int[] parent = new int[similarity.Rows];
        double[] strength = [.. similarity.Row(0).ToArray().Select(Math.Abs)];
        List<int> order = [];
        List<int> outside = [.. Enumerable.Range(1, similarity.Rows - 1)];
        while (outside.Count > 0)
        {
            int next = outside.MaxBy(bin => strength[bin]);
            outside.Remove(next);
            order.Add(next);
            foreach (int bin in outside)
            {
                double link = Math.Abs(similarity[next, bin]);
                if (link > strength[bin])
                {
                    strength[bin] = link;
                    parent[bin] = next;
                }
            }
        }

        return new SpanningTree(order, parent, strength);
    }

    /// <summary>Entry [i, j] is the sum over the rows before i and the columns before j.</summary>
    private static Matrix CumulativeSums(Matrix values)
    {
        var sums = new Matrix(values.Rows + 1, values.Columns + 1);
        for (int i = 0; i < values.Rows; i++)
        {
            for (int j = 0; j < values.Columns; j++)
            {
                sums[i + 1, j + 1] = values[i, j] + sums[i, j + 1] + sums[i + 1, j] - sums[i, j];
            }
        }

        return sums;
    }

    /// <param name="Order">The bins but 0, each after its parent.</param>
    /// <param name="Parent">Each bin's parent.</param>
    /// <param name="Strength">Each bin's |similarity| to its parent.</param>
    private sealed record SpanningTree(List<int> Order, int[] Parent, double[] Strength);
}
