# How the benchmarks time our side and the peers.

function Measure-Seconds([scriptblock] $Work, [int] $Repeats = 3) {
    $times = foreach ($repeat in 1..$Repeats) {
        [GC]::Collect()
        (Measure-Command { & $Work }).TotalSeconds
    }
    ($times | Measure-Object -Minimum).Minimum
}

# Some machines pin OpenBLAS to an old kernel, which would slow the peers.
function Invoke-Peer([string] $Script, [string[]] $Arguments) {
    Remove-Item Env:OPENBLAS_CORETYPE, Env:OPENBLAS_L2_SIZE -ErrorAction Ignore
    $env:EEG_DATA = Join-Path (Get-SharedFolder) 'data'
    $python = $env:EEGBANDS_PYTHON ?? ((Test-Path /usr/bin/python3) ? '/usr/bin/python3' : 'python')
    Invoke-Checked (@($python, '-B', "$PSScriptRoot/peers/$Script") + $Arguments)
}

function Measure-Peer([string] $Job, [string[]] $Arguments = @()) {
    [double]((Invoke-Peer speed.py (@($Job) + $Arguments)) -split ' ')[-1]
}

function Invoke-BenchmarkTool([string[]] $Arguments) {
    Invoke-Checked (@('dotnet', "$PSScriptRoot/bin/Release/net10.0/EegBands.Benchmarks.dll") + $Arguments)
}

function New-Ratio([string] $Job, [double] $Ours, [double] $Peer, [double] $Target) {
    '{0,-26} ours {1,7:0.000} s   peer {2,8:0.000} s   {3,5:0.0} x   (target {4} x)' -f $Job, $Ours, $Peer, ($Peer / $Ours), $Target
}

# Runs a command in a new process, and returns its output followed by that process's peak memory in MB.
function Measure-PeakMemory([string] $Command) {
    $manifest = Join-Path $PSScriptRoot '../../EegBands.psd1'
    $script = "`$ProgressPreference = 'Ignore'; Import-Module '$manifest'; $Command; (Get-Process -Id `$PID).PeakWorkingSet64 / 1e6"
    (Invoke-Checked (@(Get-PowerShellCommand) + '-Command' + $script)).ForEach([double])
}
