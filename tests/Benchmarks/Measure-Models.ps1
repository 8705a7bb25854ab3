# Adaptation on later days, priors from other people, sliding accuracy and reliability, on real recordings.
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Data,
    [ValidateSet('adapt', 'prior', 'noise', 'sliding', 'reliable')] [string[]] $Part = @('adapt', 'prior', 'noise', 'sliding', 'reliable')
)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
$tasks = @{ eegmmidb = 4, 8, 12; movement = 3, 7, 11 }

function Get-Mean([object[]] $Values) { [Math]::Round(100 * ($Values | Measure-Object -Average).Average, 1) }

function Get-Day([string] $Subject, [string[]] $Days) {
    $Days | ForEach-Object { "$Data/bci4-2b/$Subject$_.mat" } |
        Import-EegRecording -Variable data -Layout SamplesByChannelsByTrials -LabelVariable label -SampleRate 250 |
        Split-EegRecording -Event * -End 4
}

function Get-RunPath([string] $Task, [string] $Subject, [int] $Run) { '{0}/{1}/{2}/{2}R{3:00}.edf' -f $Data, $Task, $Subject, $Run }

function Get-Run([string] $Task, [string] $Subject) {
    $tasks[$Task] | ForEach-Object { Get-RunPath $Task $Subject $_ } | Import-EegRecording -Subject $Subject
}

function Get-Trial([string] $Task, [string] $Subject) { Get-Run $Task $Subject | Split-EegRecording T1, T2 -End 4 }

function Copy-Recording([EegBands.Recording] $Recording, [string] $Noisy) {
    $random = [Random]::new(0)
    $samples = [ordered]@{}
    foreach ($name in $Recording.Channels.Name) { $samples[$name] = $Recording.GetSamples($name) }
    $samples[$Noisy] = [float[]] $samples[$Noisy].ForEach({ $_ + 40 * $random.NextDouble() - 20 })
    New-EegRecording @($samples.Values) -Channel @($samples.Keys) -SampleRate $Recording.SampleRate
}

function Measure-Adapting {
    foreach ($adapts in $false, $true) {
        $scores = foreach ($subject in 'B01', 'B05', 'B08') {
            $later = Get-Day $subject '04E', '05E'
            (Get-Day $subject '01T', '02T', '03T' | Compare-BandMethod Best -TestData $later -Adapt:$adapts).Accuracy
        }
        "Best on days 4 and 5, adapting $($adapts): $(Get-Mean $scores)"
    }
}

function Measure-Prior([string] $Task) {
    $manifest = Join-Path ([IO.Directory]::CreateTempSubdirectory()) cohort.csv
    $lines = foreach ($subject in 1..8) {
        foreach ($run in $tasks[$Task]) { @{ Subject = "S00$subject"; Path = Get-RunPath $Task "S00$subject" $run } }
    }
    $lines | Export-Csv $manifest
    $rows = Invoke-BandStudy $manifest -Event T1, T2 -End 4 -SplitBy Recording -Method Best -Prior Others
    Remove-Item (Split-Path $manifest) -Recurse -Force
    "Best on $Task with a prior from the other seven: $(Get-Mean $rows.Accuracy)"
}

function Measure-NoisePrior([string] $Task) {
    $noise = foreach ($seed in 1..7) {
        New-EegSimulation Noise -Seed $seed -Subject "N$seed" -ChannelCount 64 -SampleRate 160 -TrialCount 45
    }
    $prior = $noise | Split-EegRecording -Event @{ Left = 'T1'; Right = 'T2' } -End 4 | New-BandPrior
    $scores = 1..8 | ForEach-Object { (Get-Trial $Task "S00$_" | Compare-BandMethod Best -SplitBy Recording -Prior $prior).Accuracy }
    "Best on $Task with a prior from noise: $(Get-Mean $scores)"
}

function Measure-Sliding([string] $Name, [EegBands.Recording[]] $Runs, [string[]] $Events, [bool] $Sliding) {
    $model = $Runs[0, 1] | Split-EegRecording $Events -End 4 | Find-BestBands | New-BandModel -Sliding:$Sliding
    $slid = $Runs[2] | Invoke-BandModel $model -Step 0.3
    $figures = @(
        $Name, $Sliding, (Get-Mean $model.SlidingAccuracy), $model.Lag
        Get-Mean $slid.Where({ $_.Cue }).ForEach({ [int] ($_.Label -eq $_.Cue) })
    )
    '{0}, -Sliding {1}: states {2} with a lag of {3:0.0} s, scores {4}' -f $figures
}

function Measure-Reliable([string] $Name, [EegBands.Recording[]] $Runs, [string[]] $Events) {
    $model = $Runs[0, 1] | Split-EegRecording $Events -End 4 | New-BandModel -Band '8-30' -Feature Csp
    $shares = foreach ($run in $Runs[2], (Copy-Recording $Runs[2] C4)) {
        Get-Mean ($run | Invoke-BandModel $model -Step 1).ForEach({ [int] $_.IsReliable })
    }
    '{0}: reliable {1}, with noise on C4 {2}' -f $Name, $shares[0], $shares[1]
}

function Get-SimulatedRun([int] $Person) {
    $file = Join-Path ([IO.Directory]::CreateTempSubdirectory()) person.bdf
    New-EegSimulation -Seed $Person -TrialCount 180 -SampleRate 128 -ChannelCount 8 | Export-EegRecording $file
    0, 361, 721 | ForEach-Object { Import-EegRecording $file -From $_ -To ($_ + 360) }
    Remove-Item (Split-Path $file) -Recurse -Force
}

if ('adapt' -in $Part) { Measure-Adapting }
if ('prior' -in $Part) { 'eegmmidb', 'movement' | ForEach-Object { Measure-Prior $_ } }
if ('noise' -in $Part) { Measure-NoisePrior eegmmidb }
if ('sliding' -in $Part) {
    foreach ($sliding in $false, $true) {
        1..4 | ForEach-Object { Measure-Sliding "Simulated $_" (Get-SimulatedRun $_) Left, Right $sliding }
        'S002', 'S007' | ForEach-Object { Measure-Sliding $_ (Get-Run eegmmidb $_) T1, T2 $sliding }
    }
}
if ('reliable' -in $Part) {
    1, 2 | ForEach-Object { Measure-Reliable "Simulated $_" (Get-SimulatedRun $_) Left, Right }
    1..8 | ForEach-Object { Measure-Reliable "S00$_" (Get-Run eegmmidb "S00$_") T1, T2 }
}
