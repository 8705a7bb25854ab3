<#
.SYNOPSIS
Prints what -Remove and -OcularChannel take from real recordings, the most that they add, and what is left of
planted sources. docs/cleaning.md has the figures.
#>
param([Parameter(Mandatory)] [string] $Data)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../../build/Common.ps1"
. "$PSScriptRoot/Measuring.ps1"
Import-Module "$PSScriptRoot/../../EegBands.psd1"

# The change in dB of each channel and band, by names such as 'Fp1 1-4'.
function Get-Change([EegBands.Recording] $Before, [EegBands.Recording] $After) {
    $bands = '1-4', '4-8', '8-13', '13-30', '30-45', '48-62'
    $had, $has = foreach ($recording in $Before, $After) { , @($recording | Get-BandPower -Band $bands) }
    $change = @{}
    foreach ($i in 0..($had.Count - 1)) {
        $change["$($had[$i].Channel) $($had[$i].Low)-$($had[$i].High)"] = 10 * [Math]::Log10($has[$i].Power / $had[$i].Power)
    }
    $change
}

function Format-Change([string] $Title, [hashtable[]] $Changes, [string[]] $Places) {
    $means = foreach ($place in $Places) { '{0} {1:0.00}' -f $place, ($Changes.ForEach({ $_[$place] }) | Measure-Object -Average).Average }
    $gain = ($Changes.ForEach({ $_.Values }) | Measure-Object -Maximum).Maximum
    '{0,-34} {1}; largest gain {2:0.00} dB' -f $Title, ($means -join ', '), $gain
}

$sets = [ordered]@{
    'imagery, run 4' = "$Data/eegmmidb/S00[1-8]/*R04.edf"
    'imagery, run 12' = "$Data/eegmmidb/S00[1-8]/*R12.edf"
    'arithmetic' = "$Data/eegmat/*.edf"
}
foreach ($name in $sets.Keys) {
    $recordings = Import-EegRecording $sets[$name] | Invoke-EegFilter -HighPass 1
    $temple = $recordings[0].Channels.Name -contains 'T7' ? 'T7' : 'T3'
    foreach ($artefact in 'Eyes', 'Muscle') {
        $changes = foreach ($recording in $recordings) { Get-Change $recording ($recording | Invoke-EegFilter -Remove $artefact) }
        Format-Change "$name, -Remove $artefact" $changes 'Fp1 1-4', 'O1 1-4', 'O1 8-13', 'C3 8-13', "$temple 30-45"
    }
    $changes = foreach ($recording in $recordings) { Get-Change $recording ($recording | Invoke-EegFilter -OcularChannel Fp1, Fp2) }
    Format-Change "$name, -OcularChannel" $changes 'F3 1-4', 'F3 8-13', 'O1 8-13', 'Pz 30-45'
    $kinds = $recordings | ForEach-Object { $_ | Find-EegComponent } | Group-Object Kind
    '{0,-34} {1}' -f "$name, $($recordings.Count) recordings", ($kinds.ForEach({ "$($_.Count) $($_.Name)" }) -join ', ')
}

foreach ($case in @('eegmmidb/S006/S006R04.edf', ('Fp1', 'Fp2')), @('eegmat/Subject00_1.edf', 'Fp1')) {
    $recording = Import-EegRecording "$Data/$($case[0])"
    $change = Get-Change $recording ($recording | Invoke-EegFilter -OcularChannel $case[1])
    Format-Change "$($recording.Name), -OcularChannel" $change 'F3 1-4', 'F3 8-13', 'Pz 30-45'
}

# A simulated person blinks, and has no muscle unless it is planted.
foreach ($channels in 8, 19, 64) {
    $people = foreach ($seed in 1..10) { New-EegSimulation -ChannelCount $channels -TrialCount 20 -Seed $seed }
    $kinds = $people | ForEach-Object { $_ | Find-EegComponent } | Group-Object Kind
    '{0,-34} {1}' -f "10 simulations of $channels channels", ($kinds.ForEach({ "$($_.Count) $($_.Name)" }) -join ', ')
}

# How much of a planted source its own site still holds: the slope of that channel on the source.
function Get-Slope([EegBands.Recording] $Recording, [string] $Site) {
    $truth, $channel = $Recording.GetSamples('Truth'), $Recording.GetSamples($Site)
    $shared = $own = 0.0
    for ($t = 0; $t -lt $truth.Length; $t++) { $shared += $truth[$t] * $channel[$t]; $own += $truth[$t] * $truth[$t] }
    $shared / $own
}

$scratch = [IO.Directory]::CreateTempSubdirectory('eegbands-').FullName
try {
    $planted = foreach ($file in Get-Item "$Data/eegmmidb/S00[1-8]/*R08.edf", "$Data/eegmat-more/*_2.edf") {
        foreach ($line in Invoke-Peer planted.py $file.FullName, $scratch) {
            $source, $site, $path = $line -split "`t"
            $recording = Import-EegRecording $path | Invoke-EegFilter -HighPass 1
            $left = (Get-Slope ($recording | Invoke-EegFilter -Remove Eyes, Muscle) $site) / (Get-Slope $recording $site)
            [pscustomobject]@{ Source = "$source under $site"; Left = $left }
        }
    }
}
finally {
    Remove-Item $scratch -Recurse -Force
}
foreach ($group in $planted | Group-Object Source) {
    $left = $group.Group.Left | Sort-Object
    '{0,-34} median amplitude left {1:0.00}, under a half in {2} of {3}' -f
    "planted $($group.Name)", $left[$left.Count -shr 1], @($left -lt 0.5).Count, $left.Count
}
