BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    1..4 | ForEach-Object { New-Person -Seed $_ -TrialCount 24 | Export-EegRecording "p$_.bdf" }
    1..4 | ForEach-Object { [pscustomobject]@{ Subject = "P$_"; Path = "p$_.bdf"; Event = 'Left;Right' } } | Export-Csv cohort.csv
    $others = 1..3 | ForEach-Object { Import-EegRecording "p$_.bdf" -Subject "P$_" } | Split-EegRecording Left, Right -End 4
    $trials = Import-EegRecording p4.bdf -Subject P4 | Split-EegRecording Left, Right -End 4
    $others | New-BandPrior | Export-BandModel prior.json
}
AfterAll { Pop-Location }

Describe 'A prior' {
    It 'reaches a test through a selection, a parameter or a study, with the same result' {
        $viaRows = $trials | Find-BestBands -Prior prior.json | Test-BandClassifier -FoldCount 2
        $viaParameter = $trials | Test-BandClassifier -Prior prior.json -FoldCount 2
        $study = Invoke-BandStudy cohort.csv -Method Best -End 4 -FoldCount 2 -Prior Others

        $viaRows.Caveats | Should -Match Prior
        $viaParameter.GetPredictions().Probability | Should -Be $viaRows.GetPredictions().Probability
        $study[3].Auc | Should -Be $viaRows.Auc
        $study.Optimistic | Should -Not -Contain $true
    }

    It 'is part of what a study knows its results by' {
        $null = Invoke-BandStudy cohort.csv again -Method Classic -End 4 -Prior Others
        $same = Invoke-BandStudy cohort.csv again -Method Classic -End 4 -Prior Others -Verbose -WarningAction Ignore 4>&1
        $other = Invoke-BandStudy cohort.csv again -Method Classic -End 4 -Prior prior.json -Verbose -WarningAction Ignore 4>&1
        "$same" | Should -Match 'P1: read back'
        "$other" | Should -Match 'P1: computed'
    }

    It 'is optimistic about its own people, and idle with other methods' {
        ($others[0..23] | Compare-BandMethod Best -Prior prior.json -FoldCount 2).Verdict | Should -Be OPTIMISTIC
        $null = $trials | Compare-BandMethod Classic -Prior prior.json -WarningVariable warnings
        "$warnings" | Should -Match '-Prior has no effect'
    }

    It 'must come from New-BandPrior' {
        { $trials | Find-BestBands -Prior ($trials | New-BandModel) } | Should -Throw '*New-BandPrior*'
    }

    It 'takes a lab from a folder to a live model' {
        & "$root/examples/Start-NewParticipant.ps1" lab -CalibrationSeconds 100 -LiveSeconds 12 | Out-String |
            Should -Match '(?s)Prior .* Best .*IsReliable'
    }
}

Describe 'A model on new data' -Tag Text {
    BeforeAll {
        $results = New-Person | Split-EegRecording | Compare-BandMethod Classic, Csp -Band '11-15' -FoldCount 3 -Adapt
        $model = $results | New-BandModel
    }

    It 'is the winner of the evaluations that were piped in, with its settings' {
        $model.Method, $model.Accuracy, $model.Validation, $model.Adapts |
            Should -Be $results[0].Method, $results[0].Accuracy, $results[0].Validation, $true
    }

    It 'is scored as it predicts, with a report' {
        $result = Import-EegRecording p1.bdf | Test-BandModel $model
        $rows = Import-EegRecording p1.bdf | Split-EegRecording Left, Right -End 4 | Invoke-BandModel $model
        $result | Export-EegReport tested.html

        $result.GetPredictions().Predicted | Should -Be $rows.Label
        Get-Content tested.html -Raw | Should -Match '(?s)saved \w+ model.*adapted without labels'
    }

    It 'gives each class a column, and shades the cues' {
        $rows = Import-EegRecording p1.bdf -Subject Ann -To 20 | Invoke-BandModel $model -Step 1
        $rows | Export-EegPlot states.svg
        $line = ($rows | ConvertTo-Csv | ConvertFrom-Csv)[0]

        $line.Subject | Should -Be Ann
        $line.PSObject.Properties.Name | Should -Contain ProbabilityRight
        $rows[0].ProbabilityLeft | Should -Be $rows[0].GetProbability('Left')
        $rows.Cue | Sort-Object -Unique | Should -Be '', Left, Right
        Get-Content states.svg -Raw | Should -Match '<rect [^>]*fill-opacity'
    }
}
