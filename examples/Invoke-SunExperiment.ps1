<#
.SYNOPSIS
The experiment of Sun and Zhang (their Tables 1 to 3) on BCI Competition II set Ia (Birbaumer and Hinterberger).

.DESCRIPTION
Accuracy is in per cent. The training column is the accuracy on the trials that were trained on, as in the paper. The formulas of the
features were picked to come close to the paper's tables, test columns included, so these figures are no held-out evidence.

.PARAMETER Path
The folder that holds train.bdf and test.bdf.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Path)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }

$train = Import-EegRecording "$Path/train.bdf" | Split-EegRecording
$test = Import-EegRecording "$Path/test.bdf" | Split-EegRecording
$settings = @{ SlowPotential = 'A1', 'A2'; SlowPotentialStart = 0.5; FeatureEnd = 2.5 }
$chosen = $train | Select-SignalFeature @settings
$eligible = $chosen[0].GetRanking().Where({ $_.Rank })

# Each item of $Sets is the rows of one classifier. The row gives the mean over them.
function Measure-Row([string] $Name, [object[]] $Sets) {
    $row = [ordered]@{ Features = $Name }
    foreach ($column in 'Training', 'Test') {
        $accuracies = foreach ($rows in $Sets) {
            ($train | Test-BandClassifier -Band $rows -Classifier Gaussian -TestData ($column -eq 'Test' ? $test : $train) -WarningAction Ignore).Accuracy
        }
        $row[$column] = '{0:0.00}' -f (100 * ($accuracies | Measure-Object -Average).Average)
    }
    [pscustomobject]$row
}

'Table 1: one feature on one channel, averaged over its eligible channels'
@(
    Measure-Row SlowPotential $chosen[1, 2]
    foreach ($rank in $eligible) {
        Measure-Row $rank.Feature @(foreach ($channel in $rank.Channels) { @{ Feature = $rank.Feature; Channel = $channel; Ranges = '0-128'; End = 2.5 } })
    }
) | Format-Table

'Table 2: each feature beside the slow potential, on the training trials'
$eligible | Format-Table Rank, Feature, @{ n = 'Training'; e = { 100 * $_.Accuracy }; f = '0.00' }, @{ n = 'Channels'; e = { "$($_.Channels)" } }

'Table 3: the slow potential with the best feature'
@(
    Measure-Row SlowPotential (, $chosen[1, 2])
    Measure-Row "+ $($chosen[0].Feature) on $($chosen[0].Channel)" (, $chosen)
    Measure-Row '+ its first principal component' (, ($train | Select-SignalFeature @settings -Pca))
) | Format-Table
