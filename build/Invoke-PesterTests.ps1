<#
.SYNOPSIS
Runs the Pester tests on the built module, and writes the counts of passed, failed and skipped ones.

.PARAMETER Name
The files to run, without .Tests.ps1 and with commas between them.

.PARAMETER Tag
Runs only the tests that have this tag.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Pester,
    [Parameter(Mandatory)] [string] $CountFile,
    [string] $Name = '*',
    [string] $Tag,
    [string] $ExcludeTag,
    [cultureinfo] $Culture = 'en-US'
)

[cultureinfo]::CurrentCulture = [cultureinfo]::DefaultThreadCurrentCulture = $Culture

Import-Module $Pester -ErrorAction Stop
$files = $Name -split ',' | ForEach-Object { Get-ChildItem "$PSScriptRoot/../tests/Pester/$_.Tests.ps1" }
$filter = $Tag ? @{ TagFilter = $Tag } : @{}
if ($ExcludeTag) { $filter.ExcludeTagFilter = $ExcludeTag }
$result = Invoke-Pester -Path $files @filter -PassThru
$failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
$result.PassedCount, $failed, $result.SkippedCount | ConvertTo-Json | Set-Content $CountFile
exit [int]($failed -gt 0)
