<#
.SYNOPSIS
Draws one channel's share of power in the classic bands, twice a second, as the samples arrive.

.PARAMETER Connection
Parameters for Connect-ActiveTwo, such as @{ Cap = 64; SampleRate = 2048 }. Without it, a simulated person is served.
#>
[CmdletBinding()]
param(
    [hashtable] $Connection,
    [string] $Channel = 'Oz',
    [double] $Seconds = 20
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }

& {
    if ($Connection) { Connect-ActiveTwo @Connection -Duration $Seconds }
    else { New-EegSimulation -Duration $Seconds | Start-ActiveTwoSimulator -Port 0 | Connect-ActiveTwo }
} | Invoke-EegFilter -Reference Average -HighPass 1 | Get-BandPower -Channel $Channel -Relative -Window 2 -Step 0.5 | ForEach-Object {
    $line += '{0} {1,-8}' -f $_.Band, ('#' * [Math]::Min(8, [Math]::Round(16 * $_.Power)))
    if ($_.Band -eq 'Gamma') {
        '{0,6:0.0} s {1}' -f ($_.Onset + 2), $line
        $line = ''
    }
}
