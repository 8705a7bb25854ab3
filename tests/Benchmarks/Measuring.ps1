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

function Measure-Peer([string] $Job) {
    $first, $best = (-split (Invoke-Peer speed.py $Job))[-2, -1]
    @{ First = [double]$first; Best = [double]$best }
}

function Invoke-BenchmarkTool([string[]] $Arguments) {
    Invoke-Checked (@('dotnet', "$PSScriptRoot/bin/Release/net10.0/EegBands.Benchmarks.dll") + $Arguments)
}

function New-Ratio([string] $Job, [double] $Ours, [double] $Peer, [double] $Target) {
    '{0,-26} ours {1,7:0.000} s   peer {2,8:0.000} s   {3,5:0.0} x   (target {4} x)' -f $Job, $Ours, $Peer, ($Peer / $Ours), $Target
}

function Format-Comparison([string] $Job, [hashtable] $Ours, [hashtable] $Peer, [double] $Target) {
    '{0,-16} first: ours {1,7:0.000} s, peer {2,7:0.000} s, {3,4:0.0} x   best: {4,7:0.000} s, {5,7:0.000} s, {6,4:0.0} x (target {7})' -f
    $Job, $Ours.First, $Peer.First, ($Peer.First / $Ours.First), $Ours.Best, $Peer.Best, ($Peer.Best / $Ours.Best), $Target
}

# Times some work in a new shell, as a user meets it first and as it goes on. The setup is not timed.
function Measure-InNewShell([string] $Work, [string] $Setup = '', [int] $Repeats = 3) {
    $figures = Measure-PeakMemory "`$WarningPreference = 'Ignore'; $Setup
        foreach (`$repeat in 1..$Repeats) { [GC]::Collect(); (Measure-Command { $Work }).TotalSeconds }"
    $times = $figures[0..($Repeats - 1)]
    @{ First = $times[0]; Times = $times; Best = ($times | Measure-Object -Minimum).Minimum; Peak = $figures[-1] }
}

# Runs a command in a new process, and returns its output followed by that process's peak memory in MB.
function Measure-PeakMemory([string] $Command) {
    $manifest = Join-Path $PSScriptRoot '../../EegBands.psd1'
    $script = "`$ProgressPreference = 'Ignore'; Import-Module '$manifest'; $Command; (Get-Process -Id `$PID).PeakWorkingSet64 / 1e6"
    (Invoke-Checked (@(Get-PowerShellCommand) + '-Command' + $script)).ForEach([double])
}
