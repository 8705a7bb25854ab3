BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
}
AfterAll { Pop-Location }

Describe 'Example scripts' -Tag Text {
    It 'has a test that runs <_>' -ForEach (Get-ChildItem "$root/examples/*.ps1").Name {
        Select-String -Path "$PSScriptRoot/*.Tests.ps1" -SimpleMatch "& `"`$root/examples/$_`"" | Should -Not -BeNullOrEmpty
    }

    It 'Start-Demo ranks the methods and writes a report' {
        & "$root/examples/Start-Demo.ps1" new/demo.html | Out-String | Should -Match '(?s)C4 +11 +15.*Simulated +Classic'
        Get-Content new/demo.html -Raw | Should -Match 'can be told apart'
    }

    It 'Invoke-DalponteExperiment prints both tables' -Skip:$noData {
        $search = @{ BandwidthStep = 4; FrequencyShift = 2; DurationStep = 1; TimeShift = 0.5 }
        $picked = @{ S007 = @{ Low = 10; High = 14; Start = 1; End = 3 } }
        & "$root/examples/Invoke-DalponteExperiment.ps1" "$data/eegmmidb/S00[27]" -Search $search -Reference $picked | Out-String |
            Should -Match '(?s)S007 +30 +15 +\d+[.,]\d +\d+[.,]\d.*S002 .* 8-28 Hz.*S007 .* 10-14 Hz, 1-3 s'
    }

    It 'Invoke-BillingerExperiment prints the table' -Skip:$noData {
        & "$root/examples/Invoke-BillingerExperiment.ps1" "$data/eegmmidb/S00[27]" | Out-String | Should -Match '(?s)S007 +[\d.,]+\* +[\d.,]+ .*Mean'
    }

    It 'Invoke-AbdollahiExperiment prints four tables' -Skip:$noData {
        & "$root/examples/Invoke-AbdollahiExperiment.ps1" "$data/eegmat" -Subject Subject01 | Out-String |
            Should -Match '(?s)Powers +\d.*ThetaGamma +\d.*CombinedIndex +\d.*PCA 14 +\d'
    }

    It 'Invoke-SunExperiment prints three tables' -Skip:$noData {
        & "$root/examples/Invoke-SunExperiment.ps1" "$data/bci2-ia" | Out-String | Should -Match '(?s)70.90 +83.28.*SpectralCentroid on CP3 +75.37 +89.76'
    }

    It 'Invoke-LanExperiment prints the table' -Skip:$noData {
        & "$root/examples/Invoke-LanExperiment.ps1" "$data/eegmat" -Subject Subject02 -BandCount 2, 5 |
            Should -Match '(?s)Classic +K=2 +K=5.*Subject02( (0.9\d|1.00)±0.\d\d){3}'
    }
}
