<#
.SYNOPSIS
Builds, tries, tests, measures and packs EegBands.

.DESCRIPTION
Needs only the .NET SDK: dotnet tool exec -y PowerShell@7.6.10 -- ./build.ps1 TASK

.PARAMETER Task
build (the default), demo, test, bench, pack (a package, into artifacts), or surface (rewrites tests/Pester/PublicSurface.txt).

.PARAMETER Job
For bench: the jobs to run. The default is all that have a peer.
#>
[CmdletBinding()]
param(
    [Parameter(Position = 0)] [ValidateSet('build', 'demo', 'test', 'bench', 'pack', 'surface')] [string] $Task = 'build',
    [Parameter(ValueFromRemainingArguments)] [string[]] $Job = @()
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/build/Common.ps1"

function Build-Module {
    $bin = "$PSScriptRoot/module/bin"
    $output = "$PSScriptRoot/src/EegBands.PowerShell/bin/Release/net10.0"
    Invoke-Checked dotnet, build, "$PSScriptRoot/src/EegBands.PowerShell", --configuration, Release, --verbosity, quiet, --disable-build-servers
    if (Test-Path $bin) { Remove-Item $bin -Recurse }
    $null = New-Item -ItemType Directory $bin
    Copy-Item "$output/*.dll" $bin
    & "$PSScriptRoot/build/Write-FormatFile.ps1" "$PSScriptRoot/module/Views.psd1" "$bin/EegBands.Format.ps1xml"
    Invoke-PowerShellScript "$PSScriptRoot/build/Write-HelpFile.ps1" @(
        "$PSScriptRoot/EegBands.psd1", "$output/EegBands.PowerShell.xml", "$bin/en-US/EegBands.PowerShell.dll-Help.xml")
}

Build-Module
switch ($Task) {
    'demo' { Invoke-PowerShellScript "$PSScriptRoot/examples/Start-Demo.ps1" }
    'test' {
        & "$PSScriptRoot/build/Invoke-Tests.ps1"
        exit $LASTEXITCODE
    }
    'bench' { Invoke-PowerShellScript "$PSScriptRoot/tests/Benchmarks/Invoke-Benchmarks.ps1" $Job }
    'pack' { (& "$PSScriptRoot/build/Write-Package.ps1" "$PSScriptRoot/artifacts").FullName }
    'surface' { Invoke-PowerShellScript "$PSScriptRoot/build/Write-PublicSurface.ps1" "$PSScriptRoot/tests/Pester/PublicSurface.txt" }
}
