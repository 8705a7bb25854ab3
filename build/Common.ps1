# What the build, the tests and the benchmarks share.

# The command line that starts this same PowerShell again. As a .NET tool it has no executable of its own.
function Get-PowerShellCommand {
    $exe = [Environment]::ProcessPath
    $exe
    if ([IO.Path]::GetFileNameWithoutExtension($exe) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
    '-NoProfile'
    '-NonInteractive'
}

function Invoke-Checked([string[]] $Command) {
    $exe, $arguments = $Command
    & $exe @arguments
    if ($LASTEXITCODE -ne 0) { throw "'$Command' failed with exit code $LASTEXITCODE." }
}

function Invoke-PowerShellScript([string] $Path, [string[]] $Arguments = @()) {
    Invoke-Checked (@(Get-PowerShellCommand) + '-File' + $Path + $Arguments)
}

# A quick build skips the analyzers and leaves the compiler running. The next ordinary build then compiles again.
function Build-Project([string] $Project, [switch] $Quick) {
    $path = Join-Path (Split-Path $PSScriptRoot) $Project
    $options = $Quick ? @('-p:RunAnalyzers=false', '-nodeReuse:false') : @('--disable-build-servers')
    Invoke-Checked (@('dotnet', 'build', $path, '--configuration', 'Release', '--verbosity', 'quiet') + $options)
}

# Fills module/bin from the built cmdlets: their libraries, tables and help.
function Write-ModuleFolder {
    $root = Split-Path $PSScriptRoot
    $bin = "$root/module/bin"
    $output = "$root/src/EegBands.PowerShell/bin/Release/net10.0"
    if (Test-Path $bin) { Remove-Item $bin -Recurse }
    $null = New-Item -ItemType Directory $bin
    Copy-Item "$output/*.dll" $bin
    & "$PSScriptRoot/Write-FormatFile.ps1" "$root/module/Views.psd1" "$bin/EegBands.Format.ps1xml"
    Invoke-PowerShellScript "$PSScriptRoot/Write-HelpFile.ps1" @(
        "$root/EegBands.psd1", "$output/EegBands.PowerShell.xml", "$bin/en-US/EegBands.PowerShell.dll-Help.xml")
}

# The folder of real recordings, reference values and Python peers. It is not part of the project, and may be absent.
function Get-SharedFolder {
    $env:EEGBANDS_SHARED ?? [IO.Path]::GetFullPath((Join-Path $PSScriptRoot '../../shared'))
}
