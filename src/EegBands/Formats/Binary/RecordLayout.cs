using System.Buffers;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Data stored as fixed-size records, each holding a run of samples of every signal in turn, as in EDF and GDF.</summary>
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

        (RecordCount, long spare) =
            RecordBytes == 0 ? (0, 0) : Math.DivRem(Math.Max(0, dataEnd - dataStart), RecordBytes);
        if (RecordCount == 0)
        {
            throw EegException.Damaged(
                $"The file holds no whole data record: one takes {RecordBytes} bytes, and {Math.Max(0, dataEnd - dataStart)} follow the header."
            );
        }

        if (statedRecords != RecordCount)
        {
            string claim =
                statedRecords < 0 ? "The header does not give the number of records, as when a recording is not closed"
                : statedRecords > RecordCount ? $"The file is cut short: its header promises {statedRecords} records"
                : $"The file is longer than the {Prose.Count(statedRecords, "record")} that its header gives";
            session.Warn($"{claim}. Read the {Prose.Count(RecordCount, "whole record")} that it holds.");
        }
        else if (spare > 0)
        {
            session.Warn($"Ignored {Prose.Count(spare, "byte")} after the last record.");
        }
    }

    /// <summary>Receives the bytes of one signal in one record. <c>slot</c> is the signal's place in the request.</summary>
    public delegate void RecordVisitor(long record, int slot, ReadOnlySpan<byte> bytes);

    public delegate void Decoder(int signal, ReadOnlySpan<byte> bytes, Span<float> target);

    public long RecordCount { get; }

    private long RecordBytes => _offsets[^1];

    /// <summary>Visits the signals record by record, reading only the part of each record that they span when that saves time.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Visit(int[] signals, long firstRecord, long endRecord, RecordVisitor visit)
    {
        long from = signals.Min(s => _offsets[s]),
            span = signals.Max(s => _offsets[s + 1]) - from;
        int perRead = RecordBytes - span > CheapToSkip ? 1 : (int)Math.Max(1, BufferBytes / RecordBytes);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(
            Limits.CheckArray(((perRead - 1) * RecordBytes) + span, "data record")
        );
        for (long record = firstRecord; record < endRecord; record += perRead)
        {
            int count = (int)Math.Min(perRead, endRecord - record);
            _file.Read(
                _dataStart + (record * RecordBytes) + from,
                buffer.AsSpan(0, (int)(((count - 1) * RecordBytes) + span))
            );
            for (int r = 0; r < count; r++)
            {
                for (int slot = 0; slot < signals.Length; slot++)
                {
                    long start = _offsets[signals[slot]],
                        end = _offsets[signals[slot] + 1];
                    visit(record + r, slot, buffer.AsSpan((int)((r * RecordBytes) + start - from), (int)(end - start)));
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
        Visit(
            signals,
            firstSample / perRecord,
            (endSample + perRecord - 1) / perRecord,
            [MethodImpl(Lanes.Hot)]
            (record, slot, bytes) =>
            {
                long start = Math.Max(firstSample, record * perRecord),
                    end = Math.Min(endSample, (record + 1) * perRecord);
                int signal = signals[slot],
                    skipped = (int)(start - (record * perRecord));
                decode(
                    signal,
                    bytes[(skipped * _signals[signal].Width)..],
                    targets[slot].Span.Slice((int)(start - firstSample), (int)(end - start))
                );
            }
        );
    }
}
