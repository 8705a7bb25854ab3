<#
.SYNOPSIS
Runs the format check, xunit (the kernels also on narrower and on no vector instructions) and Pester, both also under a German
culture, and ends with one tally.
#>
[CmdletBinding()]
param()

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$results = "$root/artifacts/test-results"
$tally = @{ Passed = 0; Failed = 0; Skipped = 0 }

# A run that crashes leaves no results, or fails without a failed test. Either counts as one failure.
function Add-Run([string] $Name, [string[]] $Command, [scriptblock] $Read) {
    Write-Host "`n== $Name"
    $exe, $arguments = $Command
    & $exe @arguments
    $crashed = [int]($LASTEXITCODE -ne 0)
    $passed, $failed, $skipped = try { & $Read } catch { 0, 1, 0 }
    $tally.Passed += $passed
    $tally.Failed += [Math]::Max($failed, $crashed)
    $tally.Skipped += $skipped
}

function Add-XunitRun([string] $Name, [string[]] $Arguments = @()) {
    $file = "$results/$($Name -replace '\W+', '-').trx"
    Add-Run $Name (@('dotnet', 'test', "$root/tests/EegBands.Tests", '-c', 'Release', '--no-build', '--logger', "trx;LogFileName=$file") + $Arguments) {
        $counters = ([xml](Get-Content -Raw $file)).TestRun.ResultSummary.Counters
        [int]$counters.passed, [int]$counters.failed, ($counters.total - $counters.executed)
    }
}

if (Test-Path $results) { Remove-Item $results -Recurse }
$null = New-Item -ItemType Directory $results
Invoke-Checked dotnet, build, "$root/EegBands.sln", --configuration, Release, --verbosity, quiet, --disable-build-servers

Push-Location $root
Invoke-Checked dotnet, tool, restore
Add-Run 'Formatting' dotnet, csharpier, check, . { 0, 0, 0 }
Pop-Location
Add-XunitRun 'xunit'
Add-XunitRun 'xunit under de-DE' '--filter', 'FullyQualifiedName!~RealAccuracy', '--environment', 'EEGBANDS_CULTURE=de-DE'
Add-XunitRun 'Kernels without AVX-512' '--filter', 'Kind=Kernel', '--environment', 'DOTNET_EnableAVX512=0'
Add-XunitRun 'Kernels without intrinsics' '--filter', 'Kind=Kernel', '--environment', 'DOTNET_EnableHWIntrinsic=0'

$packages = dotnet msbuild "$root/tests/EegBands.Tests" -getProperty:NuGetPackageRoot
$pester = Join-Path $packages 'pester/6.2.0/tools/Pester.psd1'
foreach ($culture in 'en-US', 'de-DE') {
    $counts = "$results/pester-$culture.json"
    Add-Run "Pester under $culture" (@(Get-PowerShellCommand) + '-File', "$PSScriptRoot/Invoke-PesterTests.ps1", $pester, $counts, '-Culture', $culture) {
        Get-Content -Raw $counts | ConvertFrom-Json
    }
}

Write-Host "`n$($tally.Passed) passed, $($tally.Failed) failed$($tally.Skipped ? ", $($tally.Skipped) skipped" : '')"
exit [int]($tally.Failed -gt 0)
