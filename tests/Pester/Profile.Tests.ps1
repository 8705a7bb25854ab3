BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    $trials = New-Person -TrialCount 80 | Split-EegRecording
    $noise = New-Person Noise | Split-EegRecording

    function Get-Opening([string] $Path) {
        $page = [xml]((Get-Content -Raw $Path) -replace '^<!DOCTYPE html>')
        $page.html.body.div[0].InnerText
    }
}
AfterAll { Pop-Location }

Describe 'The frequency profile' -Tag Text {
    It 'has a row a frequency, or one for every channel too' {
        $rows = $trials | Get-BandProfile
        $rows.Frequency | Should -Be (2..43)
        ($rows | Sort-Object Score -Bottom 1).Frequency | Should -BeIn (11..15)
        ($trials | Get-BandProfile -All -MinFrequency 10 -MaxFrequency 12).Count | Should -Be 12
        $rows | ConvertTo-Csv | Should -Not -Match 'System\.|EegBands\.'
    }

    It 'gives the same bands from its rows as from the trials' {
        $bands = $trials | Select-ProfileBands
        $trials | Get-BandProfile | Select-ProfileBands | ConvertTo-Csv | Should -Be ($bands | ConvertTo-Csv)
        $bands[0].Peak | Should -BeIn (11..15)
        $bands[0].PeakChannel | Should -BeIn 'C3', 'C4'
        $bands | Out-String -Width 80 | Should -Match 'in Right than in Left'
    }

    It 'says plainly that there is none' {
        $row = $noise | Select-ProfileBands -WarningVariable warnings
        $row.IsFallback, $row.PValue | Should -Be $true, 1
        "$warnings" | Should -Match 'No band was found'
        $row | Out-String | Should -Match 'none'
    }

    It 'is redone in every fold of a test, and its model predicts the same after saving' {
        $bands = $trials | Select-ProfileBands
        ($bands | Test-BandClassifier).Verdict | Should -Be 'beats chance'
        $model = $bands | New-BandModel
        $model | Export-BandModel model.json -Force
        $loaded = Import-BandModel model.json
        ($trials | Invoke-BandModel $loaded).Probability | Should -Be ($trials | Invoke-BandModel $model).Probability
        $loaded.GetBands()[0].Peak | Should -BeIn (11..15)
    }

    It 'is drawn with scalp maps' {
        $trials | Get-BandProfile | Export-EegPlot profile.svg -Force
        ([xml](Get-Content profile.svg -Raw)).svg.g.svg.title -join '|' | Should -Match 'Where the classes differ.*Right against Left'
    }
}

Describe 'A report opens with the answer' -Tag Text {
    It 'for a person, and says what features and bands each add' {
        $results = $trials | Compare-BandMethod Classic, Matched, Best
        $results.Where({ $_.Method -eq 'Best' }).BeatsMatched | Should -BeOfType bool
        $results | Export-EegReport person.html -Force
        Get-Opening person.html | Should -Match '^Over 80 trials, the classes \(Left, Right\) differ in 1[01](\.5)?-1[45](\.5)? Hz'
        Get-Content -Raw person.html | Should -Match 'come from its features.*from its choice of bands'
    }

    It 'for noise' {
        $noise | Test-BandClassifier | Export-EegReport noise.html -Force
        Get-Opening noise.html | Should -Match '^No band was found'
    }

    It 'for a study, from its stored results alone' {
        1..8 | ForEach-Object {
            New-Person -Seed $_ | Export-EegRecording "p$_.bdf"
            [pscustomobject]@{ Subject = "P$_"; Path = "p$_.bdf"; Event = 'Left;Right' }
        } | Export-Csv cohort.csv
        $null = Invoke-BandStudy cohort.csv -Method Classic -End 4
        Import-BandStudy cohort-results | Export-EegReport study.html -Force
        Get-Opening study.html | Should -Match '^Over 8 people.*differ in 1[01].*do not show that those differ from person to person'
    }
}
