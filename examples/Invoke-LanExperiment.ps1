<#
.SYNOPSIS
The experiment of Lan et al. (their Table II): the classic bands against 2 to 8 correlated bands a channel.

.DESCRIPTION
Takes the first minute of rest and of mental arithmetic from the PhysioNet set "EEG During Mental Arithmetic Tasks" (Zyma et al.), on
the scalp channels. Windows of 2 s come ten times a second, a mixture of four Gaussians a class classifies them, and a 2 s causal median
smooths the estimates. Folds are five blocks in time. Each cell is the mean and standard deviation of the folds' accuracies.

Each class is one recording here, so drift alone could separate them. The set has no eye channel for the paper's ocular filter.

.PARAMETER Path
The folder that holds SubjectNN_1.edf (rest) and SubjectNN_2.edf (arithmetic).
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Path,
    [string] $Subject = 'Subject*',
    [int[]] $BandCount = 2..8
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }

function Format-Cell([EegBands.Evaluation] $Result) { '{0:0.00}±{1:0.00}' -f $Result.Accuracy, $Result.StandardDeviation }

$test = @{ Classifier = 'Gmm'; SplitBy = 'Time'; Smooth = 2; WarningAction = 'SilentlyContinue' }
$rows = foreach ($rest in Get-ChildItem $Path -Filter "${Subject}_1.edf") {
    $name = $rest.BaseName -replace '_1$'
    $recordings = Import-EegRecording "$Path/${name}_[12].edf" -Label @{ '*_1.edf' = 'Rest'; '*_2.edf' = 'Arithmetic' } -To 60
    $scalp = $recordings[0].Channels.Where({ $_.Kind -eq 'Eeg' -and $_.Name -ne 'A2-A1' }).Name
    $windows = $recordings | Invoke-EegFilter -HighPass 0.5 | Invoke-EegFilter -HighPass 2 -LowPass 50 | Split-EegRecording -Window 2 -Step 0.1

    $row = [ordered]@{ Subject = $name; Classic = Format-Cell ($windows | Test-BandClassifier -Channel $scalp @test) }
    foreach ($count in $BandCount) {
        $row["K=$count"] = Format-Cell ($windows | Find-CorrelatedBands -BandCount $count -Channel $scalp | Test-BandClassifier @test)
    }
    [pscustomobject]$row
}

$rows | Format-Table | Out-String -Width 100
