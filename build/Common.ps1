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

# File managers and editors leave hidden files in any folder, and Remove-Item stops at those without -Force.
function Remove-Folder([string] $Path) {
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse -Force }
}

# Copies files and folders into a folder, without the hidden files that Copy-Item -Recurse would take along.
function Copy-VisibleItem([string[]] $Path, [string] $Destination) {
    $null = [IO.Directory]::CreateDirectory($Destination)
    foreach ($item in Get-Item -LiteralPath $Path -Force) {
        $target = Join-Path $Destination $item.Name
        if ($item -is [IO.FileInfo]) {
            $null = $item.CopyTo($target, $true)
            continue
        }

        # Windows does not count a leading dot as hidden.
        $children = Get-ChildItem -LiteralPath $item.FullName | Where-Object Name -NotLike '.*'
        foreach ($child in $children) { Copy-VisibleItem $child.FullName $target }
    }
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
    $bin = "$root/artifacts/module"

    $output = "$root/src/EegBands.PowerShell/bin/Release/net10.0"
    Remove-Folder $bin
    $null = New-Item -ItemType Directory $bin
    Copy-Item "$output/*.dll" $bin
    & "$PSScriptRoot/Write-FormatFile.ps1" "$root/module/Views.psd1" "$bin/EegBands.Format.ps1xml"
    Invoke-PowerShellScript "$PSScriptRoot/Write-HelpFile.ps1" @(
        "$bin/EegBands.PowerShell.dll", "$output/EegBands.PowerShell.xml", "$bin/en-US/EegBands.PowerShell.dll-Help.xml")
    Set-ModuleFolder $bin "$root/module/bin"
}

# Windows locks the libraries of a loaded module, so the old folder is touched only if all of it is free.
function Set-ModuleFolder([string] $Fresh, [string] $Target) {
    if (Test-Path -LiteralPath $Target) {
        foreach ($file in $IsWindows ? (Get-ChildItem -LiteralPath $Target -Filter *.dll -Force) : @()) {
            try { $file.Open('Open', 'ReadWrite', 'None').Dispose() }
            catch { throw "The module is loaded in some PowerShell, which locks $($file.Name). Close that shell, and build again." }
        }
        Remove-Folder $Target
    }
    Move-Item -LiteralPath $Fresh $Target
}

# The folder of real recordings, reference values and Python peers. It is not part of the project, and may be absent.
function Get-SharedFolder {
    $env:EEGBANDS_SHARED ?? [IO.Path]::GetFullPath((Join-Path $PSScriptRoot '../../shared'))
}
