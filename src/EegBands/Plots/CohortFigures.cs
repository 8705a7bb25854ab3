namespace EegBands;

/// <summary>The people behind a result over people.</summary>
internal static class CohortFigures
{
    private const double HighestShown = 45;

    // Of the distance between two rows, over which points are spread so that they do not hide each other.
    private const double Scatter = 0.36;

    /// <summary>Each person as a point: by group, against the score, or their change between the classes.</summary>
    public static Figure People(BandPowerDifference row)
    {
        Cohort cohort = row.Origin!.Cohort;
        double[] values = row.Origin.Values.Column(row.Column);
        int[] people = [.. Enumerable.Range(0, values.Length).Where(person => double.IsFinite(values[person]))];
        string title = $"{PictureText.Fit(row.Band, 20)} at {PictureText.Fit(row.Channel, 16)}: each person";
        PictureAxis axis = Around(
            ValueTitle(row),
            [.. people.Select(person => values[person]), .. cohort.IsPaired ? [0.0] : Array.Empty<double>()]
        );
        string unadjusted = row.Covariates.Length > 0 ? " The covariates are not taken out here." : "";
        if (cohort.Predictors?.By is { IsNumber: true } score)
        {
            (double X, double Y)[] points = [.. people.Select(person => (score.Values[person], values[person]))];
            var line = Line.Fit(points.Length, i => points[i]);
            (double from, double to) = (points.Min(point => point.X), points.Max(point => point.X));
            PictureLayer[] layers =
            [
                new Strokes([new LineSegment(from, line.At(from), to, line.At(to))], "Least squares"),
                new Marks("Person", points),
            ];
            return PictureFigures.Of(
                new Picture(
                    PlotKind.Feature,
                    title,
                    Around(PictureText.Fit(score.Name, 40), [from, to]),
                    axis,
                    layers,
                    $"Each point is one person.{unadjusted}"
                )
            );
        }

        Variable? by = cohort.Predictors?.By;
        int RowOf(int person) => (int)(by?.Values[person] ?? 0);
        double Height(int person) => RowOf(person) + (Scatter * ((person * 0.618 % 1) - 0.5));
        LineSegment Mean(IGrouping<int, int> group) =>
            LineSegment.Vertical(group.Average(person => values[person]), group.Key - 0.3, group.Key + 0.3);
        string[] names = by?.Groups ?? ["All"];
        List<PictureLayer> marks =
        [
            new Marks("Person", [.. people.Select(person => (values[person], Height(person)))]),
            new Strokes([.. people.GroupBy(RowOf).Select(Mean)], "Mean"),
        ];
        if (cohort.IsPaired)
        {
            marks.Add(
                new Strokes([LineSegment.Vertical(0, -0.5, names.Length - 0.5)], "No change") { IsDashed = true }
            );
        }

        return PictureFigures.Of(
            new Picture(
                PlotKind.Feature,
                title,
                axis,
                new NamedRows(PictureText.Fit(by?.Name ?? "People", 20), names, MostLetters: 14),
                [.. marks],
                $"Each point is one person.{unadjusted}"
            )
        );
    }

    /// <summary>Each group's and class's mean spectrum on some channels, with a band shaded.</summary>
    public static Figure Spectra(
        Cohort cohort,
        string[] channels,
        string place,
        (double, double)[] shaded,
        WorkContext work
    )
    {
        string[] groups = cohort.Predictors?.By.Halves() ?? [.. cohort.Members.Select(_ => "")];
        IEnumerable<(string, PersonSpectra, string)> curves =
            from person in cohort.Members.Zip(groups)
            from label in cohort.ClassesOf(person.First)
            select (cohort.IsPaired ? $"{person.Second} {label}".Trim() : person.Second, person.First.Spectra, label);
        return Spectra(curves, channels, place, shaded, work);
    }

    /// <summary>Each class's mean spectrum over all the channels.</summary>
    public static Figure[] Spectra(SubjectSpectra[] people, WorkContext work)
    {
        if (people.Length == 0)
        {
            return [];
        }

        PersonSpectra[] spectra = [.. people.Select(person => person.AsMember().Spectra)];
        bool shareNoClass = spectra
            .SelectMany(own => own.Classes)
            .CountBy(label => label)
            .All(label => label.Value == 1);
        IEnumerable<(string, PersonSpectra, string)> curves =
            from own in spectra
            from label in own.Classes
            select (shareNoClass ? "All" : label, own, label);
        return [Spectra(curves, [.. spectra.SelectMany(own => own.Channels).Distinct()], "all channels", [], work)];
    }

