namespace EegBands;

/// <summary>One person's quantities, and the value of each in each class.</summary>
internal sealed record MeasuredMember(Member Member, Quantity[] Quantities, Dictionary<string, double[]> Values);

/// <summary>Reads quantities from people's spectra.</summary>
internal sealed class CohortMeasures
{
    private readonly Dictionary<string, int>[] _places;

    public CohortMeasures(
        Member[] members,
        BandSpec[] bands,
        MeasureRequest request,
        CohortQuestion question,
        WorkContext work
    )
    {
        var passed = new FrequencyRange(
            members.Max(member => member.Spectra.Source.LowestPassed),
            members.Min(member => member.Spectra.Source.HighestPassed)
        );
        Recording[] layouts = [.. members.Select(member => member.Layout)];
        question.Channels.WarnOfUnmatched(layouts.Select(layout => layout.Channels), work.Warn);

        MeasuredMember Measure(int person)
        {
            Member member = members[person];
            Quantity[] quantities = request.Quantities(
                BandsOf(member, bands, passed, work),
                ChannelsOf(member, question.Channels),
                layouts[person]
            );
            return new MeasuredMember(member, quantities, ValuesOf(member, quantities, passed, work));
        }

        People = members.Any(member => member.Trials is not null)
            ? [.. Enumerable.Range(0, members.Length).Select(Measure)]
            : work.Map(members.Length, Measure);
        _places =
        [
            .. People.Select(person => person.Quantities.Index().ToDictionary(own => own.Item.Key, own => own.Index)),
        ];
        Quantities =
        [
            .. People.SelectMany(person => person.Quantities).GroupBy(quantity => quantity.Key).Select(Spanning),
        ];
        if (Quantities.Length == 0)
        {
            throw request.NothingAmong(members[0].Spectra.Channels);
        }

        WarnOfGaps(request, layouts, work);
    }

    public MeasuredMember[] People { get; }

    /// <summary>All that anyone has.</summary>
    public Quantity[] Quantities { get; }

    /// <summary>The stored channels that are wanted. Epochs were pooled on those already.</summary>
    public static string[] ChannelsOf(Member member, ChannelPatterns patterns)
    {
        if (member.Trials is not null)
        {
            return member.Spectra.Channels;
        }

        ValueList<Channel> channels = member.Layout.Channels;
        IEnumerable<int> wanted = (patterns.Wanted ?? ["*"]).SelectMany(pattern =>
            ChannelSelector.Matching(channels, pattern)
        );
        return [.. wanted.Except(patterns.ExcludedAmong(channels)).Select(channel => channels[channel].Name)];
    }

    /// <summary>NaN where the person lacks the class, the channel or the peak.</summary>
    public double Value(int person, string key, string label) =>
        _places[person].TryGetValue(key, out int place)
        && People[person].Values.TryGetValue(label, out double[]? values)
            ? values[place]
            : double.NaN;

    /// <summary>A row a person, and a column for each outcome and quantity, in that order.</summary>
    public Matrix Table(Outcome[] outcomes)
    {
        string[] keys = [.. Quantities.Select(quantity => quantity.Key)];
        return Matrix.Create(People.Length, outcomes.Length * keys.Length, (person, column) =>
            outcomes[column / keys.Length]
                .Of(People[person].Member.Spectra.Classes, label => Value(person, keys[column % keys.Length], label))
        );
    }

    /// <summary>Individual bands share a name and differ in their edges. The cohort's spans them all.</summary>
    private static Quantity Spanning(IEnumerable<Quantity> alike)
    {
        Quantity first = alike.First();
        BandSpec band = first.Cell.Band;
        var span = new FrequencyRange(alike.Min(own => own.Cell.Band.Low), alike.Max(own => own.Cell.Band.High));
        return span == new FrequencyRange(band.Low, band.High)
            ? first
            : first with
            {
                Cell = first.Cell with { Band = band with { Ranges = [span] } },
            };
    }

