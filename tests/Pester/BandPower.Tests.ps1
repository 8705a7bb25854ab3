BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    $trials = New-EegSimulation -ChannelCount 8 -SampleRate 128 -Subject Ann | Split-EegRecording
    function Get-Title([string] $Path) { ([xml](Get-Content $Path -Raw)).svg.g.svg.title }
}
AfterAll { Pop-Location }

Describe 'Compare-BandPower' -Tag Text {
    It 'gives a row a band and channel, and finds the planted band' {
        $rows = $trials | Compare-BandPower '11-15', '30-35' -Baseline right
        $rows.Count | Should -Be 16
        $found = $rows | Where-Object IsSignificant
        $found.Band | Select-Object -Unique | Should -Be '11-15'
        $found.Channel | Should -Contain C3
        ($rows | ConvertTo-Json | ConvertFrom-Json)[0].Baseline | Should -BeExactly Right
    }

    It 'lists the classes when the baseline is none of them' {
        { $trials | Compare-BandPower -Baseline Up } | Should -Throw '*Left, Right*'
    }

    It 'says that too few people can show nothing' {
        $rows = 1..3 | ForEach-Object { New-EegSimulation -Subject "P$_" -Seed $_ -TrialCount 10 } | Split-EegRecording |
            Compare-BandPower Alpha -WarningVariable warnings -WarningAction SilentlyContinue
        $rows[0].Units | Should -Be 3
        "$warnings" | Should -Match 'It takes six'
    }

    It 'is drawn on the head, or by channel where that cannot be' {
        $trials | Compare-BandPower Alpha | Export-EegPlot head.svg -Kind Scalp
        Get-Title head.svg | Should -Be 'Alpha: Right vs Left'
        $trials | Compare-BandPower Alpha -Channel C3 | Export-EegPlot one.svg -Kind Feature
        Get-Title one.svg | Should -Be 'Alpha: Right vs Left'
    }
}

Describe 'Export-EegPlot -Kind Scalp' -Tag Text {
    It 'draws the patterns of an evaluation' {
        $trials | Test-BandClassifier -Band '8-30' -Feature Csp | Export-EegPlot patterns.svg -Kind Scalp
        (Get-Title patterns.svg) -match 'source' | Should -HaveCount 2
    }

    It 'draws a model that comes with trials' {
        @($trials | New-BandModel -Band '11-15') + $trials | Export-EegPlot model.svg -Kind Scalp
        Get-Title model.svg | Should -Match '11-15 Hz: Right vs Left'
    }
}

Describe 'Two sets of bands that share names' {
    It 'keeps both' {
        $rows = New-Person | Split-EegRecording | Compare-BandPower -Band Classic, Niedermeyer -Channel C3
        $rows.Count | Should -Be 9 -Because 'the two sets have the same theta'
        $rows.Where({ $_.Band -like 'Alpha*' }).High | Sort-Object | Should -Be 12, 13
    }
}

Describe 'Named bands' -Tag Text {
    It 'are given inline or in a hashtable' {
        ($trials[0] | Get-BandPower 'slow=1-4', @{ beta = '13-30'; mu = '8-13' } -Channel C3).Band | Should -Be slow, mu, beta
    }

    It 'keep their names from a file, and share the edges where they touch' {
        Set-Content bands.csv 'Name,Low,High', 'low,1,10', 'high,10,40'
        $rows = $trials[0] | Get-BandPower bands.csv -Channel C3 -Relative
        $rows.Band | Should -Be low, high
        [Math]::Round(($rows | Measure-Object Power -Sum).Sum, 9) | Should -Be 1
    }

    It 'keep their names in a saved model' {
        $trials | New-BandModel -Band 'mu=11-15' | Export-BandModel named.json
        (Import-BandModel named.json).GetBands().Name | Should -Be mu
    }

    It 'name the file, the line and the cell that is empty' {
        Set-Content blank.csv 'Name,Low,High', 'theta,,8'
        { $trials[0] | Get-BandPower blank.csv } | Should -Throw '*blank.csv*Line 2*Low is empty*'
    }
}
