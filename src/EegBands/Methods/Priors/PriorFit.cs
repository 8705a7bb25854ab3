namespace EegBands;

/// <summary>A ridge model a view on the pooled people, weighted by how it does on people who were left out.</summary>
internal static class PriorFit
{
    // More people are left out in groups, so that the time stays linear in their number.
    private const int MostGroups = 8;

    private const double PullPerTrial = 0.02;
    private const double PenaltyOfTangents = 3;
    private const double PenaltyOfOthers = 10;

    // 1.645², doubled, since each group helps to classify those that help it.
    private const double SquaredZOfLuck = 5.4;

    // Higher, since luck is skewed when the people are few. A test counts how often noise passes.
    private const double SquaredZToBeUsed = 8;

    public static Prior Of(IReadOnlyList<PersonFeatures> people, WorkContext work)
    {
        string[] channels = SharedChannels(people);
        ViewKey[] keys = [.. people[0].Views.Keys.Where(key => people.All(person => person.Views.ContainsKey(key)))];
        int groupCount = Math.Min(MostGroups, people.Count);
        PersonFeatures[][] groups =
        [
            .. people.Index().GroupBy(p => p.Index % groupCount, p => p.Item).Select(group => group.ToArray()),
        ];
        ViewFit[] fits = work.Map(keys.Length, v => FitView(keys[v], channels, groups));

        HeldOutGroup HeldOut(PersonFeatures[] group, int g) =>
            new(
                Matrix.FromRows([.. fits.Select(fit => fit.LeftOut[g])]),
                [.. group.SelectMany(person => person.Targets.Values)]
            );
        HeldOutGroup[] heldOut = [.. groups.Select(HeldOut)];
        double[] shares = Weigh(heldOut);

        PriorView View(int v) =>
            new(keys[v].Low, keys[v].High, keys[v].Feature, shares[v], fits[v].Weights.Scale(shares[v]));
        IEnumerable<int> used = Enumerable.Range(0, keys.Length).Where(v => shares[v] > 0);
        return new Prior(
            people[0].Classes,
            channels,
            [.. used.OrderByDescending(v => shares[v]).Select(View)],
            TrustIn(heldOut),
            KnownData.Join([.. people.Select(person => person.Known)])
        );
    }

    private static string[] SharedChannels(IReadOnlyList<PersonFeatures> people)
    {
        bool AllHave(string name) =>
            people.All(person => person.Channels.Contains(name, StringComparer.OrdinalIgnoreCase));
        string[] channels = [.. people[0].Channels.Where(AllHave)];
        return channels.Length > 0
            ? channels
            : throw new EegException(Problem.ChannelNotFound, "The people of the prior have no channel in common.");
    }

    private static ViewFit FitView(ViewKey view, string[] channels, PersonFeatures[][] groups)
    {
        double penalty = view.Feature == Feature.Tangent ? PenaltyOfTangents : PenaltyOfOthers;
        (Matrix Rows, Matrix Targets)[][] data =
        [
            .. groups.Select(group => group.Select(one => (one.RowsOn(view, channels), one.Targets)).ToArray()),
        ];
        Matrix FitWithout(int left) =>
            PooledRidge.Fit([.. data.Where((_, g) => g != left).SelectMany(group => group)], penalty);

        double[] LeftOut(int g)
        {
            if (groups.Length == 1)
            {
                return new double[groups[0][0].Targets.Values.Length];
            }

            Matrix weights = FitWithout(g);
            return [.. data[g].SelectMany(person => person.Rows.TimesTransposed(weights).Values)];
        }

        return new ViewFit(FitWithout(-1), [.. groups.Select((_, g) => LeftOut(g))]);
    }

    /// <summary>Shares that sum to 1: non-negative least squares, pulled toward equal ones.</summary>
    private static double[] Weigh(HeldOutGroup[] groups)
    {
        Matrix decisions = Matrix.SideBySide([.. groups.Select(group => group.Decisions)]);
        double[] targets = [.. groups.SelectMany(group => group.Targets)];
        double pull = PullPerTrial * targets.Length;
        double[] agreements = decisions.TimesTransposed(Matrix.FromRows([targets])).Values;
        double[] weights = NonNegativeFit.Solve(
            decisions.TimesTransposed(decisions).AddDiagonal(pull),
            [.. agreements.Select(agreement => agreement + (pull / decisions.Rows))]
        );
        double sum = weights.Sum();
        return [.. weights.Select(weight => sum > 0 ? weight / sum : 1.0 / weights.Length)];
    }

    /// <summary>
    /// The slope of the targets on the decisions, with the shares too found without each group. It is shrunk by the
    /// part of its square that luck could give.
    /// </summary>
    private static double TrustIn(HeldOutGroup[] groups)
    {
        double[] targets = [.. groups.SelectMany(group => group.Targets)];

        // Agreement between two groups is mutual, so shares from the others still flatter a group. Equal ones do not.
        double[] plain = [.. groups.SelectMany(group => group.Decisions.ColumnMeans())];
        if (groups.Length < 2 || Regress(targets, plain).SquaredZ < SquaredZToBeUsed)
        {
            return 0;
        }

        double[] Joined(HeldOutGroup group) =>
            Matrix.FromRows([Weigh([.. groups.Except([group])])]).TimesTransposed(group.Decisions.Transpose()).Values;
        (double slope, double squaredZ) = Regress(targets, [.. groups.SelectMany(Joined)]);
        return squaredZ > SquaredZOfLuck ? slope * (1 - (SquaredZOfLuck / squaredZ)) : 0;
    }

    /// <summary>Through the origin. Decisions that disagree with the targets get zeros.</summary>
    private static (double Slope, double SquaredZ) Regress(double[] targets, double[] decisions)
    {
        double agreement = SpanMath.Dot(decisions, targets);
        if (agreement <= 0)
        {
            return (0, 0);
        }

        double slope = agreement / SpanMath.SumOfSquares(decisions);
        return (slope, slope * agreement / targets.Average(target => target * target));
    }

    /// <summary>A view's weights from everyone, and its decisions about each group from the other groups.</summary>
    private sealed record ViewFit(Matrix Weights, double[][] LeftOut);

    /// <summary>The decisions about a group, a row a view, and what they should have been.</summary>
    private sealed record HeldOutGroup(Matrix Decisions, double[] Targets);
}
