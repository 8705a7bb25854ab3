namespace EegBands;

/// <summary>Part of an epoch, in samples from its start. It may reach into the surroundings.</summary>
internal readonly record struct SampleWindow(int Offset, int Length);

/// <summary>A projection of the channels, and the trials that it is applied to, without their labels.</summary>
internal sealed record ChannelMixing(Matrix Weights, TrialSet Unmixed)
{
    /// <summary>How many independent signals are left: the trace of a projection.</summary>
    public int Rank => (int)Math.Round(Weights.Trace());
}

/// <summary>
/// Equally long epochs with the same channels and a class each. A method is handed only its training subset, so test
/// trials and their labels are out of its reach.
/// </summary>
internal sealed class TrialSet
{
    private readonly SharedPool _pool;
    private readonly int[] _indices;

    public TrialSet(Epoch[] epochs, string[] channels)
    {
        bool startTogether = epochs.All(epoch => Math.Abs(epoch.Start - epochs[0].Start) < 1e-9);
        _pool = new SharedPool(epochs, ChannelMaps(epochs, channels), channels, startTogether ? epochs[0].Start : 0);
        _indices = [.. Enumerable.Range(0, epochs.Length)];
        Classes = [.. epochs.Select(epoch => epoch.Label).Distinct().Order(StringComparer.Ordinal)];
        Labels = [.. epochs.Select(epoch => Array.IndexOf(Classes, epoch.Label))];
    }

    private TrialSet(SharedPool pool, int[] indices, int[] labels, string[] classes)
    {
        _pool = pool;
        _indices = indices;
        Labels = labels;
        Classes = classes;
    }

    public int Count => _indices.Length;

    public IEnumerable<int> Positions => Enumerable.Range(0, Count);

    public IEnumerable<Epoch> Epochs => _indices.Select(index => _pool.Epochs[index]);

    /// <summary>
    /// Indices into <see cref="Classes"/>. Methods use these, never <see cref="Epoch.Label"/>: permutations replace
    /// them.
    /// </summary>
    public int[] Labels { get; }

    public string[] Classes { get; }

    public TrialUse Use { get; private init; } = new();

    /// <summary>Tells this set from the other subsets of its pool.</summary>
    public IndexKey Key => new(_indices);

    public string[] Channels => _pool.Channels;

    /// <summary>Null unless the set came from <see cref="Through"/>. Then nothing may read its samples.</summary>
    public ChannelMixing? Mixing => _pool.Mixing;

    public double SampleRate => _pool.Epochs[0].SampleRate;

    /// <summary>Samples an epoch.</summary>
    public int Length => _pool.Epochs[0].SampleCount;

    public SampleWindow Whole => new(0, Length);

    /// <summary>Seconds from the marker to the first sample; 0 for windows that start at various times.</summary>
    public double Start => _pool.Start;

    public double End => TimeOf(Length);

    /// <summary>The names of those who were recorded, joined by +; empty when unknown.</summary>
    public string Subjects =>
        string.Join('+', Epochs.Select(epoch => epoch.Source.Subject).Distinct().Where(name => name.Length > 0));

    private bool Recurs => Use.RecurringFolds?.Contains(Key) == true;

    public Epoch this[int position] => _pool.Epochs[_indices[position]];

    public double TimeOf(int sample) => Math.Round(Start + (sample / SampleRate), 9);

    public Stretch Stretch(int position, int channel) =>
        Mixing is null
            ? this[position].Stretch(PlacesOfChannels(position)[channel])
            : throw new InvalidOperationException("Mixed channels have no samples.");

    /// <summary>Where an epoch's recording keeps each of the channels.</summary>
    public int[] PlacesOfChannels(int position) => _pool.ChannelMaps[_indices[position]];

    public Stretch Stretch(int position, int channel, SampleWindow window) =>
        Stretch(position, channel).Slice(window.Offset, window.Length);

    /// <summary>Whether no channel of an epoch has a missing sample, in all of it or in a part.</summary>
    public bool IsComplete(int position, SampleWindow? part = null)
    {
        for (int channel = 0; channel < Channels.Length; channel++)
        {
            if (SampleQuality.HasMissing(Stretch(position, channel, part ?? Whole).Span))
            {
                return false;
            }
        }

        return true;
    }

    public TrialSet WithoutMissing() => Subset([.. Positions.Where(i => IsComplete(i))]);

    /// <summary>The samples between two times from the marker; null stands for that end of the epoch.</summary>
    public SampleWindow Window(double? start, double? end)
    {
        int first = start is { } from ? SampleAt(from) : 0;
        int last = end is { } to ? SampleAt(to) : Length;
        if (first < 0 || last > Length || last - first < 2)
        {
            throw new EegException(
                Problem.InvalidSetting,
                Invariant($"The window {start ?? Start} to {end ?? End} s does not lie within the epochs, ")
                    + Invariant($"{Start} to {End:0.###} s.")
            );
        }

        return new SampleWindow(first, last - first);
    }

