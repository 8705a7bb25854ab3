using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>A variable of the state vector that follows each sample: so many bits, from a bit on.</summary>
internal sealed record Bci2000State(long FirstBit, int Bits)
{
    public long ValueIn(ReadOnlySpan<byte> vector)
    {
        long value = 0;
        for (int i = 0; i < Bits; i++)
        {
            (long at, long bit) = Math.DivRem(FirstBit + i, 8);
            value |= (long)((vector[(int)at] >> (int)bit) & 1) << i;
        }

        return value;
    }
}

/// <summary>The text that begins a BCI2000 file: a line of sizes, the states, and the parameters.</summary>
internal sealed partial class Bci2000Header
{
    private const int MostBytes = 1 << 26;
    private const int MostStateBytes = 1 << 16;
    private const int MostStateBits = 62;

    private readonly string[][] _lines;

    public Bci2000Header(ImportSession session)
    {
        Match sizes = FirstLine().Match(Encoding.Latin1.GetString(session.ReadStart()));
        int Size(string name) => int.Parse(sizes.Groups[name].Value, CultureInfo.InvariantCulture);
        Bytes = Size("header");
        ChannelCount = Limits.CheckChannels(Size("channels"));
        StateBytes = Size("states");
        if (Bytes > MostBytes || StateBytes > MostStateBytes)
        {
            throw new EegException(Problem.LimitExceeded, "Its header is over 64 MB, or its state vector over 64 kB.");
        }

        Type = sizes.Groups["format"].Value switch
        {
            "" or "int16" => SampleType.Int16,
            "int32" => SampleType.Int32,
            "float32" => SampleType.Float32,
            var other => throw EegException.Damaged($"Its DataFormat, '{other}', is not int16, int32 or float32."),
        };
        string text = Encoding.Latin1.GetString(session.File.Read(0, Bytes, "header"));
        _lines =
        [
            .. text.Split('\n').Select(line => line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries)),
        ];
    }

    public int Bytes { get; }

    public int ChannelCount { get; }

    public int StateBytes { get; }

    public SampleType Type { get; }

    public static bool Recognizes(byte[] start) => FirstLine().IsMatch(Encoding.Latin1.GetString(start));

    /// <summary>A number and the unit after it, as in 256Hz or 0.1muV. NaN if it is none.</summary>
    public static (double Number, string Unit) Quantity(string text)
    {
        Match match = NumberWithUnit().Match(text);
        bool isNumber = double.TryParse(match.Groups[1].Value, CultureInfo.InvariantCulture, out double number);
        return (isNumber && double.IsFinite(number) ? number : double.NaN, match.Groups[2].Value);
    }

    /// <summary>A state's line has its name, its bits, its first value, its byte and its bit in that.</summary>
    public Bci2000State? State(string name)
    {
        if (_lines.FirstOrDefault(line => line.Length == 5 && line[0] == name) is not { } words)
        {
            return null;
        }

        double bits = Quantity(words[1]).Number;
        double first = (8 * Quantity(words[3]).Number) + Quantity(words[4]).Number;
        if (!(bits is >= 1 and <= MostStateBits && first >= 0 && first + bits <= 8.0 * StateBytes))
        {
            throw EegException.Damaged($"Its state {name} does not lie within the state vector.");
        }

        return new Bci2000State((long)first, (int)bits);
    }

    public string Value(string name) => Words(name).FirstOrDefault("");

    /// <summary>A list begins with its length, or with its items' labels in braces.</summary>
    public string[] List(string name)
    {
        string[] words = Words(name);
        int labelsEnd = words is ["{", ..] ? Array.IndexOf(words, "}") : 0;
        double count = labelsEnd > 0 ? labelsEnd - 1 : Quantity(words.FirstOrDefault("")).Number;
        return count > 0 ? [.. words.Skip(labelsEnd + 1).Take((int)count)] : [];
    }

    /// <summary>A parameter's line has its section, its type, its name with =, and words encoded as in a URL.</summary>
    private string[] Words(string name)
    {
        string[] line = _lines.FirstOrDefault(words => words.Length > 3 && words[2] == $"{name}=", []);
        return [.. line.Skip(3).Select(word => word == "%" ? "" : Uri.UnescapeDataString(word))];
    }

    [GeneratedRegex(
        @"^(?:BCI2000V= *[0-9.]+ +)?HeaderLen= *(?<header>[0-9]{1,9}) +SourceCh= *(?<channels>[0-9]{1,9}) +"
            + @"State[vV]ectorLen(?:gth)?= *(?<states>[0-9]{1,9})(?: +DataFormat= *(?<format>\w+))?"
    )]
    private static partial Regex FirstLine();

    [GeneratedRegex(@"^([-+0-9.]+(?:[eE][-+]?[0-9]+)?)(.*)$")]
    private static partial Regex NumberWithUnit();
}
