BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$PSScriptRoot/Manual.ps1"
    . "$root/build/LeanRuntime.ps1"
    . "$root/build/TestTools.ps1"
}

Describe 'Start-Pipeline' {
    It 'says why a command ended: <Command>' -ForEach @(
        @{ Command = 'throw "no luck"'; Words = 'no luck' }
        @{ Command = 'Import-EegRecording missing.edf'; Words = 'missing.edf' }
    ) {
        { Start-Pipeline $Command { $false } } | Should -Throw "*ended too soon*$Words*"
    }

    # The command outlasts the timeout, but ends by itself, so a relapse fails these tests and does not hang them.
    It 'gives up on a command that goes on, quotes its errors, and stops it' {
        $seen = @{}
        $never = { param([powershell] $Shell) $seen.Shell = $Shell; $false }
        { Start-Pipeline 'Write-Error "no luck"; Start-Sleep 60' $never -TimeoutSeconds 2 } |
            Should -Throw '*within 2 s*no luck*'
        $seen.Shell.InvocationStateInfo.State | Should -Be 'Stopped'
    }

    It 'stops the command when the condition itself fails' {
        $seen = @{}
        $broken = { param([powershell] $Shell) $seen.Shell = $Shell; throw 'bad condition' }
        { Start-Pipeline 'Start-Sleep 60' $broken } | Should -Throw 'bad condition'
        $seen.Shell.InvocationStateInfo.State | Should -Be 'Stopped'
    }
}

Describe 'Stop-Pipeline' {
    It 'gives up on a command that does not listen' {
        $gate = [Threading.ManualResetEvent]::new($false)
        $entered = [Threading.ManualResetEvent]::new($false)
        $command = '$null = [Threading.WaitHandle]::SignalAndWait($args[0], $args[1], 60000, $false)'
        $shell = [powershell]::Create().AddScript($command).AddArgument($entered).AddArgument($gate)
        $null = $shell.BeginInvoke()
        try {
            $entered.WaitOne(60000) | Should -BeTrue
            { Stop-Pipeline $shell -TimeoutSeconds 0.2 } | Should -Throw '*did not stop*'
        }
        finally { $null = $gate.Set() }
    }
}

Describe 'Setup.ps1' {
    It 'says what to do when the module is not built' {
        $null = New-Item -ItemType Directory "$TestDrive/checkout/build", "$TestDrive/checkout/tests/Pester"
        Copy-Item "$root/build/Common.ps1" "$TestDrive/checkout/build"
        Copy-Item "$PSScriptRoot/Setup.ps1" "$TestDrive/checkout/tests/Pester"
        { & "$TestDrive/checkout/tests/Pester/Setup.ps1" } | Should -Throw '*not built*build.ps1*'
    }
}

Describe 'Invoke-WithLeanRuntime' {
    BeforeAll { $before = $env:DOTNET_TieredPGO, $env:DOTNET_gcServer }
    AfterAll { $env:DOTNET_TieredPGO, $env:DOTNET_gcServer = $before }

    It "keeps the user's own settings, and takes its own back even after a failure" {
        $env:DOTNET_TieredPGO = '1'
        $env:DOTNET_gcServer = $null
        { Invoke-WithLeanRuntime { throw "$env:DOTNET_TieredPGO and $env:DOTNET_gcServer" } } | Should -Throw '1 and 0'
        $env:DOTNET_TieredPGO | Should -Be 1
        Test-Path env:DOTNET_gcServer | Should -BeFalse
    }
}

Describe 'Test areas' {
    BeforeAll {
        $files = @{
            'EegBands.Tests/LayeringTests.cs'      = 'public partial class LayeringTests'
            'EegBands.Tests/Studies/StudyTests.cs' = 'public class StudyTests : FileTest'
            'EegBands.Tests/Studies/Two.cs'        = "public class ShardTests`npublic class ManifestTests"
            'EegBands.Tests/Support/FileTest.cs'   = 'public abstract class FileTest'
            'EegBands.Tests/obj/Written.cs'        = 'public class WrittenTests'
            'Pester/Study.Tests.ps1'               = ''
            'Pester/Setup.ps1'                     = ''
        }
        $files.Keys | ForEach-Object { $null = New-Item "$TestDrive/tests/$_" -Value $files[$_] -Force }
        $suites = Get-TestSuite "$TestDrive/tests"
    }

    It '<Area> selects <Expected>' -ForEach @(
        @{ Area = 'Studies'; Expected = 'ManifestTests', 'ShardTests', 'StudyTests' }
        @{ Area = 'study'; Expected = 'Study.Tests.ps1', 'StudyTests' }
        @{ Area = 'StudyTests'; Expected = 'StudyTests' }
        @{ Area = 'Study.Tests.ps1'; Expected = 'Study.Tests.ps1' }
        @{ Area = 'Layering', 'Shard', 'ShardTests'; Expected = 'LayeringTests', 'ShardTests' }
    ) {
        (Select-TestSuite $suites $Area).Name | Sort-Object | Should -Be ($Expected | Sort-Object)
    }

    It 'are listed when one is unknown' {
        { Select-TestSuite $suites Study, Support } |
            Should -Throw "There is no test area 'Support'. The areas are: Layering, Manifest, Shard, Studies, Study."
    }
}

Describe 'The search for snippets' {
    It 'finds every page that has a PowerShell block, however deep or indented' {
        $pages = @{
            'README.md'         = '```powershell', '1', '```'
            'docs/deep/list.md' = '1. A step', '   ```PowerShell', '   2', '   ```'
            'docs/short.md'     = '```pwsh', '3', '```'
            'docs/shell.md'     = '```sh', 'ls', '```'
            'docs/empty.md'     = @()
        }
        $pages.Keys | ForEach-Object { $null = New-Item "$TestDrive/manual/$_" -Value ($pages[$_] -join "`r`n") -Force }
        Get-SnippetPage "$TestDrive/manual" | Sort-Object | Should -Be 'docs/deep/list.md', 'docs/short.md', 'README.md'
    }

    It 'passes over a snippet only if its first line gives a reason' {
        Test-SnippetRuns "# Not run with this page: it needs an amplifier.`n1" | Should -BeFalse
        Test-SnippetRuns "# Not run with this page: `n1" | Should -BeTrue
        Test-SnippetRuns "1`n# Not run with this page: it needs an amplifier." | Should -BeTrue
    }
}

Describe 'Find-LongLine' {
    It 'counts characters, and passes over what the build wrote' {
        $null = New-Item "$TestDrive/src/Core/A.cs" -Value "$('µ' * 120)`r`n$('x' * 121)`n" -Force
        $null = New-Item "$TestDrive/src/Core/obj/B.cs" -Value ('x' * 200) -Force
        $found = @(Find-LongLine "$TestDrive/src")
        $found.Count | Should -Be 1
        $found[0] | Should -BeLike '*A.cs(2): 121 columns*'
    }
}
