BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $person = New-Person
    $trials = $person | Split-EegRecording
    $twoFiles = 1, 2 | ForEach-Object { New-EegSimulation Noise -ChannelCount 4 -Duration 40 -Seed $_ } |
        Split-EegRecording -Window 2
}

Describe 'The verdict' -Tag Text {
    It 'is a column, in a single test as in a comparison' {
        $result = $trials | Test-BandClassifier -Band '11-15'
        $row = $result | Where-Object Verdict -EQ 'beats chance' | ConvertTo-Csv | ConvertFrom-Csv
        $row.Verdict, $row.BeatsChance, $row.Units, $row.UnitKind | Should -Be 'beats chance', 'True', '60', 'trial'
        $row.Caveats | Should -Match 'FewUnits'
    }

    It 'is confounded with one recording a class, in the table, a model and a study summary' {
        $result = $twoFiles | Test-BandClassifier -WarningVariable warnings
        $result.Verdict, $result.BeatsChance, $result.Units | Should -Be 'confounded', $false, 2
        $result.GetCaveats()[0].Kind | Should -Be 'Confounded'
        "$warnings" | Should -Match 'single recording.*Record the classes'
        $result | Out-String -Width 80 | Should -Match 'confounded'
        ($twoFiles | New-BandModel).Verdict | Should -Be 'confounded'
        ($result | ConvertTo-Csv | ConvertFrom-Csv | Measure-BandStudy).Verdict | Should -Be 'confounded'
    }

    It 'prints with an optimistic model, also after saving' {
        $trials | New-BandModel -TestData $trials | Export-BandModel "$TestDrive/model.json"
        $model = Import-BandModel "$TestDrive/model.json"
        $model | Out-String -Width 80 | Should -MatchExactly 'OPTIMISTIC'
        $model.GetCaveats()[0].Message | Should -Match 'overlaps the training data'
    }

    It 'stays optimistic when Select-Object keeps only <_>' -ForEach 'Low,High', 'Method,Ranges,Feature', 'Ranges,Source' {
        $rows = $trials | Find-BestBands | Select-Object -First 2 ($_ -split ',')
        ($trials | Test-BandClassifier -Band $rows).Optimistic | Should -BeTrue
    }

    It 'does not suspect rows that no labels could have shaped' {
        $own = [pscustomobject]@{ Low = 8; High = 12 }
        $textbook = ($trials | Test-BandClassifier).GetBands(1) | Select-Object Method, Ranges
        ($trials | Test-BandClassifier -Band $own).Optimistic | Should -BeFalse
        ($trials | Test-BandClassifier -Band $textbook).Optimistic | Should -BeFalse
    }
}

Describe 'What happened before a test' -Tag Text {
    It 'is among its warnings when it happened in the selection' {
        ($person | Find-BestBands | Test-BandClassifier).GetWarnings() -join ' ' | Should -Match 'Assumed the classes'
    }

    It 'is in its caveats and its report when -RejectAbove removed epochs' {
        $kept = $person | Split-EegRecording -RejectAbove 110
        $lost = 60 - $kept.Count
        $lost | Should -BeGreaterThan 0
        $result = $kept | Test-BandClassifier
        $result.GetCaveats().Where({ $_.Kind -eq 'Rejected' }).Message | Should -Match "left out $lost of 60"
        $result | Export-EegReport "$TestDrive/report.html"
        Get-Content -Raw "$TestDrive/report.html" | Should -Match "Of 60 epochs, $lost were left out because they exceed 110"
    }
}

Describe 'A parameter without effect is named' -Tag Text {
    It '<Words>' -ForEach @(
        @{ Words = 'no effect on -Feature Rms'; Run = { Test-BandClassifier -Band '8-12' -Feature Rms @args } }
        @{ Words = 'no effect on -Feature AlphaBeta'; Run = { Test-BandClassifier -Band '8-12' -Feature AlphaBeta @args } }
        @{ Words = '-PerChannel has no effect'; Run = { Find-CorrelatedBands -BandCount 4 -PerChannel @args } }
        @{ Words = 'With 19 permutations, no result'; Run = { Test-BandClassifier -PermutationCount 19 @args } }
        @{ Words = 'PermutationCount of 20'; Run = { Compare-BandMethod Classic, Ratio -PermutationCount 19 @args } }
        @{
            Words = '-FilterPairCount has no effect'
            Run   = { Invoke-JmBandSearch -Feature Csp -FilterPairCount 2 -MinBandwidth 20 -MinDuration 4 @args }
        }
    ) {
        $given = & $Run -InputObject $trials -WarningAction Continue 3>&1 |
            Where-Object { $_ -is [Management.Automation.WarningRecord] }
        "$given" | Should -BeLike "*$Words*"
    }

    It 'names the classifier that ran when -Feature replaces the weighted views' {
        $result = $trials | Find-BestBands | Test-BandClassifier -Feature LogVariance -WarningVariable warnings
        $result.Classifier | Should -Be 'Lda'
        "$warnings" | Should -Match 'is Lda, not Ridge'
    }
}
