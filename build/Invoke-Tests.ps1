<#
.SYNOPSIS
Builds, runs the tests, and ends with one tally.

.DESCRIPTION
Checks the analyzers, the formatting and the length of lines, and runs xunit and Pester. Tests of text run again under a
German culture, and the kernels on narrower and on no vector instructions. Where there is Wine, Pester runs there too.

.PARAMETER Area
Builds and runs only these areas, once and without the other checks.

.PARAMETER Windows
Runs only Pester, in PowerShell's Windows build under Wine.
#>
[CmdletBinding()]
param([string[]] $Area = @(), [switch] $Windows)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/LeanRuntime.ps1"
. "$PSScriptRoot/TestTools.ps1"
. "$PSScriptRoot/Wine.ps1"
$root = Split-Path $PSScriptRoot
$xunitProject = "$root/tests/EegBands.Tests"
$xunitLibrary = "$xunitProject/bin/Release/net10.0/EegBands.Tests.dll"
$results = "$root/artifacts/test-results"
$tally = @{ Passed = 0; Failed = 0; Skipped = 0 }

# A run that crashes leaves no results, or fails without a failed test. Either is one failure, as is finding no tests.
function Add-Run([string] $Name, [string[]] $Command, [scriptblock] $ReadCounts) {
    Write-Host "`n== $Name"
    $exe, $arguments = $Command
    & $exe @arguments
    $exitCode = $LASTEXITCODE
    $passed, $failed, $skipped = try { & $ReadCounts } catch { 0, 0, 0 }
    if ($failed -eq 0 -and ($exitCode -ne 0 -or $passed + $skipped -eq 0)) {
        Write-Host "$Name crashed or found no tests."
        $failed = 1
    }
    $tally.Passed += $passed
    $tally.Failed += $failed
    $tally.Skipped += $skipped
}

function Add-XunitRun([string] $Name, [string] $Filter, [string] $Environment) {
    $file = "$results/$($Name -replace '\W+', '-').trx"
    $command = 'dotnet', 'test', $xunitLibrary, '--logger', "trx;LogFileName=$file"
    if ($Filter) { $command += '--filter', $Filter }
    if ($Environment) { $command += '--environment', $Environment }
    Add-Run $Name $command {
        $counters = ([xml](Get-Content -Raw $file)).TestRun.ResultSummary.Counters
        [int]$counters.passed, [int]$counters.failed, ($counters.total - $counters.executed)
    }
}

function Add-PesterRun([string] $Name, [string[]] $Arguments = @()) {
    $file = "$results/$($Name -replace '\W+', '-').json"
    $command = @(Get-PowerShellCommand) + '-File', "$PSScriptRoot/Invoke-PesterTests.ps1", (Get-PesterPath), $file
    Add-Run $Name ($command + $Arguments) { Get-Content -Raw $file | ConvertFrom-Json }
}

# There is no SDK inside Wine.
function Add-WindowsRun([string[]] $Files = '*') {
    $file = "$results/Wine.json"
    $paths = "$PSScriptRoot/Invoke-PesterTests.ps1", (Get-PesterPath), $file | ForEach-Object { ConvertTo-WinePath $_ }
    $command = Get-WindowsPowerShellCommand (@('-File') + $paths + '-ExcludeTag', 'Sdk', '-Name', ($Files -join ','))
    Add-Run 'Pester under Wine' $command { Get-Content -Raw $file | ConvertFrom-Json }
}

# Pester comes from NuGet with the packages of the xunit project, which a Pester area does not build.
function Get-PesterPath {
    $inPackages = 'pester/6.2.0/tools/Pester.psd1'
    $packages = dotnet msbuild $xunitProject -getProperty:NuGetPackageRoot
    if (-not $packages -or -not (Test-Path (Join-Path $packages $inPackages))) {
        Invoke-Checked dotnet, restore, $xunitProject, --verbosity, quiet, --disable-build-servers | Out-Host
        $packages = dotnet msbuild $xunitProject -getProperty:NuGetPackageRoot
    }
    Join-Path $packages $inPackages
}

function Add-FormatChecks {
    Write-Host "`n== Formatting"
    Push-Location $root
    try {
        Invoke-Checked dotnet, tool, restore
        dotnet csharpier check .
        if ($LASTEXITCODE -ne 0) { $tally.Failed++ }
    }
    finally { Pop-Location }

    $longLines = Find-LongLine "$root/src"
    $longLines | Write-Host
    if ($longLines) { $tally.Failed++ }
}

function Test-Everything {
    Build-Project EegBands.sln
    Write-ModuleFolder
    Add-FormatChecks
    Add-XunitRun 'xunit'
    Add-XunitRun 'xunit on text under de-DE' -Filter Kind=Text -Environment EEGBANDS_CULTURE=de-DE
    Add-XunitRun 'Kernels without AVX-512' -Filter Kind=Kernel -Environment DOTNET_EnableAVX512=0
    Add-XunitRun 'Kernels without intrinsics' -Filter Kind=Kernel -Environment DOTNET_EnableHWIntrinsic=0
    Add-PesterRun 'Pester' '-TextCulture', 'de-DE'
}

function Test-Area([string[]] $Names) {
    $suites = @(Select-TestSuite (Get-TestSuite "$root/tests") $Names)
    $classes = $suites.Where({ $_.Runner -eq 'xunit' }).Name
    if ($classes) {
        Build-Project tests/EegBands.Tests -Quick
        $filter = $classes.ForEach({ "FullyQualifiedName~.$_." }) -join '|'
        Add-XunitRun 'xunit' -Filter $filter
    }
    $files = $suites.Where({ $_.Runner -eq 'Pester' }).Short
    if ($files) {
        Build-Project src/EegBands.PowerShell -Quick
        Write-ModuleFolder
        Add-PesterRun 'Pester' '-Name', ($files -join ',')
    }
}

Remove-Folder $results
$null = New-Item -ItemType Directory $results
if ($Windows) {
    Build-Project src/EegBands.PowerShell -Quick
    Write-ModuleFolder
    Add-WindowsRun ($Area ? $Area : '*')
}
elseif ($Area) { Invoke-WithLeanRuntime { Test-Area $Area } }
else {
    Invoke-WithLeanRuntime { Test-Everything }
    if ($IsLinux -and (Get-Command wine -ErrorAction Ignore)) { Add-WindowsRun } else { Write-Host "`n== Not run under Wine" }
}

$skippedText = $tally.Skipped ? ", $($tally.Skipped) skipped" : ''
Write-Host "`n$($tally.Passed) passed, $($tally.Failed) failed$skippedText"
exit [int]($tally.Failed -gt 0)
