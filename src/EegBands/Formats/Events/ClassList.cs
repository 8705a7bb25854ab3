using System.Globalization;

namespace EegBands;

/// <summary>The classes of a recording's trials, in order and without times, as competitions publish them.</summary>
internal static class ClassList
{
    // GDF's cues: four classes, and one whose class is withheld.
    private static readonly string[] Withheld = [ArrayFile.Unlabelled, "783"];
    private static readonly string[] Cues = ["769", "770", "771", "772", .. Withheld];

    public static string[] FromMatlab(ImportSession source, string? labelVariable)
    {
        MatNode variables = MatlabReader.Variables(source);
        return MatPath.Find(variables, labelVariable ?? GuessVariable(variables)).ToTexts();
    }

    /// <summary>A class a line, perhaps with a heading and comments.</summary>
    public static string[] FromText(BinaryFile file)
    {
        using TextReader reader = TextDecoding.Open(file);
        List<string> labels = [];
        while (reader.ReadLine() is { } line)
        {
            string label = line.Trim().Trim('"', ',', ';');
            if (label.Length > 0 && label[0] is not ('#' or '%'))
            {
                labels.Add(label);
            }
        }

        bool hasHeading = labels.Count > 0 && NamedTable.KeyOf(labels[0]) is "label" or "class" or "classlabel";
        return [.. labels.Skip(hasHeading ? 1 : 0)];
    }

    public static void Apply(string[] labels, RecordingFile file)
    {
        Marker[] markers = [.. file.Markers.OrderBy(marker => marker.Onset)];
        foreach ((int trial, string label) in FindTrials(markers, labels.Length).Zip(labels))
        {
            markers[trial] = markers[trial] with { Label = ClassName(label, file.ClassNames) };
        }

        file.ReplaceMarkers(markers);
    }

    private static string GuessVariable(MatNode variables)
    {
        if (variables.FieldNames.FirstOrDefault(field => field is "classlabel" or "true_y") is { } usual)
        {
            return usual;
        }

        if (variables.FieldNames is [string only])
        {
            return only;
        }

        throw new EegException(
            Problem.InvalidSetting,
            $"Name the labels with -LabelVariable. Its variables are: {MatPath.Describe(variables)}."
        );
    }

    /// <summary>The trials without a class, or all cues, or all markers: whichever are as many as the labels.</summary>
    private static int[] FindTrials(Marker[] markers, int labelCount)
    {
        int[] all = [.. Enumerable.Range(0, markers.Length)];
        int[] withheld = [.. all.Where(i => Withheld.Contains(markers[i].Label))];
        int[] cues = [.. all.Where(i => Cues.Contains(markers[i].Label))];
        foreach (int[] trials in new[] { withheld, cues, all })
        {
            if (labelCount > 0 && trials.Length == labelCount)
            {
                return trials;
            }
        }

        throw new EegException(
            Problem.InvalidSetting,
            $"It has {Prose.Count(labelCount, "label")} and no times, and the recording has "
                + $"{withheld.Length} trials without a class among {markers.Length} markers."
        );
    }

    /// <summary>A number is written plainly (1 for 1.000e+00), or replaced by the file's name for that class.</summary>
    public static string ClassName(string text, string[] classNames)
    {
        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out double number);
        string label = isNumber ? Invariant($"{number}") : text;
        bool isNamed = int.TryParse(label, out int code) && code >= 1 && code <= classNames.Length;
        return isNamed ? classNames[code - 1] : label;
    }
}
