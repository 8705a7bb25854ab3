<#
.SYNOPSIS
Runs the Pester tests on the built module, and writes the counts of passed, failed and skipped ones.

.PARAMETER Name
The files to run, without .Tests.ps1 and with commas between them.

.PARAMETER TextCulture
Runs the tests that have the tag Text under this culture as well.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Pester,
    [Parameter(Mandatory)] [string] $CountFile,
    [string] $Name = '*',
    [string] $ExcludeTag,
    [cultureinfo] $TextCulture
)

# A pass that finds no tests is one failure.
function Invoke-Pass([cultureinfo] $Culture, [hashtable] $Filter = @{}) {
    [cultureinfo]::CurrentCulture = [cultureinfo]::DefaultThreadCurrentCulture = $Culture
    if ($ExcludeTag) { $Filter.ExcludeTagFilter = $ExcludeTag }
    $result = Invoke-Pester -Path $files @Filter -PassThru
    $failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
    $isEmpty = $result.PassedCount + $result.SkippedCount + $failed -eq 0
    [pscustomobject]@{ Passed = $result.PassedCount; Failed = $isEmpty ? 1 : $failed; Skipped = $result.SkippedCount }
}

Import-Module $Pester -ErrorAction Stop
$files = $Name -split ',' | ForEach-Object { Get-ChildItem "$PSScriptRoot/../tests/Pester/$_.Tests.ps1" }

# One process compiles PowerShell, Pester and the module only once.
# The other culture goes first, so that text which the module keeps in a static field is made under it.
$passes = @(
    if ($TextCulture) {
        Write-Host "Text under $TextCulture"
        Invoke-Pass $TextCulture @{ TagFilter = 'Text' }
        Write-Host "`nEverything under en-US"
    }
    Invoke-Pass en-US
)
$passed, $failed, $skipped = [int[]]($passes | Measure-Object Passed, Failed, Skipped -Sum).Sum
$passed, $failed, $skipped | ConvertTo-Json | Set-Content $CountFile
exit [int]($failed -gt 0)
