<#
.SYNOPSIS
Records and classifies one session with nobody watching, for Task Scheduler or a systemd timer.

.DESCRIPTION
Writes a recording, the predictions and a log, named after the time. The exit code is 0 if all went well, 2 if it ran to its end with
warnings (a loss, a reconnection, CMS, the battery), and 1 if it failed.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Model,
    [Parameter(Mandatory)] [string] $Folder,
    [double] $Seconds = 3600,
    [double] $SampleRate = 2048,
    [int] $Cap = 64,
    [int] $Port = 8888,
    [double] $Timeout = 60,
    [switch] $External
)

$ErrorActionPreference = 'Stop'
$null = [IO.Directory]::CreateDirectory($PSCmdlet.GetUnresolvedProviderPathFromPSPath($Folder))
$stem = Join-Path $Folder (Get-Date -Format 'yyyyMMdd-HHmmss')
$exitCode = 0

function Write-SessionLog([string] $Message) { Add-Content -LiteralPath "$stem.log" "$(Get-Date -Format s) $Message" }

try {
    if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }
    Write-SessionLog "Recording $Seconds s."
    $connection = @{ Cap = $Cap; SampleRate = $SampleRate; Port = $Port; External = $External; Status = $true; Timeout = $Timeout }
    $WarningPreference = 'Continue'
    & {
        Connect-ActiveTwo @connection -Duration $Seconds -Reconnect | Export-EegRecording "$stem.bdf" -PassThru |
            Invoke-BandModel $Model | Export-Csv -LiteralPath "$stem.csv"
    } 3>&1 | ForEach-Object {
        Write-SessionLog "WARNING $_"
        $exitCode = 2
    }
    Write-SessionLog 'Finished.'
}
catch {
    Write-SessionLog "FAILED $_"
    $exitCode = 1
}
exit $exitCode
