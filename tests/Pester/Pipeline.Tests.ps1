BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $person = New-Person
    $trials = $person | Split-EegRecording
}

Describe 'The link from bands to their selection' -Tag Text {
    BeforeAll { $bands = $trials | Find-CorrelatedBands -BandCount 3, 6 }

    It 'redoes the selection in every fold, also after sorting' {
        $result = $bands | Sort-Object Score | Test-BandClassifier
        $result.Optimistic | Should -BeFalse
        "$($result.GetBands(1).Score)" | Should -Not -Be "$($result.GetBands(2).Score)"
        $result.Accuracy | Should -Be ($trials | Test-BandClassifier -Band $bands).Accuracy
    }

    It 'is optimistic, and says why, when rows were dropped' {
        $result = $bands | Select-Object -First 4 | Test-BandClassifier -WarningVariable warnings
        $result.Optimistic, $result.Features | Should -Be $true, 4
        "$warnings" | Should -Match 'optimistic.*dropped'
    }

    It 'knows its trials after a CSV in <_>, and after a job' -ForEach 'en-US', 'de-DE' {
        $copies = Invoke-InCulture $_ { $bands | ConvertTo-Csv -UseCulture | ConvertFrom-Csv -UseCulture }
        $serialized = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($bands))
        foreach ($rows in $copies, $serialized) {
            (New-Person | Test-BandClassifier -Band $rows).Optimistic | Should -BeTrue
            $fresh = New-Person -Seed 1 | Test-BandClassifier -Band $rows
            $fresh.Optimistic | Should -BeFalse
            $fresh.GetBands(1).Ranges | Should -Be $bands.Ranges
            $fresh.GetBands(1).Score | Should -Be $bands.Score
        }
    }

    It 'says what to do with rows that have lost their trials' {
        { $bands | ConvertTo-Csv | ConvertFrom-Csv | Test-BandClassifier } | Should -Throw '*-Band*'
    }
}

Describe 'A cmdlet takes anything upstream of it' {
    It 'goes from spectra back to the samples' {
        ($person | Get-WelchPsd -Channel C3 | Find-CorrelatedBands).Ranges | Should -Be ($person | Find-CorrelatedBands -Channel C3).Ranges
    }

    It 'goes from maps back to the trials, and still redoes the selection in folds' {
        $bands = $trials | Get-ErdsMap -Channel C3, C4 | Select-ErdsBands -Test Cluster
        $bands.Ranges | Should -Be ($trials | Select-ErdsBands -Channel C3, C4 -Test Cluster).Ranges
        ($bands | Test-BandClassifier).Optimistic | Should -BeFalse
    }

    It 'names the classes that it assumed' {
        ($person | Find-CorrelatedBands | Test-BandClassifier -WarningVariable warnings).Trials | Should -Be 60
        "$warnings" | Should -Match 'Left \(30\), Right \(30\)'
    }

    It 'warns of mixed subjects and of one recording a class' {
        $null = 1, 2 | ForEach-Object { New-EegSimulation -Duration 30 -Seed $_ -Subject "P$_" } | Split-EegRecording -Window 2 |
            Test-BandClassifier -WarningVariable warnings
        "$warnings" | Should -Match 'mix 2 subjects.*drift'
    }

    It 'gives on a stream what it gives, causally, on the file' {
        $live = $person.ToStream(37, 500) | Invoke-EegFilter -HighPass 1 | Get-BandPower '8-12' -Channel C3
        $file = $person | Invoke-EegFilter -HighPass 1 -Causal | Get-BandPower '8-12' -Channel C3 -Window 2 -Step 1
        $live.Count | Should -Be 361
        $live | ConvertTo-Csv | Should -Be ($file | ConvertTo-Csv)
    }
}

