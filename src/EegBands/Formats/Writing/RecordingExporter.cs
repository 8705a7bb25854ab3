namespace EegBands;

/// <summary>
/// Sends recordings and streams to files. A whole recording goes through a temporary file; a stream is written in
/// place, a new file for each run, since most readers ignore gaps. Files after the first are numbered: run.bdf,
/// run-2.bdf.
/// </summary>
internal sealed class RecordingExporter(string path, bool overwrite, Func<string, FileMode, Stream>? open = null)
    : IDisposable
{
    private readonly WholeWriter? _writeWhole = ChooseWholeWriter(path);
    private readonly WriterFactory? _createWriter = ChooseWholeWriter(path) is null ? ChooseWriter(path) : null;
    private LiveFile? _live;
    private int _files;

    private delegate IRecordingWriter WriterFactory(Stream stream, Recording first, WorkContext work);

    /// <summary>For formats that state their size first, and so cannot be written as a stream arrives.</summary>
    private delegate void WholeWriter(Stream stream, Recording recording, EpochStack? stack, WorkContext work);

    /// <summary>All go to one file.</summary>
    public void Write(IReadOnlyList<Epoch> epochs, WorkContext work)
    {
        var stack = EpochStack.Of(epochs, work);
        WriteWhole(stack.Joined, stack, work);
    }

    public void Write(Recording recording, WorkContext work)
    {
        if (recording.Channels.Count == 0)
        {
            throw new EegException(Problem.NotEnoughData, $"{recording.Name} has no signals to write.");
        }

        if (recording.Stream is { } position)
        {
            WriteBlock(recording, position.Run, work);
        }
        else
        {
            WriteWhole(recording, null, work);
        }
    }

    /// <summary>Completes the file of a stream, if one is open.</summary>
    public void Finish()
    {
        if (_live is { } live)
        {
            Guard(live.Path, () =>
            {
                live.Writer?.Finish();
                (live.Stream as FileStream)?.Flush(flushToDisk: true);
            });
            Close();
        }
    }

    /// <summary>
    /// After Ctrl+C there is nobody to tell of a failure, and the file opens without its last record anyway.
    /// </summary>
    public void Dispose()
    {
        try
        {
            Finish();
        }
        catch (EegException) { }
    }

    private static WholeWriter? ChooseWholeWriter(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".set" => EeglabWriter.Write,
            ".mat" => MatWriter.Write,
            _ => null,
        };

    private static WriterFactory ChooseWriter(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".bdf" => (stream, first, work) => new EdfWriter(stream, first, isBdf: true, work),
            ".edf" => (stream, first, work) => new EdfWriter(stream, first, isBdf: false, work),
            ".csv" => (stream, first, work) => new CsvWriter(stream, first, work),
            var other => throw new EegException(
                Problem.UnknownFormat,
                $"Cannot write '{other}' files. End the path in .bdf, .edf, .csv, .set or .mat."
            ),
        };

    private void WriteWhole(Recording recording, EpochStack? stack, WorkContext work) =>
        OutputFile.Write(Announce(recording, NextPath(), work), overwrite, stream =>
        {
            if (_writeWhole is not null)
            {
                _writeWhole(stream, recording, stack, work);
                return;
            }

            IRecordingWriter writer = _createWriter!(stream, recording, work);
            writer.Append(recording);
            writer.Finish();
        });

    private void WriteBlock(Recording block, StreamRun run, WorkContext work)
    {
        if (_createWriter is null)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"A stream cannot be written to {Path.GetExtension(path)} as it arrives. "
                    + "Record it to .bdf, and convert that file."
            );
        }

        if (_live?.Run != run)
        {
            Finish();
            LiveFile opened = _live = OpenNext(block, run, work);
            Guard(opened.Path, () => opened.Writer = _createWriter(opened.Stream, block, work));
        }

        LiveFile live = _live!;
        Guard(live.Path, () => live.Writer!.Append(block));
    }

    /// <summary>A name that cannot be opened is passed over, rather than lose the stream.</summary>
    private LiveFile OpenNext(Recording block, StreamRun run, WorkContext work)
    {
        while (true)
        {
            string next = NextPath();
            try
            {
                var opened = new LiveFile(run, next, OpenInPlace(next));
                Announce(block, next, work);
                return opened;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                EegException failure = OutputFile.Failure(next, error);
                if (!Path.Exists(next))
                {
                    throw failure;
                }

                work.Warn(failure.Message);
            }
        }
    }

    private Stream OpenInPlace(string file)
    {
        FileMode mode = overwrite ? FileMode.Create : FileMode.CreateNew;
        return open?.Invoke(file, mode) ?? new FileStream(file, mode, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    private void Close()
    {
        _live?.Stream.Dispose();
        _live = null;
    }

    private void Guard(string file, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            bool hadData = _live?.Writer is not null;
            Close();
            EegException failure = OutputFile.Failure(file, error);
            if (!hadData)
            {
                throw failure;
            }

            throw new EegException(failure.Problem, $"{failure.Message} What was written until now is intact.", error);
        }
    }

    private string NextPath()
    {
        if (++_files == 1)
        {
            return path;
        }

        // A name that is taken is passed over, rather than lose the data in hand.
        while (!overwrite && Path.Exists(OutputFile.Numbered(path, _files)))
        {
            _files++;
        }

        return OutputFile.Numbered(path, _files);
    }

    private string Announce(Recording recording, string file, WorkContext work)
    {
        if (file != path)
        {
            work.Warn($"{(recording.Stream is null ? recording.Name : "The stream's new segment")} goes to '{file}'.");
        }

        return file;
    }

    /// <summary>The open file of one run of a stream.</summary>
    private sealed record LiveFile(StreamRun Run, string Path, Stream Stream)
    {
        /// <summary>Null until the file has been begun.</summary>
        public IRecordingWriter? Writer { get; set; }
    }
}
