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

$person = "Import-EegRecording '$data/eegmmidb/S007/*.edf' | Split-EegRecording T1, T2 -End 4"

$jobs = [ordered]@{
    start      = {
        $times = 1..3 | ForEach-Object { Measure-Seconds { Measure-PeakMemory '$null = 0' } -Repeats 1 }
        Format-Comparison start @{ First = $times[0]; Best = ($times | Sort-Object)[0] } (Measure-Peer start) 1
    }
    read_edf   = {
        $ours = Measure-InNewShell "`$null = @(Import-EegRecording '$data/eegmmidb/S00[1-8]/*R0[48].edf')"
        Format-Comparison read_edf $ours (Measure-Peer read_edf) 3
    }
    welch_hour = {
        foreach ($rate in 256, 250, 500) {
            $ours = Measure-InNewShell '$hour | Get-WelchPsd' "`$hour = New-EegSimulation Noise -ChannelCount 64 -Duration 3600 -SampleRate $rate"
            $name = $rate -eq 256 ? 'welch_hour' : "welch_hour_$rate"
            Format-Comparison $name $ours (Measure-Peer $name) 3
        }
    }
    gmm        = {
        $seconds = [double](Invoke-BenchmarkTool gmm)
        Format-Comparison gmm @{ First = $seconds; Best = $seconds } (Measure-Peer gmm) 10
    }
    jm_numpy   = {
        $trials = '$t = New-EegSimulation Noise -ChannelCount 118 -TrialCount 168 -SampleRate 100 | Split-EegRecording'
        $inSample, $crossFitted = foreach ($criterion in 'InSample', 'CrossFitted') {
            Measure-InNewShell "`$t | Invoke-JmBandSearch -Criterion $criterion" $trials -Repeats 1
        }
        Format-Comparison jm_numpy $inSample (Measure-Peer jm_numpy) 25
        '  peak {0:0} MB; CrossFitted {1:0.0} s, {2:0.00} times as long (at most 1.8), peak {3:0} MB' -f
        $inSample.Peak, $crossFitted.First, ($crossFitted.First / $inSample.First), $crossFitted.Peak
    }
    erds_maps  = {
        $runs = "'$data/eegmmidb/S001/*R0[48].edf', '$data/eegmmidb/S001/*R12.edf'"
        $ours = Measure-InNewShell '$t | Select-ErdsBands' "`$t = Import-EegRecording $runs | Split-EegRecording T1, T2 -End 4" -Repeats 1
        Format-Comparison erds_maps $ours (Measure-Peer erds_maps) 8
    }
    profile    = {
        $ours = Measure-InNewShell '$t | Get-BandProfile' "`$t = $person"
        Format-Comparison profile $ours (Measure-Peer profile) 2
        '  peak {0:0} MB' -f $ours.Peak
    }
    ica        = {
        $ours = Measure-InNewShell '$runs | Find-EegComponent' "`$runs = Import-EegRecording '$data/eegmmidb/S007/*.edf'"
        Format-Comparison ica $ours (Measure-Peer ica) 5

        # The components' weights are not public, so they are read by reflection.
        $hidden = [Reflection.BindingFlags]'Instance, NonPublic'
        foreach ($case in 'peaked', 'mixed', 'bursts') {
            $file = Invoke-Peer unmixing.py write, $case, $scratch
            $first = (Import-EegRecording $file | Find-EegComponent)[0]
            $filters = $first.GetType().GetProperty('Origin', $hidden).GetValue($first).Filters
            Set-Content "$scratch/filters.txt" $filters.Values.ForEach({ $_.ToString([cultureinfo]::InvariantCulture) })
            Invoke-Peer unmixing.py score, $case, $scratch
        }
    }
    artefacts  = {
        Invoke-BenchmarkTool artefacts, $data, 36
        & "$PSScriptRoot/Measure-Controls.ps1" $data
        & "$PSScriptRoot/Measure-Cleaning.ps1" $data
    }
    bands      = { & "$PSScriptRoot/Measure-Bands.ps1" $data }
    compare    = {
        $shells = 1..3 | ForEach-Object { Measure-InNewShell "$person | Compare-BandMethod -SplitBy Recording" -Repeats 2 }
        $middle = ($shells | Sort-Object { $_.First / $_.Times[1] })[1]
        Format-Comparison compare $middle (Measure-Peer compare) 10
        '  the first over the next: {0:0.00} (at most 1.3), the median of three shells' -f ($middle.First / $middle.Times[1])
    }
    permutations = {
        $best = '$t | Compare-BandMethod -Method Best -SplitBy Recording'
        $plain = Measure-InNewShell $best "`$t = $person"
        $permuted = Measure-InNewShell "$best -PermutationCount 99" "`$t = $person" -Repeats 1
        'permutations     99 of Best: {0:0.0} s, or {1:0.0} plain runs of {2:0.00} s (at most 12), peak {3:0} MB' -f
        $permuted.First, ($permuted.First / $plain.Best), $plain.Best, $permuted.Peak
    }
    cohort     = {
        Invoke-Peer cohort.py write, $scratch
        $ours = Measure-InNewShell "Invoke-BandStudy '$scratch/cohort.csv' | Compare-BandPower -By group" -Repeats 1
        New-Ratio cohort $ours.First (Invoke-Peer cohort.py time, $scratch) 3
        $later = Measure-InNewShell '$study | Compare-BandPower -By group' "`$study = Import-BandStudy '$scratch/cohort-results'"
        '  peak {0:0} MB (at most 1000); from the stored spectra: {1:0.0} s, then {2:0.0} s' -f $ours.Peak, $later.First, $later.Best
        Remove-Item "$scratch/*" -Recurse
    }
    growth     = {
        foreach ($size in (60, 32, 200), (600, 32, 200), (60, 320, 200), (60, 32, 2000)) {
            $trials = '$t = New-EegSimulation MotorImagery -TrialCount {0} -ChannelCount {1} -SampleRate {2} | Split-EegRecording' -f $size
            $run = Measure-InNewShell '$t | Compare-BandMethod' $trials -Repeats 1
            'growth           {0,3} trials, {1,3} channels, {2,4} Hz: {3,5:0.0} s, peak {4:0} MB' -f ($size + $run.First + $run.Peak)
        }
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
                Measure-InNewShell "Import-EegRecording '$path'" -Repeats 1
            }
            $format -eq 'xdf' ? ('{0,-26} ours {1,7:0.000} s   (MNE has no reader)' -f 'xdf', $large.First) :
            (New-Ratio $format $large.First (Invoke-Peer large_files.py time, $path) 1)
            '  ten times the file: {0:0.0} times as long, peak {1:0} to {2:0} MB' -f ($large.First / $small.First), $small.Peak, $large.Peak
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

$onRequest = 'accuracy', 'artefacts', 'bands', 'cohort', 'honesty', 'calibration', 'models', 'growth', 'live', 'readers'
$unknown = $Job | Where-Object { $_ -notin $jobs.Keys }
if ($unknown) { throw "There is no job '$unknown'. The jobs are: $($jobs.Keys -join ', ')." }
$null = New-Item -ItemType Directory $scratch
try {
    foreach ($name in $Job ? $Job : @($jobs.Keys).Where({ $_ -notin $onRequest })) { & $jobs[$name] }
}
finally {
    Remove-Item $scratch -Recurse -Force
}
