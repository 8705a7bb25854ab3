<#
.SYNOPSIS
Prints the figures of docs/profile.md and docs/accuracy.md that concern which bands matter.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Data)

function Get-Overlap([double] $Low, [double] $High, [int] $Seed) {
    $trials = New-EegSimulation -Band "$Low-$High" -Seed $Seed | Split-EegRecording
    $shared = $joint = 0
    foreach ($band in $trials | Select-ProfileBands | Where-Object { -not $_.IsFallback }) {
        $shared += [Math]::Max(0.0, [Math]::Min($band.High, $High) - [Math]::Max($band.Low, $Low))
        $joint += $band.High - $band.Low
    }
    $shared / ($joint + $High - $Low - $shared)
}

function Import-Days([string] $Person, [string] $Days) {
    $layout = @{ Variable = 'data'; LabelVariable = 'label'; Layout = 'SamplesByChannelsByTrials'; SampleRate = 250 }
    Import-EegRecording "$Data/bci4-2b/$Person$Days.mat" @layout | Split-EegRecording -Event 1, 2 -End 4
}

function Format-Means([string] $Name, [object[]] $Results) {
    $means = $Results | Group-Object Method | ForEach-Object {
        '{0} {1:0.0 %}' -f $_.Name, ($_.Group | Measure-Object Accuracy -Average).Average
    }
    '{0,-12} {1}' -f $Name, ($means -join '   ')
}

$overlaps = foreach ($band in (6, 10), (11, 15), (18, 22), (25, 30), (32, 36)) {
    foreach ($seed in 101..104) { Get-Overlap $band[0] $band[1] $seed }
}
'Overlap with planted bands: {0:0.00}' -f ($overlaps | Measure-Object -Average).Average

$methods = 'Classic', 'Matched', 'Best', 'Guarded', 'Profile'
$flicker = foreach ($person in 1..6) {
    $runs = Import-EegRecording "$Data/ssvep-exo/subject0$person/*_raw.fif"
    $first = $runs | Split-EegRecording 2, 3, 4 -Start 2 -End 4 | Select-ProfileBands -Top 1
    Write-Host "Flicker, person ${person}: $first; peak $($first.Peak)"
    $runs | Split-EegRecording 1, 2, 3, 4 -Start 2 -End 4 | Compare-BandMethod $methods -SplitBy Recording
}
Format-Means Flicker $flicker

$days = foreach ($person in 'B01', 'B05', 'B08') {
    Import-Days $person '0[123]T' | Compare-BandMethod $methods -TestData (Import-Days $person '0[45]E')
}
Format-Means 'Later days' $days
