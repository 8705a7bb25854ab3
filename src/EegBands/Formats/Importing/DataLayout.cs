namespace EegBands;

/// <summary>The order of an array's dimensions as MATLAB lists them, or of a text file's rows and columns.</summary>
public enum DataLayout
{
    /// <summary>A row a sample, a column a channel.</summary>
    SamplesByChannels,

    /// <summary>A row a channel, a column a sample.</summary>
    ChannelsBySamples,

    /// <summary>A row a trial: its class, if there is one, then the samples of each channel in turn.</summary>
    TrialPerRow,

    /// <summary>As EEGLAB keeps epochs.</summary>
    ChannelsBySamplesByTrials,

    /// <summary>As the Berlin BCI toolbox keeps epochs.</summary>
    SamplesByChannelsByTrials,

    /// <summary>As MNE keeps epochs.</summary>
    TrialsByChannelsBySamples,

    /// <summary>Trials, then samples, then channels.</summary>
    TrialsBySamplesByChannels,
}
