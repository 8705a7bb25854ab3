BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    function Get-Completion([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }

    Push-Location $TestDrive
    $markers = 'Left', 'both feet', "it's", '007' | ForEach-Object { @{ Onset = 3; Duration = 1; Label = $_ } }
    $global:eegRecording = New-EegRecording (1..500), (1..500) 100 -Channel X1, 'Left ear' -Marker $markers
    $global:eegEpochs = $eegRecording | Split-EegRecording
    $eegRecording | Export-EegRecording 'my run.edf'
    $global:eegFiles = Get-Item 'my run.edf'
    Set-Content damaged.edf 'no recording'
}
AfterAll {
    Pop-Location
    Remove-Variable eegRecording, eegEpochs, eegFiles -Scope Global
}

Describe 'Tab completion' {
    It 'offers the channels that are upstream: <_>' -ForEach @(
        '$eegRecording | Get-WelchPsd -Channel '
        '$eegEpochs | Where-Object Label | Compare-BandMethod -Channel '
        '$x = $eegEpochs | Select-SignalFeature -SlowPotential '
        'Get-BandPower -InputObject $eegRecording -Channel '
        '$eegRecording | Invoke-EegFilter -OcularChannel '
        "Import-EegRecording 'my run.edf' -Channel "
        "Import-EegRecording -LiteralPath 'my run.edf' | Get-BandRatio -Channel X1, "
        'Import-EegRecording missing.edf, *.edf | Split-EegRecording | Find-BestBands -Channel '
        '$eegFiles | Import-EegRecording | Get-WelchPsd -Channel '
    ) {
        Get-Completion $_ | Should -Be 'X1', "'Left ear'"
    }

    It 'offers the events that are upstream, quoted where needed: <_>' -ForEach @(
        '$eegRecording | Split-EegRecording -Event '
        'Import-EegRecording my*.edf | Invoke-EegFilter -HighPass 1 | Split-EegRecording '
    ) {
        Get-Completion $_ | Should -Be "'007'", 'Left', "'both feet'", "'it''s'"
    }

    It 'completes <Line>' -ForEach @(
        @{ Line = 'Get-WelchPsd -Channel c'; Expected = 'C3', 'Cz', 'C4' }
        @{ Line = '$unknown | Get-WelchPsd -Channel Fp'; Expected = 'Fp1', 'Fp2' }
        @{ Line = 'Import-EegRecording damaged.edf -Channel O'; Expected = 'O1', 'Oz', 'O2' }
        @{ Line = '$eegRecording | Invoke-EegFilter -Reference '; Expected = 'Average', 'X1', "'Left ear'" }
        @{ Line = '$eegRecording | Split-EegRecording -Event ''bo'; Expected = "'both feet'" }
        @{ Line = 'Get-BandPower -Band '; Expected = -split 'Classic Niedermeyer Individual Delta Theta Alpha Beta Gamma' }
        @{ Line = 'Invoke-BandStudy cohort.csv -Res'; Expected = '-Resample' }
        @{ Line = 'Compare-BandMethod -Method Jm, C'; Expected = 'Classic', 'Correlated', 'Csp' }
    ) {
        Get-Completion $Line | Should -Be $Expected
    }

    It 'leaves a band file to the completion of paths' {
        Set-Content picked.csv 'Ranges'
        Get-Completion 'Get-BandPower -Band pick' | Should -Match 'picked\.csv$'
    }

    It 'runs nothing that is on the line: <_>' -ForEach @(
        'New-Item ran | Get-WelchPsd -Channel Fp'
        'Import-EegRecording (New-Item ran) | Get-WelchPsd -Channel Fp'
        'Import-EegRecording "$(New-Item ran)" -Channel Fp'
    ) {
        Get-Completion $_ | Should -Be 'Fp1', 'Fp2'
        'ran' | Should -Not -Exist
    }

    It 'covers every cmdlet that has -<Name>' -ForEach @(
        @{ Name = 'Channel'; First = 'Fp1' }
        @{ Name = 'Band'; First = 'Classic' }
        @{ Name = '*Method'; First = 'Best' }
    ) {
        $offers = foreach ($command in Get-Command -Module EegBands) {
            $command.Parameters.Keys -like $Name |
                ForEach-Object { @(Get-Completion "$command -$_ ")[0] ?? "nothing for $command" }
        }
        $offers | Select-Object -Unique | Should -Be $First
    }
}
