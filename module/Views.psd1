# The default table of each type, from which the build writes the format file. A column is 'Property', or
# 'Heading|width|format|expression'. A format right-aligns it. Values are rounded here and nowhere else.
@{
    'Recording'      = @(
        'Name|22', 'Subject|12', 'Label|18', 'Hz|7|0.###|$_.SampleRate', 'Seconds|9|0.0|$_.Duration'
        'Channels|8|0|$_.Channels.Count', 'Markers|7|0|$_.Markers.Count', 'Segments|8|0|$_.Segments.Count'
    )
    'Channel'        = @('Name|20', 'Kind|7', 'Unit|8', 'StoredName')
    'Marker'         = @('Onset|10|0.000', 'Duration|9|0.000', 'Label')
    'Epoch'          = @('Recording|26', 'Label|22', 'Trial|6|0', 'Onset|10|0.000', 'Start|8|0.###', 'End|8|0.###')
    'PlantedBand'    = @('Label|10', 'Channel|8', 'Low|6|0.##', 'High|6|0.##', 'Start|6|0.##', 'End|6|0.##')
    'Spectrum'       = @('Recording|24', 'Label|20', 'Onset|9|0.000', 'Channel|14', 'PeakFrequency|13|0.##', 'TotalPower|12|G5')
    'BandPower'      = @('Recording|20', 'Label|16', 'Onset|9|0.000', 'Channel|10', 'Band|14', 'Low|6|0.##', 'High|6|0.##', 'Power|10|G5')
    'Band'           = @(
        'Method|10', 'Channel|10', 'Ranges|26', 'Start|5|0.##', 'End|5|0.##', 'Score|7|0.000', 'Feature|16'
        'Note|8||if ($_.IsFallback) { "fallback" }'
    )
    'Evaluation'     = @(
        'Subject|9', 'Method|10', 'Classifier|10', 'Accuracy|8|0.0 %', 'SD|6|0.0 %|$_.StandardDeviation', 'Chance|6|0.0 %'
        'p|7|0.0000|$p = $_.AdjustedPValue ?? $_.PValue; if ($p -lt 0.0001) { "<{0}" -f 0.0001d } else { $p }'
        'Trials|6|0', 'Features|8|0'
        'Verdict|18||if ($_.Optimistic) { "OPTIMISTIC" } elseif ($_.BeatsClassic) { "beats classic" } elseif (($_.AdjustedPValue ?? $_.PValue) -lt 0.05) { "beats chance" } else { "could be chance" }'
    )
    'FoldScore'      = @('Fold|4|0', 'Accuracy|8|0.0 %', 'TrainCount|10|0', 'TestCount|9|0', 'Features|8|0')
    'TestPrediction' = @('Fold|4|0', 'Recording|22', 'Trial|6|0', 'Onset|9|0.000', 'Actual|16', 'Predicted|16', 'Probability|11|0.000')
}
