<#
.SYNOPSIS
Finds the band that was planted in a simulated person, compares the methods, and writes a report.

.PARAMETER Path
The report. It is replaced if it exists.
#>
[CmdletBinding()]
param([string] $Path = "$PSScriptRoot/../artifacts/demo.html")

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }

$person = New-EegSimulation MotorImagery
'A simulated person imagines moving the left or the right hand. Planted in the EEG:'
$person.GetPlantedBands() | Format-Table

$trials = $person | Split-EegRecording -Event Left, Right
'The bands in which the classes differ, found from the data:'
$trials | Select-ProfileBands | Format-Table

'Every method, with its bands chosen anew in each fold:'
$results = $trials | Compare-BandMethod
$results | Format-Table

$null = New-Item -ItemType Directory -Force (Split-Path $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path))
$results | Export-EegReport $Path -Force
"Open the report in a browser: $(Convert-Path -LiteralPath $Path)"