    private static BandSpec[] BandsOf(Member member, BandSpec[] given, FrequencyRange passed, WorkContext work)
    {
        if (member.Trials is { } trials)
        {
            return UnitPower.Bands(given, trials, work);
        }

        PersonSpectra spectra = member.Spectra;
        double? alpha = null;
        if (given.Any(band => band.AwaitsAlphaPeak))
        {
            Quantity peak = new MeasureRequest { Measures = [SpectralMeasure.AlphaPeak] }.Quantities(
                [],
                spectra.Channels,
                member.Layout
            )[0];
            double[] peaks =
            [
                .. spectra
                    .Classes.Select(label => SpectralShape.Of(peak, spectra, label, passed))
                    .Where(double.IsFinite),
            ];
            alpha = peaks.Length > 0 ? Math.Round(peaks.Average(), 1) : null;
            if (alpha is null)
            {
                work.Warn(
                    $"No alpha peak was found in the data of {member.Subject}, so the classic bands stand in "
                        + "for the individual ones."
                );
            }
        }

        if (
            given.Any(band =>
                band.Start is not null
                || band.End is not null
                || (band.High > PersonSpectra.UsualHighest && !band.IsTextbook)
            )
        )
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"A study stores the spectra of whole epochs, up to {PersonSpectra.UsualHighest} Hz. ")
                    + "For a band with a Start or an End, or a higher one, pipe in the recordings."
            );
        }

        return UnitPower.Bands(
            given,
            IndividualBands.At(given, alpha),
            Math.Min(spectra.Source.SampleRate, 2 * PersonSpectra.UsualHighest),
            work
        );
    }

    private static Dictionary<string, double[]> ValuesOf(
        Member member,
        Quantity[] quantities,
        FrequencyRange passed,
        WorkContext work
    )
    {
        BandSpec[] bands =
        [
            .. quantities
                .Where(quantity => quantity.IsOfPower)
                .SelectMany(quantity => quantity.Terms, (_, term) => term.Cell.Band)
                .Distinct(),
        ];
        Dictionary<(double? Start, double? End), PersonSpectra> windows = [];
        foreach (var alike in bands.GroupBy(band => (band.Start, band.End)))
        {
            double highest = alike.Max(band => band.High);
            windows[alike.Key] =
                member.Trials is { } trials && (alike.Key != (null, null) || highest > PersonSpectra.UsualHighest)
                    ? PersonSpectra.Of(trials, trials.Window(alike.Key.Start, alike.Key.End), highest + 1, work)
                    : member.Spectra;
        }

        Dictionary<BandSpec, BinSum> sums = bands.ToDictionary(
            band => band,
            band => band.PowerAmong(bands, windows[(band.Start, band.End)].Grid)
        );
        Dictionary<string, int> channels = member
            .Spectra.Channels.Index()
            .ToDictionary(channel => channel.Item, channel => channel.Index);
        double Value(Quantity quantity, string label) =>
            quantity.IsOfPower
                ? quantity.From(cell =>
                    windows[(cell.Band.Start, cell.Band.End)].Decibels(label, channels[cell.Channel], sums[cell.Band])
                )
                : SpectralShape.Of(quantity, member.Spectra, label, passed);
        return member.Spectra.Classes.ToDictionary(
            label => label,
            label => Array.ConvertAll(quantities, quantity => Value(quantity, label))
        );
    }

    private void WarnOfGaps(MeasureRequest request, Recording[] layouts, WorkContext work)
    {
        foreach (ScalpRegion region in request.Regions)
        {
            int[] sizes =
            [
                .. People.Select(person =>
                    Array.Find(person.Quantities, quantity => quantity.Cell.Channel == region.Name)?.Channels.Count()
                    ?? 0
                ),
            ];
            string[] fewer =
            [
                .. People.Where((_, person) => sizes[person] < sizes.Max()).Select(person => person.Member.Subject),
            ];
            region.WarnOfGaps(layouts, isEmpty: sizes.Max() == 0, work);
            if (fewer.Length > 0)
            {
                work.Warn(
                    $"Some people have fewer than the {sizes.Max()} channels of the region {region.Name}, and "
                        + $"get the mean of those that they have: {Prose.List(fewer, 8)}."
                );
            }
        }

        bool LacksAPeak(MeasuredMember person) =>
            person
                .Quantities.Index()
                .Any(own =>
                    own.Item.Measure == SpectralMeasure.AlphaPeak
                    && person.Values.Values.Any(values => double.IsNaN(values[own.Index]))
                );
        if (People.Where(LacksAPeak).Select(person => person.Member.Subject).ToArray() is [_, ..] peakless)
        {
            work.Warn(
                $"No alpha peak was found in some spectra of {Prose.List(peakless, 8)}, so they lack that value."
            );
        }
    }
}