    /// <summary>The row's band and model on every channel, also where only a region was tested.</summary>
    public static Figure? Map(BandPowerDifference row, BandPowerDifference[] tested, WorkContext work)
    {
        Cohort cohort = row.Origin!.Cohort;
        BandSpec[] bands =
        [
            .. row
                .Quantity.Terms.Select(term => term.Cell.Band)
                .Distinct()
                .Take(row.Measure == SpectralMeasure.Ratio ? 2 : 1),
        ];
        if (
            !row.Quantity.IsOfPower
            || bands.Any(band =>
                band.Start is not null || band.End is not null || band.High > PersonSpectra.UsualHighest
            )
        )
        {
            return null;
        }

        // Individual bands are shown by the range that spans everyone's.
        bool isRatio = row.Measure == SpectralMeasure.Ratio;
        BandSpec[] everywhere =
        [
            .. (isRatio ? bands : [row.Cell.Band]).Select(band => band with { Channel = BandSpec.AllChannels }),
        ];
        var request = new MeasureRequest
        {
            Measures = [isRatio ? SpectralMeasure.Ratio : SpectralMeasure.Power],
            IsRelative = row.IsRelative,
        };
        var measures = new CohortMeasures(cohort.Members, everywhere, request, new CohortQuestion(), work.Quiet());
        Outcome outcome = cohort.Outcomes.Length == 1 ? cohort.Outcomes[0] : new Outcome(row.Label, row.Baseline);
        int group = Math.Max(1, Array.IndexOf(cohort.Predictors?.By.Groups ?? [], row.Group));
        Estimate[] estimates = CohortComparison.Estimates(cohort, measures.Table([outcome]), group);
        string[] channels = [.. measures.Quantities.Select(quantity => quantity.Cell.Channel)];
        bool isOfChannels = row.Quantity.Channels.Count() == 1;
        bool IsAlike(BandPowerDifference other) =>
            (other.Band, other.Measure, other.Label, other.Group) == (row.Band, row.Measure, row.Label, row.Group);
        HashSet<string> marked =
        [
            .. isOfChannels
                ? tested.Where(other => other.IsSignificant && IsAlike(other)).Select(other => other.Channel)
                : row.Quantity.Channels,
        ];
        string filled = isOfChannels
            ? "Filled electrodes have a corrected p below 0.05."
            : $"Filled electrodes make up {row.Channel}. Single channels were not tested.";
        Picture? map = ScalpPicture.Of(
            DifferencePictures.Title(row),
            DifferencePictures.ScaleTitle,
            row.Montage,
            channels,
            [.. estimates.Select(estimate => estimate.Value)],
            $"{DifferencePictures.Colours(row)} {filled}",
            [.. channels.Select(marked.Contains)],
            DifferencePictures.LeastScale(estimates)
        );
        return map is null ? null : PictureFigures.Of(map);
    }

    /// <summary>With room for the outermost points.</summary>
    private static PictureAxis Around(string title, double[] values)
    {
        double margin = Math.Max(1e-6, 0.06 * (values.Max() - values.Min()));
        return new PictureAxis(title, values.Min() - margin, values.Max() + margin);
    }

    private static string ValueTitle(BandPowerDifference row)
    {
        if (row.Origin!.Cohort.IsPaired)
        {
            string unit = row.Unit.Length > 0 ? $" ({row.Unit})" : "";
            return $"{PictureText.Fit(row.Label, 14)} less {PictureText.Fit(row.Baseline, 14)}{unit}";
        }

        return row.Measure switch
        {
            SpectralMeasure.AlphaPeak => "Alpha peak (Hz)",
            SpectralMeasure.Exponent => "1/f exponent",
            SpectralMeasure.Power => row.IsRelative ? "Share of the power (dB)" : "Power (dB over 1 µV²)",
            _ => $"{row.Measure} (dB)",
        };
    }

    private static Figure Spectra(
        IEnumerable<(string Name, PersonSpectra Spectra, string Label)> people,
        string[] channels,
        string place,
        (double, double)[] shaded,
        WorkContext work
    )
    {
        IEnumerable<(string Name, double Hertz, double Level)> points =
            from person in people
            let own = Array.FindAll(channels, channel => person.Spectra.PlaceOf(channel) >= 0)
            where own.Length > 0
            let levels = person.Spectra.Levels(person.Label, own)
            from bin in person.Spectra.Grid.Within(1, HighestShown)
            select (person.Name, Math.Round(person.Spectra.Grid[bin], 1), levels[bin]);
        List<PictureLayer> layers = [new Spans(shaded, null)];
        foreach (
            var curve in Panels.Curves(
                points.GroupBy(point => point.Name).OrderBy(curve => curve.Key, StringComparer.Ordinal),
                work
            )
        )
        {
            (double Hertz, Estimate Mean)[] means =
            [
                .. curve
                    .GroupBy(point => point.Hertz, point => point.Level)
                    .OrderBy(bin => bin.Key)
                    .Select(bin => (bin.Key, Estimate.OfMean([.. bin]))),
            ];
            layers.Add(
                new Ribbon(
                    curve.Key,
                    [
                        .. means.Select(bin =>
                            (bin.Hertz, bin.Mean.Value - bin.Mean.Error, bin.Mean.Value + bin.Mean.Error)
                        ),
                    ]
                )
            );
            layers.Add(new Curve(curve.Key, [.. means.Select(bin => (bin.Hertz, bin.Mean.Value))]));
        }

        return PictureFigures.Of(
            new Picture(
                PlotKind.Spectrum,
                $"Spectra at {PictureText.Fit(place, 24)}",
                PictureAxis.Frequency,
                new PictureAxis("Density (dB over 1 µV²/Hz)"),
                [.. layers],
                "The mean over people, with one standard error to each side."
            )
        );
    }
}
