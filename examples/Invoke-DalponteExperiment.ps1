<#
.SYNOPSIS
The experiment of Dalponte et al. (their Tables 1 and 2): the band and window that the search finds, against ones picked beforehand.

.DESCRIPTION
Each subject is a folder of recordings. The last is the test set, and the others are for training. Both sets of intervals get an
average reference, CSSD features and an RBF support vector machine.

.PARAMETER Path
The subjects' folders. Wildcards are allowed.

.PARAMETER Reference
A hashtable from subjects to their own intervals, such as @{ S007 = @{ Low = 10; High = 14; Start = 0.5; End = 3.5 } }. Other subjects
get the usual choice for motor imagery, 8-28 Hz from 0.5 to 3.5 s.

.PARAMETER Search
Parameters for Invoke-JmBandSearch. @{ Criterion = 'InSample'; MinDuration = 1.2 } is the paper's own procedure.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string[]] $Path,
    [string[]] $Include = @('*R04.edf', '*R08.edf', '*R12.edf'),
    [string[]] $Marker = @('T1', 'T2'),
    [hashtable] $Reference = @{},
    [hashtable] $Search = @{}
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }

$results = foreach ($folder in Get-Item $Path) {
    $runs = Get-ChildItem "$folder/*" -Include $Include | Sort-Object Name | Import-EegRecording | Invoke-EegFilter -Reference Average
    $train = $runs | Select-Object -SkipLast 1 | Split-EegRecording $Marker -End 4
    $test = $runs[-1] | Split-EegRecording $Marker -End 4
    $picked = $Reference[$folder.Name] ?? @{ Low = 8; High = 28; Start = 0.5; End = 3.5 }
    [pscustomobject]@{
        Subject = $folder.Name
        Found   = $train | Invoke-JmBandSearch @Search | Test-BandClassifier -TestData $test
        Picked  = $train | Test-BandClassifier -Band $picked -Feature Cssd -Classifier Svm -TestData $test
    }
}

function Format-Interval([EegBands.Evaluation] $Result) {
    $band = $Result.GetBands(1)[0]
    '{0} Hz, {1}-{2} s' -f $band.Ranges, $band.Start, $band.End
}

'Table 1: accuracy on the test set, %'
$results | Format-Table Subject, @{ n = 'Training'; e = { $_.Found.GetFolds().TrainCount } }, @{ n = 'Test'; e = { $_.Found.Trials } },
@{ n = 'Found'; e = { 100 * $_.Found.Accuracy }; f = '0.0' }, @{ n = 'Reference'; e = { 100 * $_.Picked.Accuracy }; f = '0.0' }

'Table 2: frequency and time intervals'
$results | Format-Table Subject, @{ n = 'Found'; e = { Format-Interval $_.Found } }, @{ n = 'Reference'; e = { Format-Interval $_.Picked } }
