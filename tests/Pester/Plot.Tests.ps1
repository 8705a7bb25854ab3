BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    $person = New-Person
    $trials = $person | Split-EegRecording
}
AfterAll { Pop-Location }

Describe 'Export-EegPlot' -Tag Text {
    It 'draws <Title>' -ForEach @(
        @{ Title = 'Spectrum at C3'; Result = { $person } }
        @{ Title = 'Spectrum at C4'; Result = { $trials | Get-WelchPsd } }
        @{ Title = 'Correlated: groups at C3'; Result = { $person | Find-CorrelatedBands -Channel C3 } }
        @{ Title = 'Jm: distance by band'; Result = { $trials | Invoke-JmBandSearch -BandwidthStep 4 -FrequencyShift 4 -DurationStep 1 -TimeShift 1 } }
        @{ Title = 'Left at C3'; Result = { $trials | Get-ErdsMap -Channel C3 } }
        @{ Title = 'Left vs Right at C3'; Result = { $trials | Get-ErdsMap -Channel C3 -Difference -Measure Power } }
        @{ Title = 'Erds: Left vs Right at C'; Result = { $trials | Select-ErdsBands -Test Cluster -MergeChannels } }
        @{ Title = 'LowLevel: SlowPotential'; Result = { $trials | Select-SignalFeature -Pca } }
        @{ Title = 'Best: weights'; Result = { $trials | Find-BestBands | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Title = 'RollOff by channel'; Result = { $trials | Get-SignalFeature } }
        @{ Title = 'CombinedIndex by channel'; Result = { $person | Get-BandRatio } }
        @{ Title = 'Accuracy over the trial'; Result = { $trials | Test-BandClassifier -TimeCourse } }
        @{ Title = 'Accuracy by the number of bands'; Result = { 2, 3 | ForEach-Object { $trials | Find-CorrelatedBands $_ | Test-BandClassifier } } }
        @{ Title = 'Predictions for'; Result = { $person | Invoke-BandModel -Model ($trials | New-BandModel -Band '11-15') } }
    ) {
        & $Result | Export-EegPlot plot.svg -Force
        ([xml](Get-Content plot.svg -Raw)).svg.g.svg.title | Out-String | Should -Match $Title
    }

    It 'keeps one kind of panel, or names those that there are' {
        $result = $trials | Test-BandClassifier
        $result | Export-EegPlot one.svg -Kind Confusion
        ([xml](Get-Content one.svg -Raw)).svg.g.svg.title | Should -Be 'Classic: confusion matrix'
        { $result | Export-EegPlot none.svg -Kind JmSurface } | Should -Throw '*Accuracy, Confusion*'
    }

    It 'refuses a wrong extension, wrong input and an existing file, and loses nothing' {
        Set-Content kept.svg 'mine'
        { $person | Export-EegPlot plot.png } | Should -Throw '*must end in .svg*'
        { $person | Export-EegPlot kept.svg } | Should -Throw '*-Force*'
        { 42 | Export-EegPlot kept.svg -Force } | Should -Throw '*Int32*'
        { @() | Export-EegPlot kept.svg -Force } | Should -Throw '*No result arrived*'
        Get-Content kept.svg | Should -Be mine
    }
}

Describe 'Export-EegReport' -Tag Text {
    It 'tests bands against the classic ones, and draws them once' {
        $trials | Find-BestBands | Export-EegReport bands.html
        $page = Get-Content bands.html -Raw
        $page | Should -Match '(?s)<td>Best</td>.*<td>Classic</td>'
        [regex]::Matches($page, '<title>Best: weights').Count | Should -Be 1
    }

    It 'draws what has no classes, and claims nothing' {
        $person | Split-EegRecording -Window 2 | Find-CorrelatedBands -Channel C3 | Export-EegReport plain.html
        Get-Content plain.html -Raw | Should -Match '(?s)there is no finding.*Correlated: groups at C3'
    }
}
