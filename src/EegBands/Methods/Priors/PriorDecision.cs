namespace EegBands;

/// <summary>Puts a prior to work on someone's trials, whose labels it never reads.</summary>
internal static class PriorDecision
{
    /// <summary>The prior as one more view. It has not seen these trials, so all its decisions are held out.</summary>
    public static RidgeView On(TrialSet trials, Prior prior, WorkContext work)
    {
        if (prior.IsGuarded && trials.Mixing is null)
        {
            Matrix guard = Guard.Fit(trials, work).Weights;
            RidgeView behind = On(trials.Through(guard, work), prior, work);
            Projection guarded = behind.Decisions with { Inner = new GuardedExtractor(guard, behind.Decisions.Inner) };
            return behind with { Decisions = guarded };
        }

        RequireClasses(prior, trials);
        int[] channels = MatchChannels(prior, trials, work);
        string[] names = [.. channels.Select(channel => trials.Channels[channel])];
        PriorView[] views = Measurable(prior, trials, work);
        PersonView[] own = work.Map(views.Length, v =>
            PersonViews.Fit(new ViewKey(views[v].Low, views[v].High, views[v].Feature), channels, trials, work)
        );

        Matrix weights = Matrix.SideBySide([
            .. views.Select(view => ChannelColumns.Rearrange(view.Weights, view.Feature, prior.Channels, names)),
        ]);
        Matrix decisions = Matrix.SideBySide([.. own.Select(view => view.Rows)]).TimesTransposed(weights);

        double[] scales = [.. own.SelectMany(view => view.Scaler.Scales)];
        for (int target = 0; target < weights.Rows; target++)
        {
            SpanMath.Divide(weights.Row(target), scales, weights.Row(target));
        }

        var projection = new Projection(
            JoinedExtractor.Of(own.Select(view => view.Extractor)),
            [.. own.SelectMany(view => view.Scaler.Means)],
            weights
        );
        return new RidgeView(projection, new double[weights.Rows], decisions);
    }

    /// <summary>The prior's views as rows, each with the channel on which these trials' classes differ most.</summary>
    public static WeightedBand[] Rows(string method, Prior prior, TrialSet trials, WorkContext work)
    {
        WeightedBand Row(PriorView view)
        {
            BandSpec spec = CuedWindow.Band(view.Low, view.High, trials);
            return new WeightedBand(method, spec, view.Feature)
            {
                Score = view.Share,
                UsedLabels = true,
                PeakChannel = new BandView(spec, view.Feature).PeakChannel(trials, work),
            };
        }

        PriorView[] views = Measurable(prior, trials, work);
        return work.Map(views.Length, v => Row(views[v]));
    }

    private static void RequireClasses(Prior prior, TrialSet trials)
    {
        if (!prior.Classes.SequenceEqual(trials.Classes))
        {
            throw new EegException(
                Problem.InvalidInput,
                $"The prior knows the classes {Prose.List(prior.Classes)}, and these trials have "
                    + $"{Prose.List(trials.Classes)}. Name them alike with Split-EegRecording -Event."
            );
        }
    }

    /// <summary>The places of those channels of the trials that the prior knows.</summary>
    private static int[] MatchChannels(Prior prior, TrialSet trials, WorkContext work)
    {
        string[] missing = [.. prior.Channels.Except(trials.Channels, StringComparer.OrdinalIgnoreCase)];
        string lack = $"These trials lack {missing.Length} of the prior's {prior.Channels.Length} channels";
        if (2 * missing.Length > prior.Channels.Length)
        {
            throw new EegException(
                Problem.ChannelNotFound,
                $"{lack}: {Prose.List(missing)}. Make a prior for these channels with New-BandPrior -Channel."
            );
        }

        if (missing.Length > 0)
        {
            work.Warn($"{lack}, so it works without them: {Prose.List(missing)}.");
        }

        bool IsKnown(int c) => prior.Channels.Contains(trials.Channels[c], StringComparer.OrdinalIgnoreCase);
        return [.. Enumerable.Range(0, trials.Channels.Length).Where(IsKnown)];
    }

    private static PriorView[] Measurable(Prior prior, TrialSet trials, WorkContext work)
    {
        PriorView[] views = [.. prior.Views.Where(view => view.High <= trials.SampleRate / 2)];
        string problem = Invariant($"bands reach above {trials.SampleRate / 2} Hz, half the sample rate");
        if (views.Length == 0)
        {
            throw new EegException(Problem.InvalidBand, $"All of the prior's {problem}.");
        }

        if (views.Length < prior.Views.Length)
        {
            work.Warn($"Some of the prior's {problem}, and were left out.");
        }

        return views;
    }
}
