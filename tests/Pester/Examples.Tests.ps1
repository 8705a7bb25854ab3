BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
}
AfterAll { Pop-Location }

Describe 'Example scripts' {
    It 'Start-Demo ranks the methods' {
        & "$root/examples/Start-Demo.ps1" | Out-String | Should -Match '(?s)C4 +11 +15.*Simulated +Classic'
    }

    It 'Invoke-LanExperiment prints the table' -Skip:$noData {
        & "$root/examples/Invoke-LanExperiment.ps1" "$data/eegmat" -Subject Subject02 -BandCount 2, 5 |
            Should -Match '(?s)Classic +K=2 +K=5.*Subject02( (0.9\d|1.00)±0.\d\d){3}'
    }
}
