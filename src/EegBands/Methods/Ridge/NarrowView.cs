namespace EegBands;

/// <summary>
/// A ridge model on all the narrow bands of the profile at once. Each band has a kernel, which counts by how well it
/// agrees with the labels; with more than two classes, each class weighs the bands for itself.
/// </summary>
/// <param name="Ridge">
/// The model. Its held-out decisions come from weights that had not seen those trials either.
/// </param>
/// <param name="Centres">The bands' middles, in Hz.</param>
/// <param name="Weights">Each band's share, as a mean over the classes.</param>
internal sealed record NarrowView(RidgeView Ridge, double[] Centres, double[] Weights)
{
    private const int MostStretches = 4;

    public static NarrowView Fit(double[] centres, TrialSet trials, Matrix targets, int[][] groups, WorkContext work)
    {
        var key = new Key(string.Join(' ', centres));
        (NarrowBands extractor, NarrowKernel[] kernels) = trials.PerFold(
            key,
            () => Prepared.Of(centres, trials, work),
            work
        );
        int[] all = [.. trials.Positions];
        ClassModel[] models = work.Map(targets.Columns, k => ClassModel.Fit(kernels, targets.Column(k), all, groups));
        double[] weights = [.. kernels.Select((_, b) => models.Average(model => model.Weights[b]))];

        int[] used = [.. Enumerable.Range(0, kernels.Length).Where(b => weights[b] > 0)];
        double[] Coefficients(ClassModel model) =>
            [.. used.SelectMany(b => kernels[b].Coefficients(model.Ridge.Duals, model.Weights[b]))];
        var decisions = new Projection(
            extractor with
            {
                Bands = [.. used.Select(b => extractor.Bands[b])],
            },
            [.. used.SelectMany(b => kernels[b].Means)],
            Matrix.FromRows([.. models.Select(Coefficients)])
        );
        double[] biases = [.. models.Select(model => model.Ridge.Biases[0])];
        return new NarrowView(
            new RidgeView(decisions, biases, CrossFitted(kernels, trials, targets, groups, work)),
            centres,
            weights
        );
    }

    /// <summary>
    /// The stretches around the heaviest bands, down to half their weight, with shares that sum to 1.
    /// </summary>
    public (FrequencyRange Range, double Share)[] Stretches()
    {
        double[] free = [.. Weights];
        double least = free.Max() / 2;
        List<(FrequencyRange Range, double Share)> stretches = [];
        while (stretches.Count < MostStretches && free.Max() >= least)
        {
            int peak = Statistics.ArgMax(free);
            double half = free[peak] / 2;
            int first = Array.FindLastIndex(free, peak, weight => weight < half) + 1;
            int after = Array.FindIndex(free, peak, weight => weight < half);
            int last = after < 0 ? free.Length - 1 : after - 1;
            stretches.Add(
                (new FrequencyRange(Centres[first] - 0.5, Centres[last] + 0.5), free[first..(last + 1)].Sum())
            );
            Array.Clear(free, first, last - first + 1);
        }

        double total = stretches.Sum(stretch => stretch.Share);
        return [.. stretches.Select(stretch => (stretch.Range, stretch.Share / total))];
    }

    /// <summary>The weights see the labels, so they are found again without each fifth of the trials.</summary>
    private static Matrix CrossFitted(
        NarrowKernel[] kernels,
        TrialSet trials,
        Matrix targets,
        int[][] groups,
        WorkContext work
    )
    {
        var leftOut = new Matrix(targets.Rows, targets.Columns);
        int[][] parts = [.. RidgeTrials.DealIntoParts(groups, trials.Labels)];
        work.For(parts.Length * targets.Columns, task =>
        {
            (int part, int k) = Math.DivRem(task, targets.Columns);
            int[] rest = [.. trials.Positions.Except(parts[part])];
            Dictionary<int, int> places = rest.Index().ToDictionary(trial => trial.Item, trial => trial.Index);
            int[][] restGroups =
            [
                .. groups
                    .Where(group => places.ContainsKey(group[0]))
                    .Select(group => group.Select(i => places[i]).ToArray()),
            ];
            var model = ClassModel.Fit(kernels, targets.Column(k), rest, restGroups);
            foreach (int held in parts[part])
            {
                leftOut[held, k] = model.Decide(held, rest);
            }
        });
        return leftOut;
    }

    private sealed record Key(string Centres) : IMemoryKey<Prepared>;

    /// <summary>What needs no labels.</summary>
    private sealed record Prepared(NarrowBands Extractor, NarrowKernel[] Kernels) : ISized
    {
        public long Bytes => Kernels.Sum(kernel => kernel.Bytes);

        public static Prepared Of(double[] centres, TrialSet trials, WorkContext work)
        {
            FrequencyRange[] ranges = [.. centres.Select(centre => ProfileGrid.Around(centre, width: 0))];
            var extractor = NarrowBands.Fit(ranges, CuedWindow.Of(trials), trials, work);
            Matrix[] features = extractor.ExtractEach(trials, work);
            NarrowKernel KernelOf(int b) => new(Adaptation.InTraining(features[b], trials), trials.Channels.Length);
            return new Prepared(extractor, work.Map(features.Length, KernelOf));
        }
    }

    /// <summary>One target's weights, the sum of the kernels under them, and the ridge model on that.</summary>
    private sealed record ClassModel(double[] Weights, Matrix Kernel, KernelRidge Ridge)
    {
        public static ClassModel Fit(NarrowKernel[] kernels, double[] target, int[] trials, int[][] groups)
        {
            double mean = trials.Average(i => target[i]);
            double[] centred = new double[target.Length];
            Array.ForEach(trials, i => centred[i] = target[i] - mean);
            int[][] dependent = [.. groups.Select(group => group.Select(place => trials[place]).ToArray())];

            double[] agreements = [.. kernels.Select(kernel => Math.Max(0, kernel.Agreement(centred, dependent)))];
            double total = agreements.Sum();
            double[] weights =
            [
                .. agreements.Select(agreement => total > 0 ? agreement / total : 1.0 / kernels.Length),
            ];
            var sum = new Matrix(target.Length, target.Length);
            foreach ((NarrowKernel kernel, double weight) in kernels.Zip(weights).Where(pair => pair.Second > 0))
            {
                sum.Add(kernel.Products, weight);
            }

            Matrix targets = Matrix.Create(trials.Length, 1, (place, _) => target[trials[place]]);
            return new ClassModel(
                weights,
                sum,
                new RidgeSolver(sum.SelectRows(trials).SelectColumns(trials)).Fit(targets, groups)
            );
        }

        public double Decide(int trial, int[] training)
        {
            double[] products = [.. training.Select(other => Kernel[trial, other])];
            return Ridge.Biases[0] + SpanMath.Dot(products, Ridge.Duals.Row(0));
        }
    }
}
