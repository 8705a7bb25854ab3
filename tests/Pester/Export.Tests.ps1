BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    New-Person -TrialCount 30 | Export-EegRecording ann.bdf
    $trials = Import-EegRecording ann.bdf -Subject Ann | Split-EegRecording Left, Right
}
AfterAll { Pop-Location }

Describe 'Get-BandFeature' -Tag Text {
    It 'gives a row an epoch, with the logarithm of what Get-BandPower measures' {
        $rows = $trials | Get-BandFeature '8-12' -Channel C3, C4 -WarningVariable warnings
        $rows[0].psobject.Properties.Name | Should -Be Subject, Recording, Trial, Onset, Label, LogPower_8-12Hz_C3, LogPower_8-12Hz_C4
        $rows.Trial | Should -Be (1..30)
        $power = $trials[4] | Get-BandPower -Band '8-12' -Channel C4
        $power.Subject, $power.Trial | Should -Be Ann, 5
        [math]::Abs($rows[4].'LogPower_8-12Hz_C4' - [math]::Log($power.Power)) | Should -BeLessThan 1e-4
        $warnings | Should -BeNullOrEmpty
    }

    It 'warns of features that were fitted to the same trials, and not on others' {
        $null = $trials | Find-BestBands | Get-BandFeature -WarningVariable selected
        $model = $trials | New-BandModel -Band '8-30' -Feature Csp
        $null = $trials | Get-BandFeature -Model $model -WarningVariable same
        $rows = New-Person -Seed 1 -TrialCount 10 | Get-BandFeature -Model $model -WarningVariable other
        "$selected", "$same" | Should -Match 'fitted to the labels of these very trials'
        $other | Should -BeNullOrEmpty
        $rows | Should -HaveCount 10
    }
}

Describe 'A row a value' {
    It 'holds every bin of a spectrum and every cell of a map' {
        ($trials[0] | Get-WelchPsd -Channel C3 -AsRows).Power | Should -Be ($trials[0] | Get-WelchPsd -Channel C3).Power
        $rows = $trials | Get-ErdsMap -Channel C3 -Difference -AsRows
        $rows.Value | Should -Be ($trials | Get-ErdsMap -Channel C3 -Difference).GetCells().Value
        $rows[0].Subject, $rows[0].Channel | Should -Be Ann, C3
    }

    It 'lines ERDS panels up, a row a channel, on a scale that ends at -100 %' {
        $trials | Get-ErdsMap -Channel C3, C4, Cz | Export-EegPlot maps.svg
        $panels = ([xml](Get-Content -Raw maps.svg)).svg.g
        $panels.ForEach({ $_.svg.title -replace ' at .*' }) | Should -Be (('Left', 'Right') * 3)
        $panels.transform -replace '\D+(\d+) .*', '$1' | Should -Be ((0, 500) * 3)
        $panels.GetElementsByTagName('text').InnerText -match '^-\d+$' | ForEach-Object { [int]$_ | Should -BeGreaterOrEqual -100 }
    }
}

Describe 'An evaluation that crossed a job' {
    It 'gives the same finding, and no further column' {
        $compare = { Import-EegRecording $args[0] | Split-EegRecording Left, Right | Compare-BandMethod -Method Classic, Csp }
        $path = Convert-Path ann.bdf
        $crossed = Start-Job $compare -ArgumentList $path -InitializationScript ([scriptblock]::Create("Import-Module '$manifest'")) |
            Receive-Job -Wait -AutoRemoveJob
        $crossed | Export-EegReport crossed.html
        & $compare $path | Export-EegReport here.html

        $findings = 'crossed', 'here' | ForEach-Object { (Get-Content -Raw "$_.html") -replace '(?s).*<div class="finding">(.*?)</div>.*', '$1' }
        $findings[0] | Should -Match 'Csp|Classic'
        $findings[0] | Should -Be $findings[1]
        ($crossed | ConvertTo-Csv)[1].Length | Should -BeLessThan 1000
    }
}
