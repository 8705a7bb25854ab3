# The default table of each type, from which the build writes the format file. A column is 'Property', or
# 'Heading|width|format|expression'. A format right-aligns it. Values are rounded here and nowhere else.
# Tables fit 100 columns. What lies beyond 80, the width of redirected output, is left out there.
@{
    'Recording'      = @(
        'Name|18', 'Subject|10', 'Label|14', 'Hz|7|0.###|$_.SampleRate', 'Seconds|8|0.0|$_.Duration'
        'Channels|8|0|$_.Channels.Count', 'Markers|7|0|$_.Markers.Count'
    )
    'Channel'        = @('Name|20', 'Kind|7', 'Unit|8', 'StoredName')
    'Marker'         = @('Onset|10|0.000', 'Duration|9|0.000', 'Label')
    'Epoch'          = @('Recording|22', 'Label|20', 'Trial|6|0', 'Onset|10|0.000', 'Start|8|0.###', 'End|8|0.###')
    'PlantedBand'    = @('Label|10', 'Channel|8', 'Low|6|0.##', 'High|6|0.##', 'Start|6|0.##', 'End|6|0.##')
    'Spectrum'       = @('Recording|16', 'Label|14', 'Onset|9|0.000', 'Channel|10', 'PeakFrequency|13|0.##', 'TotalPower|11|G5')
    'BandPower'      = @('Recording|14', 'Label|10', 'Onset|8|0.00', 'Channel|8', 'Band|11', 'Low|5|0.#', 'High|5|0.#', 'Power|10|G5')
    'ChannelQuality' = @(
        'Recording|10', 'Onset|5|0', 'Channel|7', 'Amplitude|9|0.0', 'Correlation|11|0.00', 'LineNoise|9|0.0'
        'IsBad|5', 'Reason')
    'EegComponent'   = @('Recording|22', 'Index|5|0', 'Kind|8', 'Share|7|0.0 %', 'PeakChannel|11', 'PeakFrequency|13|0')
    'LslStreamInfo'  = @('Name|22', 'Type|13', 'Channels|8|0|$_.ChannelCount', 'Hz|7|0.###|$_.SampleRate', 'Format|7', 'ComputerName')
    'SpectrumValue'  = @('Recording|14', 'Label|12', 'Onset|9|0.000', 'Channel|10', 'Frequency|9|0.###', 'Power|11|G5')
    'ErdsValue'      = @('Label|14', 'Channel|8', 'Frequency|9|0.#', 'Time|6|0.00', 'Value|9|0.000', 'IsSignificant')
    'BandPowerDifference' = @(
        'Band|7', 'Channel|9', 'Label|10', 'Decibels|8|0.00', 'Lower|6|0.00', 'Upper|6|0.00', 'PValue|6|0.0000'
        'Verdict|15', 'Detectable|10|0.00'
    )
    'BandPowerDifference#Cohort' = @(
        'Band|10', 'Channel|9', 'Label|7', 'Group|7', 'Difference|10|0.000', 'Lower|7|0.000', 'Upper|7|0.000'
        'EffectSize|10|0.00', 'PValue|6|0.0000', 'Verdict|15'
    )
    'SubjectSpectra' = @('Subject|12', 'Classes|24', 'Epochs|6|0', 'ChannelCount|12|0', 'SampleRate|10|0.###', 'OddChannels')
    'SpectralPeak'   = @(
        'Recording|14', 'Label|10', 'Channel|8', 'Frequency|9|0.00', 'Height|6|0.0', 'Width|5|0.0', 'Exponent|8|0.00'
        'Knee|5|0.0', 'IsMains|7'
    )
    'Band'           = @(
        'Method|10', 'Channel|8', 'Ranges|22||$_.IsFallback ? "$($_.Ranges) (fallback)" : $_.Ranges'
        'Start|5|0.##', 'End|5|0.##', 'Score|7|0.000', 'Feature|16'
    )
    'Evaluation'     = @(
        'Subject|9', 'Method|10', 'Classifier|10', 'Accuracy|8|0.0 %', 'SD|6|0.0 %|$_.StandardDeviation', 'Chance|6|0.0 %'
        'p|7|0.0000|$p = $_.AdjustedPValue ?? $_.PValue; $p -lt 0.0001 ? "<{0}" -f 0.0001d : $p'
        'Verdict|15', 'Eyes|7|0.0 %|$_.EyeAccuracy', 'Muscle|7|0.0 %|$_.MuscleAccuracy'
    )
    'StudySummary'   = @(
        'Method|10', 'Subjects|8|0', 'Accuracy|8|0.0 %', 'SD|6|0.0 %|$_.StandardDeviation', 'Gain|7|+0.0 %;-0.0 %|$_.Difference'
        'p (t)|6|0.0000|$_.TPValue', 'p (W)|6|0.0000|$_.WilcoxonPValue', 'Holm|6|0.0000|$_.AdjustedPValue'
        'Verdict|15', 'Responders|10|0'
    )
    'BandRatio'      = @(
        'Recording|12', 'Label|9', 'Onset|7|0.00', 'Channel|7', 'CombinedIndex|13|0.000', 'AlphaBeta|9|0.000', 'ThetaBeta|9|0.000'
    )
    'SignalFeature'  = @(
        'Label|9', 'Onset|7|0.00', 'Channel|7', 'Rms|7|0.00', 'Centroid|8|0.00|$_.SpectralCentroid', 'Bandwidth|9|0.00'
        'Crossings|9|0.0|$_.ZeroCrossingRate', 'RollOff|7|0.0', 'Slow|8|0.00|$_.SlowPotential'
    )
    'SelectedFeature' = @('Feature|18', 'Channel|24', 'Start|6|0.##', 'End|6|0.##', 'Score|7|0.000', 'IsFallback')
    'WeightedBand'   = @('Ranges|10', 'Feature|14', 'Start|5|0.##', 'End|5|0.##', 'Weight|7|0.000', 'PeakChannel')
    'ProfilePoint'   = @('Frequency|9|0.#', 'Channel|10', 'Score|6|0.000', 'Decibels|8|0.0', 'PValue|6|0.000', 'Verdict')
    'ProfileBand'    = @(
        'Ranges|16||$_.IsFallback ? "none" : $_.IsBroad ? "$($_.Ranges) broad" : $_.Ranges', 'Peak|4|0.#', 'PeakChannel|11'
        'Decibels|8|0.0', 'PValue|6|0.000', 'Direction|29', 'SurvivesGuard|13'
    )
    'FeatureRank'    = @('Rank|4|0', 'Feature|17', 'PValue|8|G2', 'Accuracy|8|0.0 %', 'Channels')
    'ErdsMap'        = @(
        'Label|18', 'Channel|8', 'Measure|7', 'Trials|6|0', 'Mean|7|0.00', 'Minimum|7|0.00', 'Maximum|7|0.00'
        'Significant|11|0.0 %|$_.SignificantShare'
    )
    'ErdsCell'       = @('Frequency|9|0.#', 'Time|6|0.00', 'Value|9|0.000', 'Lower|9|0.000', 'Upper|9|0.000', 'IsSignificant')
    'BandModel'      = @(
        'Subject|9', 'Method|10', 'Classifier|10', 'Accuracy|8|0.0 %', 'SlidingAccuracy|15|0.0 %', 'Lag|4|0.0'
        'Verdict|15'
    )
    'Caveat'         = @('Kind|23', 'Message')
    'Prediction'     = @('Time|9|0.000', 'Label|14', 'Probability|11|0.000', 'IsReliable|10', 'Cue|14', 'Recording')
    'ActiveTwoSimulator' = @('Port|5|0', 'SampleRate|10|0.###', 'ChannelCount|12|0', 'Status|6', 'IsRunning|9', 'Triggers')
    'TimePoint'      = @('Time|6|0.00', 'Accuracy|8|0.0 %')
    'FoldScore'      = @('Fold|4|0', 'Accuracy|8|0.0 %', 'TrainCount|10|0', 'TestCount|9|0', 'Features|8|0')
    'TestPrediction' = @('Fold|4|0', 'Recording|18', 'Trial|6|0', 'Onset|9|0.000', 'Actual|12', 'Predicted|12', 'Probability|11|0.000')
}
