<#
.SYNOPSIS
Compares the methods on a simulated person, whose informative band is known.
#>
[CmdletBinding()]
param()

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }

$person = New-EegSimulation MotorImagery
'A simulated person imagines moving the left or the right hand. Planted in the EEG:'
$person.GetPlantedBands() | Format-Table

'Every method, with its bands chosen anew in each fold:'
$person | Split-EegRecording -Event Left, Right | Compare-BandMethod | Format-Table
