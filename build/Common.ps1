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

# The folder of real recordings, reference values and Python peers. It is not part of the project, and may be absent.
function Get-SharedFolder {
    $env:EEGBANDS_SHARED ?? [IO.Path]::GetFullPath((Join-Path $PSScriptRoot '../../shared'))
}
