<#
.SYNOPSIS
From a folder of earlier participants to a live model for a new one: a prior, a short calibration, and a stream.

.PARAMETER Folder
Holds earlier/*.bdf, a file a person. Without any, four people are simulated. The prior and the model are saved here.

.PARAMETER Connection
Parameters for Connect-ActiveTwo, such as @{ Cap = 64; SampleRate = 2048; Status = $true }. Without it, a simulated person is served.

.PARAMETER Trigger
The class of each trigger number that your stimulus program sends.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Folder,
    [hashtable] $Connection,
    [hashtable] $Trigger = @{ 1 = 'Left'; 2 = 'Right' },
    [double] $CalibrationSeconds = 180,
    [double] $LiveSeconds = 30
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }
$null = New-Item -ItemType Directory -Force "$Folder/earlier"

function Receive-Simulated([double] $Seconds, [int] $Seed) {
    New-EegSimulation -Duration $Seconds -Seed $Seed -ChannelCount 8 |
        Start-ActiveTwoSimulator -Port 0 -Speed 0 -Status | Connect-ActiveTwo
}

function Receive-Eeg([double] $Seconds, [int] $Seed) {
    if ($Connection) { Connect-ActiveTwo @Connection -Duration $Seconds } else { Receive-Simulated $Seconds $Seed }
}

# BioSemi's values are relative to CMS and carry large offsets, so everyone gets a reference and a high-pass.
function Get-Trial([IO.FileInfo] $File) {
    $File | Import-EegRecording -Subject $File.BaseName -Resample 128 | Invoke-EegFilter -Reference Average -HighPass 1 |
        Split-EegRecording -Event $Trigger -End 4
}

if (-not $Connection -and -not (Test-Path "$Folder/earlier/*.bdf")) {
    1..4 | ForEach-Object { Receive-Simulated $CalibrationSeconds $_ | Export-EegRecording "$Folder/earlier/person$_.bdf" }
}

$prior = Get-ChildItem "$Folder/earlier/*.bdf" | ForEach-Object { Get-Trial $_ } | New-BandPrior -MinFrequency 8 -Sliding
$prior | Export-BandModel "$Folder/prior.json"

Receive-Eeg $CalibrationSeconds -Seed 11 | Export-EegRecording "$Folder/new.bdf"
$model = Get-Trial (Get-Item "$Folder/new.bdf") | Find-BestBands -MinFrequency 4 -Prior $prior | New-BandModel -Sliding -Adapt
$model | Export-BandModel "$Folder/model.json"
$prior, $model | Format-Table

# With no calibration at all, give $prior here.
Receive-Eeg $LiveSeconds -Seed 12 | Invoke-BandModel $model -Step 0.5 | Format-Table
