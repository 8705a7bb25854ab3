<#
.SYNOPSIS
The experiment of Abdollahi and Motie-Nasrabadi (their Tables 1 to 4): band powers, contrasts, the combined index, and PCA.

.DESCRIPTION
Takes the first minute of rest and of mental arithmetic from the PhysioNet set "EEG During Mental Arithmetic Tasks" (Zyma et al.), on
the paper's six channels, in 2 s windows with half overlap. A perceptron is tested on a held-out third, ten times. Each cell is the mean
and standard deviation of the accuracy, in per cent.

.PARAMETER Path
The folder that holds SubjectNN_1.edf (rest) and SubjectNN_2.edf (arithmetic).

.PARAMETER SplitBy
Time holds out a block of time. Window is the paper's random split, in which overlapping windows leak.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Path,
    [string] $Subject = 'Subject*',
    [ValidateSet('Time', 'Window')] [string] $SplitBy = 'Time'
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }

$windows = [ordered]@{}
foreach ($name in (Get-ChildItem $Path -Filter "${Subject}_1.edf").BaseName -replace '_1$') {
    $windows[$name] = Import-EegRecording "$Path/${name}_[12].edf" -To 60 -Channel C3, C4, P3, P4, O1, O2 | Split-EegRecording -Window 2 -Step 1
}

function Measure-Row([string] $Name, [hashtable] $Features) {
    $row = [ordered]@{ Features = $Name }
    $accuracies = foreach ($person in $windows.Keys) {
        $result = $windows[$person] | Test-BandClassifier @Features -Band Niedermeyer -Classifier Perceptron -Holdout (1 / 3) -RepeatCount 10 `
            -SplitBy $SplitBy -WarningAction SilentlyContinue
        $row[$person] = '{0:0.0}±{1:0.0}' -f (100 * $result.Accuracy), (100 * $result.StandardDeviation)
        $result.Accuracy
    }
    $row.Mean = '{0:0.0}' -f (100 * ($accuracies | Measure-Object -Average).Average)
    [pscustomobject]$row
}

'Table 1: the five band powers'
Measure-Row Powers @{ Feature = 'Power' } | Format-Table

'Table 2: contrasts of two bands'
'AlphaBeta', 'AlphaGamma', 'DeltaBeta', 'DeltaGamma', 'ThetaBeta', 'ThetaGamma' | ForEach-Object { Measure-Row $_ @{ Feature = $_ } } | Format-Table

'Table 3: the combined index'
Measure-Row CombinedIndex @{ Feature = 'CombinedIndex' } | Format-Table

'Table 4: principal components of the band powers'
1..14 | ForEach-Object { Measure-Row "PCA $_" @{ Feature = 'Power'; Pca = $_ } } | Format-Table
