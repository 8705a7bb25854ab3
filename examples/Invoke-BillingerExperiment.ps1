<#
.SYNOPSIS
The experiment of Billinger et al. (their Table 1): bands from ERDS difference maps against fixed ones, at C3, Cz and C4.

.DESCRIPTION
Each cell is the 0.9 quantile of the accuracy over trial time, with a fold for each recording. A star marks a subject for whom the
selection fell back on 5-30 Hz in every fold. The paper compares with an expert's bands; here the mu and beta bands stand in.

.PARAMETER Path
The subjects' folders. Wildcards are allowed.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string[]] $Path,
    [string[]] $Include = @('*R04.edf', '*R08.edf', '*R12.edf'),
    [string[]] $Marker = @('T1', 'T2'),
    [string[]] $Band = @('10-12', '16-24')
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module EegBands)) { Import-Module "$PSScriptRoot/../EegBands.psd1" }

function Format-Cell([EegBands.Evaluation] $Result) {
    $found = $Result.GetFolds().Fold.ForEach({ $Result.GetBands($_) }).Where({ -not $_.IsFallback })
    '{0:0.0}{1}' -f (100 * $Result.AccuracyQuantile), ($found ? '' : '*')
}

$channels = @{ Channel = 'C3', 'Cz', 'C4'; WarningAction = 'SilentlyContinue' }
$test = @{ SplitBy = 'Recording'; TimeCourse = $true; WarningAction = 'SilentlyContinue' }
$results = foreach ($folder in Get-Item $Path) {
    $trials = Get-ChildItem "$folder/*" -Include $Include | Import-EegRecording | Invoke-EegFilter -Reference Average |
        Split-EegRecording $Marker -End 4
    [pscustomobject]@{
        Subject  = $folder.Name
        Interval = $trials | Select-ErdsBands -Test Interval @channels | Test-BandClassifier @test
        Cluster  = $trials | Select-ErdsBands -Test Cluster @channels | Test-BandClassifier @test
        Fixed    = $trials | Test-BandClassifier -Band $Band -Feature LogVariance -Channel $channels.Channel @test
    }
}

$columns = 'Interval', 'Cluster', 'Fixed'
$rows = foreach ($result in $results) {
    $row = [ordered]@{ Subject = $result.Subject }
    foreach ($column in $columns) { $row[$column] = Format-Cell $result.$column }
    [pscustomobject]$row
}
$mean = [ordered]@{ Subject = 'Mean' }
foreach ($column in $columns) {
    $spread = $results.$column.AccuracyQuantile | Measure-Object -Average -StandardDeviation
    $mean[$column] = '{0:0.0}±{1:0.0}' -f (100 * $spread.Average), (100 * $spread.StandardDeviation)
}

@($rows) + [pscustomobject]$mean | Format-Table
