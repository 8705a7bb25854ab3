namespace EegBands;

/// <summary>Splits frequency bins into groups, given their similarities. Groups come in order of their lowest bin.</summary>
internal static class BinGrouping
{
    /// <summary>
    /// The connected components above a threshold on |similarity|. Those are the maximum spanning tree less its count − 1 weakest
    /// edges, which also settles ties, where no threshold gives exactly that many.
    /// </summary>
    public static int[][] ByThreshold(Matrix similarity, int count)
    {
        // Prim's algorithm, from bin 0. Each bin joins after its parent.
        int n = similarity.Rows;
        int[] parent = new int[n];
        double[] strength = [.. similarity.Row(0).ToArray().Select(Math.Abs)];
        List<int> order = [],
            outside = [.. Enumerable.Range(1, n - 1)];
        while (outside.Count > 0)
        {
            int next = outside.MaxBy(bin => strength[bin]);
            outside.Remove(next);
            order.Add(next);
            foreach (int bin in outside.Where(bin => Math.Abs(similarity[next, bin]) > strength[bin]))
            {
                (strength[bin], parent[bin]) = (Math.Abs(similarity[next, bin]), next);
            }
        }

        HashSet<int> cut = [.. order.OrderBy(bin => strength[bin]).Take(count - 1)];
        int[] group = new int[n];
        foreach (int bin in order)
        {
            group[bin] = cut.Contains(bin) ? bin : group[parent[bin]];
        }

        return [.. Enumerable.Range(0, n).GroupBy(bin => group[bin]).Select(bins => bins.ToArray())];
    }

    /// <summary>
    /// The split into adjacent bands with the largest Σ (a band's summed similarity / its width), which is the variance that the
    /// bands' means explain. Exact, by dynamic programming.
    /// </summary>
    public static int[][] Contiguous(Matrix similarity, int count)
    {
        int n = similarity.Rows;
        var cumulative = new Matrix(n + 1, n + 1);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                cumulative[i + 1, j + 1] =
                    similarity[i, j] + cumulative[i, j + 1] + cumulative[i + 1, j] - cumulative[i, j];
            }
        }

        double Gain(int from, int to) =>
            (cumulative[to, to] - (2 * cumulative[from, to]) + cumulative[from, from]) / (to - from);

        // best[end] is the most that the bands so far gain on the bins before end; starts[k][end] is where band k then begins.
        double[] best =
        [
            .. Enumerable.Range(0, n + 1).Select(end => end == 0 ? double.NegativeInfinity : Gain(0, end)),
        ];
        int[][] starts = [.. Enumerable.Range(0, count).Select(_ => new int[n + 1])];
        for (int k = 1; k < count; k++)
        {
            for (int end = n; end > k; end--)
            {
                int start = starts[k][end] = Enumerable.Range(k, end - k).MaxBy(from => best[from] + Gain(from, end));
                best[end] = best[start] + Gain(start, end);
            }
        }

        int[][] groups = new int[count][];
        for (int k = count - 1, end = n; k >= 0; end = starts[k--][end])
        {
            groups[k] = [.. Enumerable.Range(starts[k][end], end - starts[k][end])];
        }

        return groups;
    }
}
