<#
.SYNOPSIS
Records and classifies a simulated amplifier that runs in another process, and prints loss, latency, CPU and memory.

.DESCRIPTION
Latency runs from when a window's last sample was due at the server to when the prediction leaves the pipeline. So it includes up to
8 ms that the sample waits there for its packet.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Folder,
    [int] $ChannelCount = 256,
    [switch] $External,
    [int] $SampleRate = 2048,
    [double] $Seconds = 300,
    [double] $Speed = 1,
    [switch] $Best
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../../EegBands.psd1"
$layout = @{ ChannelCount = $ChannelCount; External = $External; Status = $true; SampleRate = $SampleRate }

function Start-Server([double] $Pace) {
    $start = [Diagnostics.ProcessStartInfo]::new('dotnet', [string[]](
            "$PSScriptRoot/bin/Release/net10.0/EegBands.Benchmarks.dll", 'serve', ($ChannelCount + 8 * [int]$External.IsPresent), $SampleRate, "$Pace"))
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $true
    [Diagnostics.Process]::Start($start)
}

# The model is calibrated as a user would: from a recording of the same amplifier. Best keeps its full rate.
$server = Start-Server 0
Connect-ActiveTwo @layout -Port $server.StandardOutput.ReadLine() -Duration ($Best ? 130 : 62) -BufferSize 1GB -WarningAction Ignore |
    Export-EegRecording "$Folder/calibration.bdf" -Force
$server.StandardInput.Close()
$WarningPreference = 'SilentlyContinue'
$model = $Best ? (Import-EegRecording "$Folder/calibration.bdf" | Split-EegRecording 1, 2 -End 4 | Find-BestBands | New-BandModel -FoldCount 2) :
(Import-EegRecording "$Folder/calibration.bdf" -Resample 256 | Invoke-EegFilter -Reference Average -HighPass 1 |
    Split-EegRecording 1, 2 -End 4 -Window 2 | New-BandModel -Band Classic)
[GC]::Collect(2, 'Aggressive', $true, $true)

$server = Start-Server $Speed
$port = $server.StandardOutput.ReadLine()
$times, $stamps, $memory = 1..3 | ForEach-Object { , [Collections.Generic.List[double]]::new() }
$cpu = [Environment]::CpuUsage.TotalTime
$wall = Measure-Command {
    Connect-ActiveTwo @layout -Port $port -Duration $Seconds -WarningVariable warnings -WarningAction SilentlyContinue |
        Export-EegRecording "$Folder/live.bdf" -Force -PassThru | Invoke-BandModel $model | ForEach-Object {
            $stamps.Add([Diagnostics.Stopwatch]::GetTimestamp())
            $times.Add($_.Time)
            if ($times.Count % 20 -eq 0) { $memory.Add([Environment]::WorkingSet / 1e6) }
        }
}
$cores = ([Environment]::CpuUsage.TotalTime - $cpu) / $wall
$server.StandardInput.Close()
$started = [double]$server.StandardOutput.ReadLine()

$delays = @(for ($i = 0; $i -lt $times.Count; $i++) {
        1000 * (($stamps[$i] - $started) / [Diagnostics.Stopwatch]::Frequency - $times[$i] / $Speed)
    }) | Sort-Object
$quarter = [int][Math]::Floor($memory.Count / 4)
$peaks = 0..3 | ForEach-Object { ($memory.GetRange($_ * $quarter, $quarter) | Measure-Object -Maximum).Maximum.ToString('0') }
$lost = $Seconds * $SampleRate - (Import-EegRecording "$Folder/live.bdf" -Channel A1).SampleCount
Remove-Item "$Folder/live*.bdf"

"$($Best ? 'Best' : 'Classic'), $ChannelCount$($External ? ' + 8' : '') channels at $SampleRate Hz for $Seconds s, at $Speed x: $lost samples lost; peak MB by quarter $($peaks -join ', ')"
if ($Speed -eq 1) {
    '  {0:0.00} cores; latency median {1:0.0} ms, 99 % {2:0.0} ms, worst {3:0} ms; {4} warnings' -f
    $cores, $delays[$delays.Count / 2], $delays[[Math]::Ceiling(0.99 * $delays.Count) - 1], $delays[-1], $warnings.Count
}