    /// <summary>The samples between two times from the marker, which may lie outside the epoch.</summary>
    public SampleWindow Around(double start, double end) =>
        new(SampleAt(start), Math.Max(1, SampleAt(end) - SampleAt(start)));

    public int[] PositionsOf(int label) => [.. Positions.Where(i => Labels[i] == label)];

    public TrialSet Subset(IReadOnlyList<int> positions) =>
        new(_pool, [.. positions.Select(i => _indices[i])], [.. positions.Select(i => Labels[i])], Classes)
        {
            Use = Use,
        };

    public TrialSet WithLabels(int[] labels) => new(_pool, _indices, labels, Classes) { Use = Use };

    public TrialSet For(TrialUse use) => new(_pool, _indices, Labels, Classes) { Use = use };

    /// <summary>The same trials, labelled among more classes than they have.</summary>
    public TrialSet WithClasses(string[] classes) =>
        new(_pool, _indices, [.. Labels.Select(label => Array.IndexOf(classes, Classes[label]))], classes)
        {
            Use = Use,
        };

    /// <summary>
    /// The same trials with their channels mixed: a row of weights gives each channel anew. The samples are not mixed,
    /// only the covariances and Fourier coefficients, which are far fewer and were measured already.
    /// </summary>
    public TrialSet Through(Matrix weights, WorkContext work)
    {
        SharedPool Mixed() =>
            new([.. Epochs], [.. Positions.Select(PlacesOfChannels)], Channels, Start)
            {
                Mixing = new ChannelMixing(weights, new TrialSet(_pool, _indices, [], [])),
            };

        int[] all = [.. Positions];
        HashSet<IndexKey> recurring = Recurs ? [new IndexKey(all)] : [];
        return new TrialSet(PerFold(new MixedKey(), Mixed, work, weights), all, Labels, Classes)
        {
            Use = Use.IsPermuted ? Use with { RecurringFolds = recurring } : Use,
        };
    }

    public TrialSet RequireClasses()
    {
        if (Classes.Length < 2)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"Every epoch has the class '{Classes[0]}', and two classes or more are needed. "
                    + "Cut trials with Split-EegRecording -Event, or label recordings with Import-EegRecording -Label."
            );
        }

        return this;
    }

    public void RequireTrials(int fewest, string purpose)
    {
        foreach ((int label, string name) in Classes.Index())
        {
            int count = PositionsOf(label).Length;
            if (count < fewest)
            {
                throw new EegException(
                    Problem.NotEnoughData,
                    $"Too few trials: the class '{name}' has {count} to train on, and {purpose} needs {fewest}."
                );
            }
        }
    }

    /// <summary>
    /// One value an epoch that depends on that epoch alone, computed once for all folds and permutations. The
    /// computation sees every epoch of the pool but no label, and this set gets back only its own.
    /// </summary>
    public T[] PerEpoch<T>(IMemoryKey<T> key, Func<TrialSet, T[]> compute, WorkContext work)
    {
        TrialSet Unlabelled() => new(_pool, [.. Enumerable.Range(0, _pool.Epochs.Length)], [], []);
        T[] all = work.Memory.GetEach(_pool, key, () => compute(Unlabelled()));
        return Array.ConvertAll(_indices, index => all[index]);
    }

    /// <summary>
    /// Work on these very trials that uses no label. It is remembered if they are a fold that permutations will come
    /// back to, and only for as long as what it was <paramref name="fitted"/> with is in use.
    /// </summary>
    public T PerFold<T>(IMemoryKey<T> key, Func<T> compute, WorkContext work, object? fitted = null)
        where T : class =>
        Recurs ? work.Memory.Get(fitted ?? _pool, new FoldKey<T>(_pool, Key, key), compute) : compute();

    /// <summary>For each epoch, where its recording keeps each of the channels.</summary>
    private static int[][] ChannelMaps(Epoch[] epochs, string[] channels)
    {
        Dictionary<ValueList<Channel>, int[]> maps = [];
        foreach (Recording source in epochs.Select(epoch => epoch.Source).DistinctBy(source => source.Channels))
        {
            int Find(string name) => ChannelSelector.Require(source.Channels, name, source.Name);
            maps[source.Channels] = [.. channels.Select(Find)];
        }

        return [.. epochs.Select(epoch => maps[epoch.Source.Channels])];
    }

    private int SampleAt(double seconds)
    {
        Recording source = _pool.Epochs[0].Source;
        return source.ToSamples(seconds) - source.ToSamples(Start);
    }

    private sealed record SharedPool(Epoch[] Epochs, int[][] ChannelMaps, string[] Channels, double Start) : ISized
    {
        public ChannelMixing? Mixing { get; init; }

        public long Bytes => 0;
    }

    private sealed record MixedKey : IMemoryKey<SharedPool>;

    private sealed record FoldKey<T>(SharedPool Pool, IndexKey Trials, IMemoryKey<T> Work) : IMemoryKey<T>;
}
