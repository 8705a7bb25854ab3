<#
.SYNOPSIS
Sets each classifier's and each method's mean Probability beside its accuracy, on held-out runs of motor imagery.
Then does the same for default models, on several data sets.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Data)

$results = foreach ($subject in 1..8) {
    $files = 4, 8, 12 | ForEach-Object { '{0}/eegmmidb/S00{1}/S00{1}R{2:00}.edf' -f $Data, $subject, $_ }
    $trials = Import-EegRecording $files | Split-EegRecording T1, T2 -End 4
    $trials | Compare-BandMethod -SplitBy Recording
    foreach ($classifier in 'Svm', 'Gaussian', 'Gmm', 'Perceptron') {
        $trials | Test-BandClassifier -Classifier $classifier -SplitBy Recording -Channel FC?, C?, CP?
    }
}

'{0,-24}{1,10}{2,13}' -f 'Method, classifier', 'Accuracy', 'Probability'
foreach ($group in $results | Group-Object Method, Classifier) {
    $accuracy = ($group.Group | Measure-Object Accuracy -Average).Average
    $probability = ($group.Group.GetPredictions() | Measure-Object Probability -Average).Average
    '{0,-24}{1,10:0.000}{2,13:0.000}' -f $group.Name, $accuracy, $probability
}

function Measure-Model([string] $Name, [object[]] $Predictions) {
    $accuracy = @($Predictions | Where-Object { $_.Label -eq $_.Actual }).Count / $Predictions.Count
    '{0,-24}{1,10:0.000}{2,13:0.000}' -f $Name, $accuracy, ($Predictions | Measure-Object Probability -Average).Average
}

function Get-EachRunsPrediction([string] $Folder, [int[]] $Runs) {
    foreach ($subject in 1..8) {
        $all = $Runs | ForEach-Object { '{0}/S00{1}/S00{1}R{2:00}.edf' -f $Folder, $subject, $_ } |
            Import-EegRecording | Split-EegRecording T1, T2 -End 4
        foreach ($run in $all | Group-Object Recording) {
            $run.Group | Invoke-BandModel ($all | Where-Object Recording -NE $run.Name | New-BandModel)
        }
    }
}

function Import-Days([string] $Person, [string] $Days) {
    $layout = @{ Variable = 'data'; LabelVariable = 'label'; Layout = 'SamplesByChannelsByTrials'; SampleRate = 250 }
    Import-EegRecording "$Data/bci4-2b/$Person$Days.mat" @layout | Split-EegRecording -Event 1, 2 -End 4
}

'{0,-24}{1,10}{2,13}' -f 'A default model on', 'Accuracy', 'Probability'
Measure-Model imagery (Get-EachRunsPrediction "$Data/eegmmidb" 4, 8, 12)
Measure-Model movement (Get-EachRunsPrediction "$Data/movement" 3, 7, 11)
Measure-Model 'later days' ('B01', 'B05', 'B08' | ForEach-Object { Import-Days $_ '*E' | Invoke-BandModel (Import-Days $_ '*T' | New-BandModel) })
foreach ($effect in 0.5, 0.3, 0) {
    Measure-Model "simulations, effect $effect" (1..16 | ForEach-Object {
            $all = New-EegSimulation -Seed $_ -TrialCount 120 -Effect $effect | Split-EegRecording
            $all[60..119] | Invoke-BandModel ($all[0..59] | New-BandModel)
        })
}
