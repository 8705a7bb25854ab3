<#
.SYNOPSIS
Builds, tries, tests, measures and packs EegBands.

.DESCRIPTION
Needs only the .NET SDK: dotnet tool exec -y PowerShell@7.6.10 -- ./build.ps1 TASK

.PARAMETER Task
build (the default), demo, test, windows (the Pester tests in
PowerShell's Windows build, under Wine), bench, pack (a package, into artifacts), or surface (rewrites
tests/Pester/PublicSurface.txt).

.PARAMETER Name
For test and windows: the areas to run, each a folder or class of the xunit tests or a Pester file. The default is everything.
For bench: the jobs to run. The default is all that have a peer.

.EXAMPLE
./build.ps1 test Trials
#>
[CmdletBinding()]
param(
    [Parameter(Position = 0)]
    [ValidateSet('build', 'demo', 'test', 'windows', 'bench', 'pack', 'surface')]
    [string] $Task = 'build',

    [Parameter(ValueFromRemainingArguments)]
    [Alias('Area', 'Job')]
    [string[]] $Name = @()
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/build/Common.ps1"

# The tests build what they need themselves.
if ($Task -in 'test', 'windows') {
    & "$PSScriptRoot/build/Invoke-Tests.ps1" $Name -Windows:($Task -eq 'windows')
    exit $LASTEXITCODE
}

Build-Project src/EegBands.PowerShell
Write-ModuleFolder
switch ($Task) {
    'demo' { Invoke-PowerShellScript "$PSScriptRoot/examples/Start-Demo.ps1" }
    'bench' { Invoke-PowerShellScript "$PSScriptRoot/tests/Benchmarks/Invoke-Benchmarks.ps1" $Name }
    'pack' { (& "$PSScriptRoot/build/Write-Package.ps1" "$PSScriptRoot/artifacts").FullName }
    'surface' {
        $list = "$PSScriptRoot/tests/Pester/PublicSurface.txt"
        Invoke-PowerShellScript "$PSScriptRoot/build/Write-PublicSurface.ps1" $list
    }
}
