using System.Buffers;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Data stored as fixed-size records, each holding a run of samples of every signal in turn, as in EDF and GDF.
/// </summary>
internal sealed class RecordLayout
{
    private const int BufferBytes = 1 << 18;
    private const int CheapToSkip = 32768;

    private readonly BinaryFile _file;
    private readonly long _dataStart;
    private readonly (int Samples, int Width)[] _signals;
    private readonly long[] _offsets;

    /// <summary>Trusts the file's length over the header's count of records, and says so when they differ.</summary>
    public RecordLayout(
        ImportSession session,
        long dataStart,
        long dataEnd,
        long statedRecords,
        (int Samples, int Width)[] signals
    )
    {
        _file = session.File;
        _dataStart = dataStart;
        _signals = signals;
        _offsets = new long[signals.Length + 1];
        for (int i = 0; i < signals.Length; i++)
        {
            _offsets[i + 1] = _offsets[i] + ((long)signals[i].Samples * signals[i].Width);
        }

        long dataBytes = Math.Max(0, dataEnd - dataStart);
        RecordCount = RecordBytes == 0 ? 0 : dataBytes / RecordBytes;
        if (RecordCount == 0)
        {
            throw EegException.Damaged(
                "The file holds no whole data record: "
                    + $"one takes {RecordBytes} bytes, and {dataBytes} follow the header."
            );
        }

        long spareBytes = dataBytes % RecordBytes;
        if (statedRecords != RecordCount)
        {
            string mismatch = DescribeMismatch(statedRecords);
            session.Warn($"{mismatch}. Read the {Prose.Count(RecordCount, "whole record")} that it holds.");
        }
        else if (spareBytes > 0)
        {
            session.Warn($"Ignored {Prose.Count(spareBytes, "byte")} after the last record.");
        }
    }

    /// <summary>Receives one signal's bytes in one record. <c>slot</c> is its place in the request.</summary>
    public delegate void RecordVisitor(long record, int slot, ReadOnlySpan<byte> bytes);

    public delegate void Decoder(int signal, ReadOnlySpan<byte> bytes, Span<float> target);

    public long RecordCount { get; }

    private long RecordBytes => _offsets[^1];

    /// <summary>
    /// Visits the signals record by record, reading only the part of each record that they span when that saves time.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Visit(int[] signals, long firstRecord, long endRecord, RecordVisitor visit)
    {
        long spanStart = signals.Min(s => _offsets[s]);
        long spanBytes = signals.Max(s => _offsets[s + 1]) - spanStart;
        bool skipsMuch = RecordBytes - spanBytes > CheapToSkip;
        int perRead = skipsMuch ? 1 : (int)Math.Max(1, BufferBytes / RecordBytes);
        long BytesOf(int records) => ((records - 1) * RecordBytes) + spanBytes;

        byte[] buffer = ArrayPool<byte>.Shared.Rent(Limits.CheckArray(BytesOf(perRead), "data record"));
        for (long record = firstRecord; record < endRecord; record += perRead)
        {
            int count = (int)Math.Min(perRead, endRecord - record);
            _file.Read(_dataStart + (record * RecordBytes) + spanStart, buffer.AsSpan(0, (int)BytesOf(count)));
            for (int r = 0; r < count; r++)
            {
                for (int slot = 0; slot < signals.Length; slot++)
                {
                    int signal = signals[slot];
                    int start = (int)((r * RecordBytes) + _offsets[signal] - spanStart);
                    int length = (int)(_offsets[signal + 1] - _offsets[signal]);
                    visit(record + r, slot, buffer.AsSpan(start, length));
                }
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>Decodes a range of samples of signals that share a rate.</summary>
    public void Read(int[] signals, long firstSample, Memory<float>[] targets, Decoder decode)
    {
        int perRecord = _signals[signals[0]].Samples;
        long endSample = firstSample + targets[0].Length;
        long firstRecord = firstSample / perRecord;
        long endRecord = (endSample + perRecord - 1) / perRecord;
        Visit(signals, firstRecord, endRecord, DecodeWantedPart);

        [MethodImpl(Lanes.Hot)]
        void DecodeWantedPart(long record, int slot, ReadOnlySpan<byte> bytes)
        {
            long recordStart = record * perRecord;
            long start = Math.Max(firstSample, recordStart);
            long end = Math.Min(endSample, recordStart + perRecord);
            int signal = signals[slot];
            int skippedBytes = (int)(start - recordStart) * _signals[signal].Width;
            Span<float> target = targets[slot].Span.Slice((int)(start - firstSample), (int)(end - start));
            decode(signal, bytes[skippedBytes..], target);
        }
    }

    private string DescribeMismatch(long statedRecords)
    {
        if (statedRecords < 0)
        {
            return "The header does not give the number of records, as when a recording is not closed";
        }

        return statedRecords > RecordCount
            ? $"The file is cut short: its header promises {statedRecords} records"
            : $"The file is longer than the {Prose.Count(statedRecords, "record")} that its header gives";
    }
}
