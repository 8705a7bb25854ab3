namespace EegBands;

/// <summary>The data file of a BrainVision set, binary or ASCII, as its header describes it.</summary>
internal sealed class BrainVisionData(ImportSession session, IniFile header, BinaryFile data, int channels)
{
    private const string Common = BrainVisionReader.Common;
    private const string Binary = "Binary Infos";
    private const string Ascii = "ASCII Infos";

    /// <summary>One whole channel after another, rather than one sample of each in turn.</summary>
    private bool IsVectorized => header.Says(Common, "DataOrientation", "VECTORIZED");

    private bool IsBinary =>
        header[Common, "DataFormat"] is null
            ? header[Binary, "BinaryFormat"] is not null
            : header.Says(Common, "DataFormat", "BINARY");

    public (ArrayLayout Layout, long SampleCount) Open()
    {
        (StoredArray array, long samples) = IsBinary ? OpenBinary() : ReadAscii();
        ArrayLayout layout = IsVectorized
            ? ArrayLayout.Vectorized(array, samples)
            : ArrayLayout.Multiplexed(array, channels);
        return (layout, samples);
    }

    private (StoredArray Array, long SampleCount) OpenBinary()
    {
        SampleType type = BinaryType();
        if (header.Amount(Binary, "SegmentHeaderSize") > 0 || header.Amount(Binary, "ChannelOffset") > 0)
        {
            throw new EegException(
                Problem.UnknownFormat,
                "Its data have headers between segments or channels. Export it from Analyzer without them."
            );
        }

        long offset = (long)(header.Amount(Binary, "DataOffset") ?? 0);
        long stated = (long)(header.Amount(Common, "DataPoints") ?? 0);
        long trailer = (long)(header.Amount(Binary, "TrailerSize") ?? 0);
        long samples = CountSamples(Math.Max(0, data.Length - offset - trailer), type, stated);

        // The byte order applies to integers only.
        bool isBigEndian = header.Says(Binary, "UseBigEndianOrder", "YES") && type != SampleType.Float32;
        return (new StoredArray(data, offset, type, isBigEndian), samples);
    }

    private SampleType BinaryType() =>
        header[Binary, "BinaryFormat"]?.ToUpperInvariant() switch
        {
            "INT_16" or null => SampleType.Int16,
            "UINT_16" => SampleType.UInt16,
            "INT_32" => SampleType.Int32,
            "IEEE_FLOAT_32" => SampleType.Float32,
            var other => throw EegException.Damaged(
                $"Its BinaryFormat, '{other}', is not INT_16, UINT_16, INT_32 or IEEE_FLOAT_32."
            ),
        };

    /// <summary>Weighs the file's length against the header's count, which is 0 if it gives none.</summary>
    private long CountSamples(long bytes, SampleType type, long stated)
    {
        (long samples, long spareBytes) = Math.DivRem(bytes, channels * type.Width());
        bool isStated = stated > 0;
        bool isShort = isStated ? samples < stated : spareBytes > 0;
        if (isShort && IsVectorized)
        {
            throw EegException.Damaged(
                "Its data file is cut short, and holds one channel after another, so the last channels are lost."
            );
        }

        if (isShort)
        {
            session.Warn($"The data file is cut short. Read the {samples} whole samples that it holds.");
        }
        else if (isStated && samples > stated)
        {
            session.Warn($"The data file is longer than the header's {stated} samples.");
        }

        return IsVectorized && isStated ? stated : samples;
    }

    private (StoredArray Array, long SampleCount) ReadAscii()
    {
        using TextReader reader = TextDecoding.Open(data);
        double skippedLines = header.Amount(Ascii, "SkipLines") ?? 0;
        double skippedColumns = header.Amount(Ascii, "SkipColumns") ?? 0;
        bool hasDecimalComma = header[Ascii, "DecimalSymbol"] == ",";
        var numbers = new NumberReader(hasDecimalComma ? ',' : '.');
        string separators = hasDecimalComma ? " \t;" : " \t;,";
        List<float> values = [];

        int AddValues(string line, int lineNumber)
        {
            int before = values.Count;
            int column = 0;
            foreach (Range range in line.AsSpan().SplitAny(separators))
            {
                ReadOnlySpan<char> cell = line.AsSpan(range);
                column += cell.IsEmpty ? 0 : 1;
                if (!cell.IsEmpty && column > skippedColumns)
                {
                    values.Add((float)numbers.Read(cell, lineNumber));
                }
            }

            return values.Count - before;
        }

        // Where a line is a channel, the first one says how long they all are.
        int? width = IsVectorized ? null : channels;
        for (int lineNumber = 1; reader.ReadLine() is { } line; lineNumber++)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            int count = lineNumber <= skippedLines ? 0 : AddValues(line, lineNumber);
            if (count == 0)
            {
                continue;
            }

            width ??= count;
            if (count != width)
            {
                throw EegException.Damaged(
                    $"Line {lineNumber} of its data has {count} values, where {width} are expected."
                );
            }
        }

        if (IsVectorized && values.Count != (long)(width ?? 0) * channels)
        {
            throw EegException.Damaged($"Its data do not have a line for each of the {channels} channels.");
        }

        return (new StoredArray(new FloatSource(values), 0, SampleType.Float32), values.Count / channels);
    }
}
