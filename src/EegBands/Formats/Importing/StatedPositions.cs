namespace EegBands;

/// <summary>Brings the electrodes' coordinates, in any unit and from any origin, onto the unit sphere.</summary>
internal static class StatedPositions
{
    // Fewer electrodes may cover too little of the head to show where its middle is.
    private const int FewestToFitASphere = 16;

    /// <summary>An entry for each EEG channel of the file, imported or not.</summary>
    public static Dictionary<string, ScalpPosition?> Of(IReadOnlyList<StoredChannel> channels)
    {
        StoredChannel[] eeg = [.. channels.Where(IsEeg)];
        ScalpPosition[] stated = [.. eeg.Select(channel => channel.Position).Where(position => position.IsStated)];

        // A flat layout for a screen says nothing of the head.
        bool isFlat = stated.All(position => position.Z == 0);
        ScalpPosition centre = isFlat || stated.Length < FewestToFitASphere ? default : CentreOf(stated);
        var positions = new Dictionary<string, ScalpPosition?>(StringComparer.OrdinalIgnoreCase);
        foreach (StoredChannel channel in eeg)
        {
            ScalpPosition direction = channel.Position - centre;
            bool isKnown = !isFlat && channel.Position.IsStated && direction.IsStated;
            positions.TryAdd(ChannelNames.Clean(channel.Label), isKnown ? direction.OnUnitSphere : null);
        }

        return positions;
    }

    private static bool IsEeg(StoredChannel channel) =>
        (channel.Kind ?? ChannelNames.GuessKind(channel.Label, channel.Unit)) == ChannelKind.Eeg;

    /// <summary>On a sphere about c, |p|²/2 = c·p + a constant, which is a linear regression.</summary>
    private static ScalpPosition CentreOf(ScalpPosition[] points)
    {
        Matrix moments = Matrix.FromRows([.. points.Select(p => new[] { p.X, p.Y, p.Z, p.Dot(p) / 2 })]).Covariance();
        Matrix spread = Matrix.Create(3, 3, (i, j) => moments[i, j]);
        if (!double.IsNormal(spread.Trace()) || !double.IsFinite(moments[3, 3]))
        {
            return default;
        }

        double[] centre = new Cholesky(spread.AddDiagonal(1e-9 * spread.Trace())).Solve(moments.Row(3)[..3]);
        return new ScalpPosition(centre[0], centre[1], centre[2]);
    }
}
