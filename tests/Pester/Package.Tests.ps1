BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$PSScriptRoot/Manual.ps1"
    $mainJob = '(New-EegSimulation -ChannelCount 4 -SampleRate 128 -TrialCount 40 | Split-EegRecording | Compare-BandMethod Classic, Csp).Count'

    # Runs code in a new shell, away from the checkout. Only on Linux does HOME move all of PowerShell's own folders.
    function Invoke-NewShell([string] $Code) {
        Set-Content "$TestDrive/script.ps1" "`$ErrorActionPreference = 'Stop'; `$WarningPreference = `$ProgressPreference = 'SilentlyContinue'", $Code
        $exe, $arguments = Get-PowerShellCommand
        $start = [Diagnostics.ProcessStartInfo]::new($exe, [string[]]($arguments + '-File', "$TestDrive/script.ps1"))
        $start.WorkingDirectory = $TestDrive
        $start.RedirectStandardOutput = $true
        $start.Environment['HOME'] = "$TestDrive/home"
        'PSModulePath', 'XDG_DATA_HOME', 'XDG_CONFIG_HOME', 'XDG_CACHE_HOME' | ForEach-Object { $null = $start.Environment.Remove($_) }
        $process = [Diagnostics.Process]::Start($start)
        $process.StandardOutput.ReadToEnd().Trim() -split '\r?\n'
        $process.WaitForExit()
        $process.ExitCode | Should -Be 0
    }

    # The package is made from a copy of the checkout, in which a file manager has left its traces.
    $checkout = "$TestDrive/checkout"
    Copy-VisibleItem (Get-ChildItem $root -Exclude src, tests, artifacts, .*).FullName $checkout
    foreach ($folder in 'en-US', 'examples', 'module/bin', 'module/bin/en-US') { Set-Content "$checkout/$folder/.DS_Store" '' }

    $null = New-Item -ItemType Directory "$TestDrive/home/.local/share"
    Invoke-NewShell "`$null = & '$checkout/build/Write-Package.ps1' artifacts"
    $unpacked = "$TestDrive/modules/EegBands"

    # Wine's own wildcards miss a name like this one.
    $package = Get-ChildItem "$TestDrive/artifacts" | Where-Object Name -Like 'EegBands.*.nupkg'
    [IO.Compression.ZipFile]::ExtractToDirectory($package.FullName, $unpacked)
}

Describe 'The package' {
    It 'holds the module, its help, its examples and its licence, and nothing else' {
        $files = (Get-ChildItem $unpacked -Recurse -File -Name -Force) -replace '\\', '/' -notmatch '^(_rels/|package/|\[Content_Types\]|EegBands\.nuspec)'
        $files -match '^examples/' -replace '^examples/' | Sort-Object | Should -Be (Get-ChildItem "$root/examples" -Name -Exclude .* | Sort-Object)
        $files -notmatch '^module/bin/[^/]+\.dll$|^examples/' | Sort-Object | Should -Be @(
            'EegBands.psd1', 'en-US/about_EegBands.help.txt', 'LICENSE', 'module/bin/EegBands.Format.ps1xml',
            'module/bin/en-US/EegBands.PowerShell.dll-Help.xml', 'module/EegBands.psm1')
        $files | Should -Not -Contain 'module/bin/System.Management.Automation.dll'
    }

    It 'is named after the version of the module' {
        $package.Name | Should -Be "EegBands.$((Get-Module EegBands).Version).nupkg"
    }

    It 'has a clone that says so when it is not built' {
        $clone = New-Item -ItemType Directory "$TestDrive/clone/module"
        Copy-Item $manifest $clone.Parent
        Copy-Item "$root/module/EegBands.psm1" $clone
        Invoke-NewShell "try { Import-Module '$TestDrive/clone/EegBands.psd1' } catch { `"`$_`" }" | Should -Match 'not been built.*build\.ps1'
    }

    It 'loads on first use from a module folder, with its help' {
        Invoke-NewShell @"
`$env:PSModulePath = '$TestDrive/modules' + [IO.Path]::PathSeparator + `$env:PSModulePath
$mainJob
(Get-Module EegBands).ModuleBase
(Get-Help Compare-BandMethod).Synopsis
@(Get-Help about_EegBands)[0].Name
"@ | Should -Be 2, (Convert-Path $unpacked), (Get-Help Compare-BandMethod).Synopsis, 'about_EegBands'
    }

    # Elsewhere this would change the user's own list of repositories and module folder.
    It 'installs as the manual says, and then runs in a new shell' -Skip:(-not $IsLinux) {
        Invoke-NewShell (@(Get-Snippet "$root/docs/first-steps.md") -match 'Install-PSResource' -join "`n")
        $count, $folder = Invoke-NewShell "$mainJob; (Get-Module EegBands).ModuleBase"
        $count | Should -Be 2
        $folder | Should -BeLike "$TestDrive/home/*"
    }
}

Describe 'Beside a module with another MathNet.Numerics' -Tag Sdk {
    BeforeAll {
        Invoke-Checked dotnet, restore, "$PSScriptRoot/Neighbour", --verbosity, quiet, --disable-build-servers
        $packages = dotnet msbuild "$PSScriptRoot/Neighbour" -getProperty:NuGetPackageRoot
        $imports = @{
            EegBands  = "Import-Module '$unpacked/EegBands.psd1'"
            Neighbour = "Import-Module '$PSScriptRoot/Neighbour/Neighbour.psm1' -ArgumentList '$packages'"
        }
    }

    It 'both work, each with its own version, when <First> comes first' -ForEach @(
        @{ First = 'EegBands'; Second = 'Neighbour' }
        @{ First = 'Neighbour'; Second = 'EegBands' }
    ) {
        Invoke-NewShell @"
$($imports[$First])
$($imports[$Second])
$mainJob
Get-NeighbourResult
[Runtime.Loader.AssemblyLoadContext]::GetLoadContext([EegBands.Recording].Assembly).LoadFromAssemblyName('MathNet.Numerics').GetName().Version.Major
"@ | Should -Be 2, '4.15.0.0 120', 5
    }
}
