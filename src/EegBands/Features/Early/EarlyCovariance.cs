using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>A band's covariance: that of the head, to which <see cref="TailTerms"/> add the rest.</summary>
internal sealed class EarlyCovariance(FilteredBand band, EarlyFilters[] filters) : IEarlyWork<BandMoments>
{
    // With fewer channels, the whole covariance is quick enough.
    private const int FewestChannels = 24;

    // The tail may be no larger a part of the window, or there is little to gain.
    private const int FewestTailsAWindow = 4;

    private readonly EarlyFilters[] _filters = filters;

    // A window may end with a sample of the lower rate or just after it, and each case has its own response.
    private readonly List<TailTerms> _cases = [];

    // Null if the window was not begun.
    private (BandMoments Moments, TailTerms Terms)? _head;

    public object Key { get; } = band.Key<BandMoments>();

    /// <summary>Only bands in a bank are begun early, and models before version 4 have none.</summary>
    public static IEnumerable<IEarlyWork> For(FilteredBand band) => For(band, []);

    /// <summary>With some filters' variances, or with their whole covariance.</summary>
    public static IEnumerable<IEarlyWork> For(FilteredBand band, Matrix filters, bool oas, bool isDiagonal) =>
        For(band, filters.Rows >= FewestChannels ? [new EarlyFilters(filters, oas, isDiagonal)] : []);

    /// <summary>For whoever mixes the channels before any filter is applied.</summary>
    public EarlyCovariance WithoutFilters() => new(band, []);

    public IEarlyWork JoinedWith(IEarlyWork alike) =>
        new EarlyCovariance(band, [.. _filters, .. ((EarlyCovariance)alike)._filters]);

    public void Begin(TrialSet head, StreamState stream, WorkContext work)
    {
        int toCome = stream.Lead;
        var signals = new BandSignals(head, band, work, stream);
        int tail = signals.UncertainSamples(toCome);
        _head = null;

        // The response to a tail must not depend on how the window's start is extended.
        if (signals.Length < FewestTailsAWindow * tail || signals.Length <= tail + BandPassBatch.Padding)
        {
            return;
        }

        Stretch[] stretches = [.. band.Channels.Select(channel => signals.Of(0, channel, toCome))];
        using var filter = new TrialFilter(band, signals);
        TailTerms terms = TermsOf(filter, stretches[0], tail);
        Scratch filtered = filter.Filter(stretches, held: tail);
        var moments = BandMoments.Of(filtered, signals.Length, band);
        terms.Response.Project(filtered, terms.Stride, terms.Begun);
        Array.ForEach(_filters, some => some.Begin(moments.Products, terms));
        _head = (moments, terms);
    }

    public BandMoments? Finish(TrialSet window, StreamState stream, WorkContext work) =>
        _head is var (moments, terms) ? WithTail(moments, terms, new BandSignals(window, band, work, stream)) : null;

    private static IEnumerable<IEarlyWork> For(FilteredBand band, EarlyFilters[] filters) =>
        band.IsInBank && band.Channels.Length >= FewestChannels ? [new EarlyCovariance(band, filters)] : [];

    private TailTerms TermsOf(TrialFilter filter, Stretch stretch, int tail)
    {
        int after = stretch.Latest - stretch.Start - stretch.Length;
        if (_cases.Find(known => known.Response.After == after) is { } found)
        {
            return found;
        }

        var terms = new TailTerms(new TailResponse(filter, stretch.Length, after, tail), band.Channels.Length);
        _cases.Add(terms);
        return terms;
    }

    /// <summary>In the head's own arrays.</summary>
    [MethodImpl(Lanes.Hot)]
    private BandMoments WithTail(BandMoments head, TailTerms terms, BandSignals signals)
    {
        int tail = terms.Response.Count;
        float[] meanResponses = terms.Response.Means;
        Span<float> differences = terms.Differences;
        for (int c = 0; c < band.Channels.Length; c++)
        {
            ReadOnlySpan<float> last = signals.Last(0, band.Channels[c], tail + 1);
            float addedMean = 0;
            for (int k = 0; k < tail; k++)
            {
                float difference = differences[(k * terms.Stride) + c] = last[k + 1] - last[0];
                addedMean += meanResponses[k] * difference;
            }

            head.Means[c] += addedMean;
        }

        head.Means.CopyTo(terms.Means);
        terms.AddToProducts(head.Products, centres: false, head.Products);
        return head with { Begun = _filters };
    }
}
