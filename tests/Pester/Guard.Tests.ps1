BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    function New-Glancer([int] $Seed = 0, [string] $Scenario = 'Noise') {
        New-EegSimulation $Scenario -Artefact Glance -ChannelCount 8 -SampleRate 128 -TrialCount 30 -Seed $Seed -Subject "P$Seed" -Effect 0.8
    }
    $trials = New-Glancer | Split-EegRecording
    $results = $trials | Compare-BandMethod Best, Guarded, Csp -FoldCount 2 -WarningVariable warnings
    $byName = $results | Group-Object Method -AsHashTable -AsString
}
AfterAll { Pop-Location }

Describe 'A glance that goes with the classes' -Tag Text {
    It 'is measured once, and is the caveat of the method that reads it' {
        $byName.Best.BeatsChance | Should -BeTrue
        $byName.Best.Caveats | Should -Match '^Eyes'
        $byName.Guarded.Verdict | Should -Be 'could be chance'
        "$($byName.Guarded.Caveats) $($byName.Csp.Caveats)" | Should -Not -Match 'Eyes|Muscle'
        $results.EyeAccuracy | Select-Object -Unique | Should -BeGreaterThan 0.9
        @($warnings -match 'The eyes alone classify \d+\.\d %').Count | Should -Be 1
    }

    It 'is on the first screen of the report' {
        $results | Export-EegReport glance.html -Force
        $first = (Get-Content -Raw glance.html) -replace '(?s)<h2.*'
        $first | Should -Match 'The eyes alone classify \d+\.\d\s%, which beats chance'
        $first | Should -Match 'The muscles alone classify \d+\.\d\s%, which could be chance'
        $first | Should -Match 'The method Guarded, .*, classifies \d+\.\d\s%, which could be chance'
    }

    It 'crosses a file of objects whole' {
        $results | Export-Clixml results.xml
        Import-Clixml results.xml | Export-EegReport again.html -Force
        Get-Content -Raw again.html | Should -Match 'The eyes alone classify'
    }

    It 'is not checked without channels near the eyes, and the report says so' {
        $central = New-EegSimulation -ChannelCount 3 -SampleRate 128 -TrialCount 20 | Split-EegRecording | Test-BandClassifier
        $central | Export-EegReport central.html -Force
        $central.MuscleAccuracy | Should -BeNullOrEmpty
        Get-Content -Raw central.html | Should -Match 'The muscles were not checked, since no channel is known to lie over a muscle'
    }
}

Describe 'The guard' {
    It 'is the same through Find-BestBands -Guard, and through its rows in a CSV file' {
        $rows = $trials | Find-BestBands -Guard
        ($rows | Test-BandClassifier -FoldCount 2).Auc | Should -Be $byName.Guarded.Auc
        ($rows.Low | Measure-Object -Minimum).Minimum | Should -BeGreaterOrEqual 7

        $rows | Export-Csv guarded.csv
        $given = New-Glancer 1 | Split-EegRecording | Test-BandClassifier -Band guarded.csv -FoldCount 2
        $given.Method | Should -Be Guarded
        $given.Caveats | Should -Not -Match Eyes
    }

    It 'goes into a model, which follows the rhythm in a file and a stream alike' {
        New-Glancer 1 MotorImagery | Split-EegRecording | Find-BestBands -Guard | New-BandModel -FoldCount 2 | Export-BandModel guarded.json
        $model = Import-BandModel guarded.json
        $later = New-Glancer 2 MotorImagery
        $tested = $later | Test-BandModel $model

        $tested.Accuracy | Should -BeGreaterThan 0.75
        $tested.EyeAccuracy | Should -BeGreaterThan 0.9
        "$($model.Caveats) $($tested.Caveats)" | Should -Not -Match Eyes
        (New-Glancer 3 | Test-BandModel $model).BeatsChance | Should -BeFalse
        ($later.ToStream(100) | Invoke-BandModel $model -Step 4).Label | Should -Be ($later | Invoke-BandModel $model -Step 4).Label
    }

    It 'keeps a prior from learning the eyes' {
        $others = 1..3 | ForEach-Object { New-Glancer $_ } | Split-EegRecording
        $plain = $others | New-BandPrior -MaxFrequency 13
        $guarded = $others | New-BandPrior -MaxFrequency 13 -Guard

        $plain.Caveats | Should -Match Eyes
        $guarded.Verdict | Should -Be 'could be chance'
        $guarded.Caveats | Should -Not -Match Eyes
        { $trials | Find-BestBands -Guard -Prior $plain } | Should -Throw '*New-BandPrior -Guard*'
        $withPlain = $trials | Compare-BandMethod Guarded -Prior $plain -FoldCount 2 -WarningVariable idle
        $withPlain.Auc | Should -Be $byName.Guarded.Auc
        "$idle" | Should -Match '-Prior has no effect'
    }

    It 'lets a guarded prior help, also after a file' {
        1..3 | ForEach-Object { New-Glancer $_ MotorImagery } | Split-EegRecording | New-BandPrior -Guard -MaxFrequency 16 | Export-BandModel prior.json
        $few = New-Glancer 4 MotorImagery | Split-EegRecording
        $helped = $few | Compare-BandMethod Best, Guarded -Prior prior.json -FoldCount 2

        $helped.Caveats | Should -Match Prior
        $helped.Accuracy | Should -BeGreaterThan 0.8
        ($helped | Where-Object Method -EQ Guarded).Caveats | Should -Not -Match Eyes
    }

    It 'goes into a study, whose stored results keep the controls' {
        1..2 | ForEach-Object { New-Glancer $_ | Export-EegRecording "p$_.bdf" }
        1..2 | ForEach-Object { [pscustomobject]@{ Subject = "P$_"; Path = "p$_.bdf"; Event = 'Left;Right' } } | Export-Csv cohort.csv
        $fresh = Invoke-BandStudy cohort.csv study -Method Classic, Guarded -End 4 -FoldCount 2
        $stored = Import-BandStudy study
        $stored | Export-EegReport cohort.html

        $stored.EyeAccuracy | Should -Be $fresh.EyeAccuracy
        $stored.Caveats | Should -Be $fresh.Caveats
        Get-Content -Raw cohort.html | Should -Match 'The eyes alone classify \d+\.\d\s% on average, and beat chance in 2 of 2 subjects'
    }
}
