<#
.SYNOPSIS
Prints the table of docs/accuracy.md: every method and its NumPy peer on the three real data sets.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Data)

function Get-Imagery([int] $Subject) { Import-EegRecording "$Data/eegmmidb/S00$Subject/*R0[48].edf", "$Data/eegmmidb/S00$Subject/*R12.edf" }

function Measure-Methods([object[]] $Trials, [hashtable] $Split, [object[]] $Referenced = $Trials) {
    $coarse = @{ BandwidthStep = 2; FrequencyShift = 2; DurationStep = 0.5; TimeShift = 0.5 }
    $Trials | Compare-BandMethod @Split | Select-Object Method, Accuracy
    $variants = [ordered]@{
        'Correlated, contiguous'          = $Trials | Find-CorrelatedBands -Linkage Contiguous
        'Erds, interval test'             = $Trials | Select-ErdsBands -Measure ($Split.SplitBy ? 'Erds' : 'Power')
        'Jm, average reference'           = $Referenced | Invoke-JmBandSearch @coarse
        'Jm, average reference, InSample' = $Referenced | Invoke-JmBandSearch @coarse -Criterion InSample
    }
    foreach ($name in $variants.Keys) {
        [pscustomobject]@{ Method = $name; Accuracy = ($variants[$name] | Test-BandClassifier @Split).Accuracy }
    }
}

$sets = [ordered]@{
    motor_imagery   = foreach ($subject in 1..8) {
        $referenced = Get-Imagery $subject | Invoke-EegFilter -Reference Average | Split-EegRecording T1, T2 -End 4
        Measure-Methods (Get-Imagery $subject | Split-EegRecording T1, T2 -End 4) @{ SplitBy = 'Recording' } $referenced
    }
    arithmetic      = foreach ($subject in 0..3) {
        $recordings = Import-EegRecording "$Data/eegmat/Subject0${subject}_*.edf" -To 60 -Channel F*, C*, P*, O*, T*
        Measure-Methods ($recordings | Split-EegRecording -Window 2) @{} ($recordings | Invoke-EegFilter -Reference Average | Split-EegRecording -Window 2)
    }
    slow_potentials = Measure-Methods (Split-EegRecording -InputObject "$Data/bci2-ia/train.bdf") @{
        TestData = Split-EegRecording -InputObject "$Data/bci2-ia/test.bdf"
    }
}

$peers = 'classic', 'csp', 'combined_index', 'correlated', 'contiguous', 'jm_cross_fit', 'jm_method', 'tangent_space', 'fbcsp', 'stack'
foreach ($set in @($sets.Keys)) {
    $sets[$set] += Invoke-Peer accuracy.py (@($set) + $peers + @(if ($set -ne 'arithmetic') { 'erds' })) |
        ConvertFrom-Csv -Delimiter "`t" -Header Set, Subject, Method, Accuracy |
        ForEach-Object { [pscustomobject]@{ Method = "peer: $($_.Method)"; Accuracy = [double]$_.Accuracy } }
}

$rows = foreach ($method in $sets.motor_imagery.Method | Sort-Object -Unique) {
    $row = [ordered]@{ Method = $method }
    foreach ($set in $sets.Keys) {
        $row[$set] = '{0:0.0 %}' -f ($sets[$set] | Where-Object Method -CEQ $method | Measure-Object Accuracy -Average).Average
    }
    [pscustomobject]$row
}
$rows | Format-Table
