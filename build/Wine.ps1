# The Windows build of PowerShell under Wine, set up once in a folder outside the project.

function Get-WineHome {
    $env:EEGBANDS_WINE ?? (Join-Path ([Environment]::GetFolderPath('LocalApplicationData', 'Create')) 'eegbands-wine')
}

# Wine's Z: is the root of this file system.
function ConvertTo-WinePath([string] $Path) {
    'Z:' + [IO.Path]::GetFullPath($Path).Replace('/', '\')
}

# Fetches the same versions of .NET and PowerShell as are running, from NuGet, and puts them on Wine's C:.
function Install-WindowsPowerShell([string] $Folder) {
    $runtime = [Environment]::Version.ToString(3)
    $shell = $PSVersionTable.PSVersion.ToString()
    $stamp = "$Folder/installed-$runtime-$shell"
    if (Test-Path -LiteralPath $stamp) { return }

    $frameworks = 'Microsoft.NETCore.App', 'Microsoft.WindowsDesktop.App'
    $downloads = $frameworks.ForEach({ "<PackageDownload Include='$_.Runtime.win-x64' Version='[$runtime]' />" })
    $null = [IO.Directory]::CreateDirectory($Folder)
    Set-Content -LiteralPath "$Folder/downloads.csproj" @"
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup>$downloads<PackageDownload Include="PowerShell" Version="[$shell]" /></ItemGroup>
</Project>
"@
    Invoke-Checked dotnet, restore, "$Folder/downloads.csproj", --packages, "$Folder/packages", --verbosity, quiet, --disable-build-servers

    # Wine would offer to download its own .NET and browser.
    Invoke-Checked env, "WINEPREFIX=$Folder/prefix", 'WINEDEBUG=-all', 'WINEDLLOVERRIDES=mscoree,mshtml=', wine, winecfg, '-v', win10
    $drive = "$Folder/prefix/drive_c"
    Remove-Folder "$drive/dotnet"
    Remove-Folder "$drive/pwsh"
    foreach ($name in $frameworks) {
        $source = "$Folder/packages/$($name.ToLowerInvariant()).runtime.win-x64/$runtime/runtimes/win-x64"
        Copy-Item "$source/lib/net10.0/*", "$source/native/*" ([IO.Directory]::CreateDirectory("$drive/dotnet/shared/$name/$runtime")) -Recurse
    }
    Copy-Item "$drive/dotnet/shared/$($frameworks[0])/$runtime/hostfxr.dll" ([IO.Directory]::CreateDirectory("$drive/dotnet/host/fxr/$runtime"))
    Copy-Item "$Folder/packages/powershell/$shell/tools/net10.0/any/win" "$drive/pwsh" -Recurse
    Set-Content -LiteralPath $stamp ''
}

# The command line that runs pwsh.exe with these arguments.
function Get-WindowsPowerShellCommand([string[]] $Arguments) {
    if (-not $IsLinux -or -not (Get-Command wine -ErrorAction Ignore)) {
        throw 'This needs Linux and Wine (Debian: apt-get install wine wine64). On Windows, run the task test.'
    }
    $folder = Get-WineHome
    Install-WindowsPowerShell $folder | Out-Host
    $settings = @(
        '-u', 'PSModulePath', '-u', 'DOTNET_ROOT_X64', '-u', 'EEGBANDS_LSL', 'DOTNET_ROOT=C:\dotnet', 'SHELL=/bin/bash'
        "WINEPREFIX=$folder/prefix", 'WINEDEBUG=-all', 'WINEDLLOVERRIDES=mshtml=', 'LC_ALL=C.UTF-8', 'NO_COLOR=1'
        'POWERSHELL_TELEMETRY_OPTOUT=1', 'POWERSHELL_UPDATECHECK=Off', "EEGBANDS_SHARED=$(ConvertTo-WinePath (Get-SharedFolder))"

        # The runtime crashes under Wine 8 with this protection on.
        'DOTNET_EnableWriteXorExecute=0'
    )
    $quoted = (@('wine', 'C:\pwsh\pwsh.exe', '-NoProfile', '-NonInteractive') + $Arguments).ForEach({ "'$($_.Replace("'", "'\''"))'" })

    # Without a console pwsh.exe runs nothing, and script(1) makes one. Its output goes past that, to stay plain.
    # Wine's services are started first, or they would hold the output open.
    $inConsole = "set -o pipefail; stty cols 200 rows 50; $quoted 2>&1 | cat >&3"
    @('env') + $settings + 'bash', '-c', 'wine cmd /c exit &>/dev/null; script -qec "$0" /dev/null 3>&1 </dev/null >/dev/null', $inConsole
}
