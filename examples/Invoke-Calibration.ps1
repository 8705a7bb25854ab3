<#
.SYNOPSIS
Records a calibration from an ActiveTwo, trains a model on it, and then runs that model live.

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
    [double] $CalibrationSeconds = 480,
    [double] $LiveSeconds = 30
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }
$null = [IO.Directory]::CreateDirectory($PSCmdlet.GetUnresolvedProviderPathFromPSPath($Folder))

function Receive-Eeg([double] $Seconds, [int] $Seed) {
    if ($Connection) {
        Connect-ActiveTwo @Connection -Duration $Seconds
    }
    else {
        New-EegSimulation -Duration $Seconds -Seed $Seed | Start-ActiveTwoSimulator -Port 0 -Speed 0 -Status | Connect-ActiveTwo
    }
}

Receive-Eeg $CalibrationSeconds -Seed 1 | Export-EegRecording "$Folder/calibration.bdf"

# BioSemi's values are relative to CMS and carry large offsets, so the model gets a reference and a high-pass.
$model = Import-EegRecording "$Folder/calibration.bdf" -Resample 256 | Invoke-EegFilter -Reference Average -HighPass 1 |
    Split-EegRecording -Event $Trigger -End 4 | Find-BestBands -MinFrequency 4 | New-BandModel
$model | Export-BandModel "$Folder/model.json"
$model | Format-Table

Receive-Eeg $LiveSeconds -Seed 2 | Export-EegRecording "$Folder/live.bdf" -PassThru | Invoke-BandModel $model -Step 0.5 | Format-Table Time, Label, Probability