Describe 'Results' -Tag Text {
    It 'are flat rows that lose nothing in CSV or JSON' {
        $spectrum = $person | Get-WelchPsd -Channel C3
        $spectrum, $trials[0], $person, ($trials | Test-BandClassifier), ($trials | Find-CorrelatedBands)[0] |
            ForEach-Object { $_ | ConvertTo-Csv } | Should -Not -Match 'System\.|EegBands\.'
        ($spectrum | ConvertTo-Json | ConvertFrom-Json).Power | Should -Be @($spectrum.Power)
        [double[]](($spectrum | ConvertTo-Csv | ConvertFrom-Csv).Power -split ',') | Should -Be @($spectrum.Power)
    }

    It 'use the channel and window of a band row' {
        $rows = $trials[0] | Get-BandPower $person.GetPlantedBands()[0]
        $rows.Channel, $rows.Onset, $rows.Band | Should -Be 'C4', 2.5, '11-15'
    }

    It 'are the same in parallel runspaces' {
        $parallel = 1, 2 | ForEach-Object -Parallel {
            Import-Module $using:manifest
            ($using:trials | Test-BandClassifier).Auc
        }
        $parallel | Should -Be (@(($trials | Test-BandClassifier).Auc) * 2)
    }
}

Describe 'Errors name the cause' -Tag Text {
    It '<Id>: <Words>' -ForEach @(
        @{ Id = 'ChannelNotFound'; Words = "no channel 'C9'. Its channels are: C3, C4"; Run = { $person | Get-WelchPsd -Channel C9 } }
        @{ Id = 'EventNotFound'; Words = 'Left (30), Right (30)'; Run = { $person | Split-EegRecording T1, T2 } }
        @{ Id = 'EventNotFound'; Words = "marker 'Rihgt'"; Run = { $person | Split-EegRecording Left, Rihgt } }
        @{ Id = 'InvalidBand'; Words = 'Nyquist'; Run = { $trials | Test-BandClassifier -Band '60-90' } }
        @{ Id = 'NotEnoughData'; Words = 'two classes'; Run = { $person | Split-EegRecording Left | Compare-BandMethod } }
        @{ Id = 'InvalidSetting'; Words = '-TestData is the split'; Run = { $trials | Test-BandClassifier -TestData $trials -FoldCount 3 } }
        @{ Id = 'InvalidInput'; Words = 'Expected a recording'; Run = { $trials | Invoke-EegFilter -HighPass 1 } }
    ) {
        $Run | Should -Throw "*$Words*" -ErrorId "$Id,*"
    }
}

Describe 'Long work' {
    It 'shows the time left in a search' {
        $shell = Start-Pipeline 'New-EegSimulation -ChannelCount 128 -SampleRate 128 -TrialCount 100 | Invoke-JmBandSearch' {
            param([powershell] $Shell)
            @($Shell.Streams.Progress).Where({ $_.Activity -like 'Searching 83391*' -and $_.SecondsRemaining -gt 0 })
        }
        (Measure-Command { Stop-Pipeline $shell }).TotalSeconds | Should -BeLessThan 1
        $shell.Dispose()
    }

    It 'shows progress, and stops within a second of Ctrl+C' {
        $shell = Start-Pipeline 'New-EegSimulation | Test-BandClassifier -Classifier Gmm -PermutationCount 100000' {
            param([powershell] $Shell)
            $Shell.Streams.Progress.Activity -like 'Permuting*'
        }
        (Measure-Command { Stop-Pipeline $shell }).TotalSeconds | Should -BeLessThan 1
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Dispose()
    }
}

Describe 'Real recordings' -Tag Text -Skip:$noData {
    It 'ranks the methods for S007' {
        $rows = Import-EegRecording "$data/eegmmidb/S007/*.edf" | Split-EegRecording -Event T1, T2 -End 4 | Compare-BandMethod -SplitBy Recording
        $rows.Accuracy | Should -Be ($rows.Accuracy | Sort-Object -Descending)
        $rows[0].BeatsChance, $rows[0].Trials | Should -Be $true, 45
        $rows | Out-String -Width 80 | Should -Match 'Classic +Lda +82.2 %'
    }
}
