using System.Diagnostics.CodeAnalysis;

namespace EegBands;

/// <summary>Checks that the parts of a loaded model fit each other, since the kernels trust their sizes.</summary>
internal sealed class ModelValidator(ModelContent model)
{
    private const long MostValuesInAWindow = 1 << 27;

    public void Validate()
    {
        ModelWindow window = model.Window;
        Require(model.Classes.Length >= 2 && AreNames(model.Classes), "classes");
        Require(
            model.Input.Channels.All(channel => channel is not null)
                && AreNames([.. model.Input.Channels.Select(channel => channel.Name)]),
            "input channels"
        );
        Limits.CheckChannels(model.Input.Channels.Length);
        Limits.CheckChannels(window.Channels.Length);
        Require(AreNames(window.Channels) && window.SampleCount >= 2 && Math.Abs(window.Start) <= 1e6, "window");
        Require(
            (window.SampleCount + (8 * Limits.CheckRate(window.SampleRate))) * window.Channels.Length
                <= MostValuesInAWindow,
            "window's size"
        );
        Require(
            model.Bands.All(band => band?.ToBand() is not null)
                && model.Provenance.Recordings.All(name => name is not null),
            "bands"
        );
        ValidatePreprocessing();
        ValidateClassifier(model.Classifier, WidthOf(model.Features), model.Classes.Length);
    }

    private static void Require([DoesNotReturnIf(false)] bool condition, string part)
    {
        if (!condition)
        {
            throw EegException.Damaged($"The model is damaged in its {part}.");
        }
    }

    private static bool AreNames(string[] names) =>
        names.All(name => !string.IsNullOrEmpty(name)) && names.Distinct().Count() == names.Length;

    private static bool Fits(double[] values, int length) => values.Length == length && values.All(double.IsFinite);

    private static bool Fits(Matrix matrix, int? rows, int columns) =>
        matrix.Columns == columns && Fits(matrix.Values, (rows ?? matrix.Rows) * columns);

    private static bool Fits(Standardizer scaler, int width) =>
        Fits(scaler.Means, width) && Fits(scaler.Scales, width) && scaler.Scales.All(scale => scale > 0);

    private static bool AreWithin(int[] indices, int count) =>
        indices.Length > 0 && indices.All(index => index >= 0 && index < count);

    private static void ValidateClassifier(ITrainedClassifier classifier, int width, int classes)
    {
        Require(
            classifier switch
            {
                LinearModel linear => Fits(linear.Weights, classes, width) && Fits(linear.Biases, classes),
                MixtureModel mixture => Fits(mixture.Scaler, width)
                    && mixture.Classes.Length == classes
                    && mixture.Classes.All(components =>
                        components is { Length: > 0 }
                        && components.All(one =>
                            one is not null && Fits(one.Mean, width) && Fits(one.Whitener, width, width)
                        )
                    ),
                SvmModel svm => Fits(svm.Scaler, width)
                    && svm.ClassCount == classes
                    && svm.Machines.Length == (long)classes * (classes - 1) / 2
                    && svm.Machines.All(one =>
                        one is { Gamma: null or > 0 }
                        && Fits(one.Vectors, null, width)
                        && Fits(one.Coefficients, one.Vectors.Rows)
                    ),
                ContrastModel contrasts => contrasts.ClassCount == classes
                    && contrasts.Parts.All(part =>
                        part is not null
                        && AreWithin(part.Columns, width)
                        && AreWithin([part.Contrast.First, part.Contrast.Second ?? 0], classes)
                    ),
                _ => false,
            },
            "classifier"
        );
        foreach (ContrastPart part in (classifier as ContrastModel)?.Parts ?? [])
        {
            ValidateClassifier(part.Model, part.Columns.Length, 2);
        }
    }

    /// <summary>Sets the filters up on an empty recording, which must come out with the channels and rate that the features expect.</summary>
    private void ValidatePreprocessing()
    {
        Channel[] channels =
        [
            .. model.Input.Channels.Select(channel => new Channel(channel.Name, channel.Kind, channel.Unit)),
        ];
        var empty = new Recording(
            new RecordingParts("The model", Limits.CheckRate(model.Input.SampleRate), channels, [], new Lineage(""))
        );
        foreach (FilterSettings step in model.Preprocessing)
        {
            Require(
                step is not null
                    && AreNames(step.Reference)
                    && AreNames(step.OcularChannels)
                    && step.Bipolar.All(pair => pair is not null),
                "preprocessing"
            );
            var chain = new FilterChain(step, empty, causal: true);
            empty = new Recording(
                empty.Parts with
                {
                    Channels = chain.Channels,
                    SampleRate = Limits.CheckRate(chain.SampleRate),
                }
            );
        }

        Require(
            empty.SampleRate == model.Window.SampleRate
                && model.Window.Channels.All(name => ChannelSelector.Find(empty.Channels, name) >= 0),
            "channels or rate"
        );
    }

    private int WidthOf(IFeatureExtractor? extractor)
    {
        int width = extractor switch
        {
            JoinedExtractor joined => joined.Parts.Sum(WidthOf),
            Projection projection => WidthOf(projection.Inner) is var inner
            && Fits(projection.Means, inner)
            && Fits(projection.Components, null, inner)
                ? projection.Components.Rows
                : 0,
            BandPowerExtractor power => Fits(power) ? power.Sums.Length : 0,
            LogVarianceExtractor variance => variance.Bands.All(Fits)
                ? variance.Bands.Sum(band => band.Channels.Length)
                : 0,
            SpatialFilters spatial => Fits(spatial.Band) && Fits(spatial.Filters, null, spatial.Band.Channels.Length)
                ? spatial.Filters.Rows
                : 0,
            TangentSpace tangent => Fits(tangent.Band)
            && Fits(tangent.Whitener, null, tangent.Band.Channels.Length)
            && tangent.Whitener.Rows <= tangent.Whitener.Columns
                ? LaneEigenSolver.PackedLength(tangent.Whitener.Rows)
                : 0,
            RatioExtractor ratio => Ratios.Includes(ratio.Feature) && Fits(ratio.Window, ratio.Channels)
                ? ratio.Channels.Length
                : 0,
            LowLevelExtractor low => LowLevelExtractor.Includes(low.Feature) && Fits(low.Window, low.Channels)
                ? low.Channels.Length
                : 0,
            _ => 0,
        };
        Require(width > 0, "features");
        return width;
    }

    private bool Fits(SampleWindow window, int[] channels) =>
        window is { Offset: >= 0, Length: >= 2 }
        && (long)window.Offset + window.Length <= model.Window.SampleCount
        && AreWithin(channels, model.Window.Channels.Length);

    private bool Fits(FilteredBand? band) =>
        band is { Low: >= 0, High: >= 0.01 }
        && band.Low < band.High
        && band.High <= model.Window.SampleRate / 2
        && Fits(band.Window, band.Channels)
        && band.Channels.Length <= model.Window.Channels.Length;

    private bool Fits(BandPowerExtractor power) =>
        power.Welch is { Overlap: >= 0 and < 1, SegmentLength: > 0 }
        && power.Sums.All(sum => sum is not null)
        && Fits(power.Window, [.. power.Sums.Select(sum => sum.Channel)])
        && power.Welch.Plan(model.Window.SampleRate, power.Window.Length).Grid.Count is var bins
        && power.Sums.All(sum => AreWithin(sum.Bins, bins) && Fits(sum.Weights, sum.Bins.Length));
}
