<#
.SYNOPSIS
Prints what the eyes alone, the muscles alone, Best and Guarded score on real imagery and movement, a fold a run.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Data)

$sets = [ordered]@{
    Imagery  = { "$Data/eegmmidb/$_/*R0[48].edf", "$Data/eegmmidb/$_/*R12.edf" }
    Movement = { "$Data/movement/$_/*.edf" }
}
foreach ($name in $sets.Keys) {
    $results = foreach ($person in 1..8) {
        Import-EegRecording ("S00$person" | ForEach-Object $sets[$name]) | Split-EegRecording T1, T2 -End 4 |
            Compare-BandMethod Best, Guarded -SplitBy Recording
    }
    $best, $guarded = $results.Where({ $_.Method -eq 'Best' }, 'Split')
    $means = $best.EyeAccuracy, $best.MuscleAccuracy, $best.Accuracy, $guarded.Accuracy |
        ForEach-Object { 100 * ($_ | Measure-Object -Average).Average }
    $counts = 'Eyes', 'Muscle', 'Artefacts' | ForEach-Object { @($best.Caveats -match $_).Count }
    '{0,-9} eyes {1:0.0}, muscles {2:0.0}, Best {3:0.0}, Guarded {4:0.0} %' -f (@($name) + $means)
    '          caveats on Best in 8 people: Eyes {0}, Muscle {1}, Artefacts {2}' -f $counts
}
