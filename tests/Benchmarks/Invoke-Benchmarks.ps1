<#
.SYNOPSIS
Times the cmdlets and the Python peers in one run, and prints the ratios. docs/performance.md describes the jobs.
#>
[CmdletBinding()]
param([Parameter(ValueFromRemainingArguments)] [string[]] $Job = @())

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../../build/Common.ps1"
. "$PSScriptRoot/Measuring.ps1"
Import-Module "$PSScriptRoot/../../EegBands.psd1"
$null = Invoke-Checked dotnet, build, $PSScriptRoot, --configuration, Release, --disable-build-servers
$data = Join-Path (Get-SharedFolder) 'data'
$scratch = Join-Path ([IO.Path]::GetTempPath()) "eegbands-bench-$PID"

$jobs = [ordered]@{
    read_edf   = {
        New-Ratio read_edf (Measure-Seconds { $null = @(Import-EegRecording "$data/eegmmidb/S00[1-8]/*R0[48].edf") }) (Measure-Peer read_edf) 3
        '{0,-26}      {1,7:0.000} s' -f '  touching as much memory', [double](Invoke-BenchmarkTool touch)
    }
    welch_hour = {
        foreach ($rate in 256, 250, 500) {
            $hour = New-EegSimulation Noise -ChannelCount 64 -Duration 3600 -SampleRate $rate
            $name = $rate -eq 256 ? 'welch_hour' : "welch_hour_$rate"
            New-Ratio $name (Measure-Seconds { $hour | Get-WelchPsd }) (Measure-Peer $name) 3
        }
    }
    gmm        = { New-Ratio gmm (Invoke-BenchmarkTool gmm) (Measure-Peer gmm) 4 }
    jm_numpy   = {
        $trials = 'New-EegSimulation Noise -ChannelCount 118 -TrialCount 168 -SampleRate 100 | Split-EegRecording'
        $inSample, $inSamplePeak, $crossFitted, $crossFittedPeak = foreach ($criterion in 'InSample', 'CrossFitted') {
            Measure-PeakMemory "`$t = $trials; (Measure-Command { `$t | Invoke-JmBandSearch -Criterion $criterion }).TotalSeconds"
        }
        New-Ratio jm_numpy $inSample (Measure-Peer jm_numpy) 5
        '  peak {0:0} MB; CrossFitted {1:0.0} s, {2:0.0} times as long (at most 3), peak {3:0} MB' -f
        $inSamplePeak, $crossFitted, ($crossFitted / $inSample), $crossFittedPeak
    }
    erds_maps  = {
        $trials = Import-EegRecording "$data/eegmmidb/S001/*R0[48].edf", "$data/eegmmidb/S001/*R12.edf" | Split-EegRecording T1, T2 -End 4
        New-Ratio erds_maps (Measure-Seconds { $trials | Select-ErdsBands } -Repeats 1) (Measure-Peer erds_maps) 8
    }
    profile    = {
        $trials = "Import-EegRecording '$data/eegmmidb/S007/*.edf' | Split-EegRecording T1, T2 -End 4"
        $ours, $peak = Measure-PeakMemory "`$t = $trials
            (1..3 | ForEach-Object { Measure-Command { `$t | Get-BandProfile } } | Measure-Object TotalSeconds -Minimum).Minimum"
        New-Ratio profile $ours (Measure-Peer profile) 2
        '  peak {0:0} MB' -f $peak
    }
    bands      = { & "$PSScriptRoot/Measure-Bands.ps1" $data }
    compare    = {
        $files = "'$data/eegmmidb/S007/*.edf'"
        $ours, $null = Measure-PeakMemory "(Measure-Command {
            Import-EegRecording $files | Split-EegRecording T1, T2 -End 4 | Compare-BandMethod -SplitBy Recording -WarningAction Ignore }).TotalSeconds"
        New-Ratio compare $ours (Measure-Peer compare) 10
    }
    accuracy   = { & "$PSScriptRoot/Measure-Accuracy.ps1" $data }
    honesty    = {
        Invoke-BenchmarkTool honesty, $data, 300
        Invoke-BenchmarkTool power, 300
    }
    calibration = { & "$PSScriptRoot/Measure-Calibration.ps1" $data }
    models     = { & "$PSScriptRoot/Measure-Models.ps1" $data }
    live       = {
        foreach ($case in '-ChannelCount 64 -Best', '-External', '-ChannelCount 32 -SampleRate 16384', '-External -Seconds 3600 -Speed 10') {
            Invoke-PowerShellScript "$PSScriptRoot/Measure-Live.ps1" (@($scratch) + (-split $case))
        }
    }
    readers    = {
        foreach ($format in 'edf', 'bdf', 'gdf', 'vhdr', 'set', 'mat', 'xdf') {
            $small, $large = foreach ($megabytes in 50, 500) {
                $path = Invoke-Peer large_files.py write, $format, $scratch, $megabytes
                , (Measure-PeakMemory "(1..2 | ForEach-Object { [GC]::Collect(); Measure-Command { Import-EegRecording '$path' } } |
                    Measure-Object TotalSeconds -Minimum).Minimum")
            }
            $format -eq 'xdf' ? ('{0,-26} ours {1,7:0.000} s   (MNE has no reader)' -f 'xdf', $large[0]) :
            (New-Ratio $format $large[0] (Invoke-Peer large_files.py time, $path) 1)
            '  ten times the file: {0:0.0} times as long, peak {1:0} to {2:0} MB' -f ($large[0] / $small[0]), $small[1], $large[1]
            Remove-Item "$scratch/large*"
        }
    }
    scaling    = {
        $short, $long = foreach ($seconds in 120, 1200) {
            Invoke-BenchmarkTool bdf, "$scratch/scaling.bdf", $seconds
            Measure-Seconds {
                Import-EegRecording "$scratch/scaling.bdf" | Invoke-EegFilter -HighPass 1 -LowPass 45 | Get-WelchPsd | Find-CorrelatedBands
            }
        }
        '{0,-26} 2 min {1:0.00} s, 20 min {2:0.00} s: {3:0.0} times as long (at most 12)' -f 'scaling', $short, $long, ($long / $short)
    }
    memory     = {
        Invoke-BenchmarkTool bdf, "$scratch/large.bdf", 5200
        foreach ($cut in '', '-Channel E1,E2,E3', '-Resample 256') {
            $kept, $peak = Measure-PeakMemory "`$r = Import-EegRecording '$scratch/large.bdf' $cut; 4.0 * `$r.SampleCount * `$r.Channels.Count / 1e6"
            '{0,-26} keeps {1,5:0} MB, peaks at {2,5:0} MB (at most {3:0})' -f "2 GB BDF $cut", $kept, $peak, (1.3 * $kept + 200)
        }
    }
}

$onRequest = 'accuracy', 'bands', 'honesty', 'calibration', 'live', 'readers'
$unknown = $Job | Where-Object { $_ -notin $jobs.Keys }
if ($unknown) { throw "There is no job '$unknown'. The jobs are: $($jobs.Keys -join ', ')." }
$null = New-Item -ItemType Directory $scratch
try {
    foreach ($name in $Job ? $Job : @($jobs.Keys).Where({ $_ -notin $onRequest })) { & $jobs[$name] }
}
finally {
    Remove-Item $scratch -Recurse
}
