namespace EegBands;

/// <summary>The kinds of FIF tag that are read. The numbers are the format's.</summary>
internal enum FifTagKind
{
    BlockId = 103,
    BlockStart = 104,
    BlockEnd = 105,
    ReferenceRole = 115,
    ReferenceName = 118,
    ChannelCount = 200,
    SampleRate = 201,
    Channel = 203,
    Date = 204,
    Comment = 206,
    FirstSample = 208,
    LowPass = 219,
    HighPass = 223,
    LongChannelName = 258,
    Samples = 300,
    SkippedBuffers = 301,
    Epochs = 302,
    SkippedSamples = 303,
    SubjectCode = 410,
    ChannelNames = 3507,
    Events = 3561,
    AnnotationStarts = 3568,
    AnnotationEnds = 3569,
    RateOfEvents = 3803,
}

/// <summary>The kinds of FIF block that are read, or named in an error.</summary>
internal enum FifBlockKind
{
    File = 0,
    Measurement = 100,
    Info = 101,
    Raw = 102,
    Evoked = 104,
    Subject = 106,
    Continuous = 112,
    ChannelDetails = 113,
    Reference = 118,
    ShieldedRaw = 119,
    BadChannels = 359,
    Events = 361,
    Epochs = 373,
    Annotations = 3810,
}
