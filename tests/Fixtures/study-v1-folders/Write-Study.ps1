<#
.SYNOPSIS
Writes two small recordings and their manifests into the current folder, and returns three analyses of them.
.DESCRIPTION
The folders beside this script are what the first release (6a96ea3) stored for those analyses, with
./Write-Study.ps1 | ForEach-Object { Invoke-BandStudy @_ }. Never regenerate them, and never change this script.
The samples are whole numbers from whole-number arithmetic, so they are the same on every machine.
#>
$rate = 64
$wave = 0, 9, 9, 0, -9, -9
foreach ($run in 1, 2) {
    [long] $state = $run
    $lines = foreach ($sample in 0..(33 * $rate - 1)) {
        $noise = foreach ($channel in 1..3) {
            $state = $state * 48271 % 2147483647
            $state % 41 - 20
        }
        $isLeft = $sample % (4 * $rate) -lt 2 * $rate
        $rhythm = $wave[$sample % 6] * ($isLeft ? 2 : 1) * $run
        $startsTrial = $sample % (2 * $rate) -eq 0 -and $sample -lt 32 * $rate
        $label = $isLeft ? 'Left' : 'Rächt'
        "$($sample / $rate),$($noise[0] + $rhythm),$($noise[1]),$($noise[2]),$($startsTrial ? "$label,2" : ',')"
    }
    Set-Content "run$run.csv" (@('Time,C3,C4,EOG,Marker,MarkerDuration') + $lines)
}
Set-Content trials.csv 'Subject,Path,Event', 'P1,run1.csv,Left=L;Rächt'
Set-Content plain.csv 'Subject,Path', 'P1,run2.csv'
Set-Content states.csv 'Subject,Path,Label', 'P1,run1.csv,Rest', 'P1,run2.csv,Task'

# Ratio cannot run at this sample rate, so it was asked for and has no row.
@{ Path = 'trials.csv'; OutputDirectory = 'failed'; Method = 'Jm', 'Ratio', 'Csp', 'Classic'; Channel = 'C3' }
@{ Path = 'states.csv'; OutputDirectory = 'labels'; Method = 'Classic'; End = 1; FoldCount = 2 }
@{
    Path = 'plain.csv'; OutputDirectory = 'settings'; Method = 'Classic'
    HighPass = 0.5; LowPass = 28; Notch = 25; Reference = 'EOG'
    Event = @{ Left = 'L'; 'R*' = 'R' }; Start = 0.25; End = 1.75; Window = 1; Step = 0.5; RejectAbove = 500
    Channel = 'C?'; SplitBy = 'Time'; FoldCount = 2; RepeatCount = 1; PermutationCount = 3; Seed = 7
}
