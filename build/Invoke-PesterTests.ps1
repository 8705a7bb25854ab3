<#
.SYNOPSIS
Runs the Pester tests on the built module, and writes the counts of passed, failed and skipped ones.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Pester,
    [Parameter(Mandatory)] [string] $CountFile,
    [string] $Name = '*',
    [cultureinfo] $Culture = 'en-US'
)

[cultureinfo]::CurrentCulture = [cultureinfo]::DefaultThreadCurrentCulture = $Culture

Import-Module $Pester
$result = Invoke-Pester -Path (Get-ChildItem "$PSScriptRoot/../tests/Pester/$Name.Tests.ps1") -PassThru
$failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
$result.PassedCount, $failed, $result.SkippedCount | ConvertTo-Json | Set-Content $CountFile
exit [int]($failed -gt 0)
