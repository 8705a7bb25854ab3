BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    $original = New-Person -Seed 1 -TrialCount 30
}

AfterAll { Pop-Location }

Describe 'Copies' {
    It 'counts the trials of a file saved as <_> once' -ForEach 'edf', 'bdf' {
        $original | Export-EegRecording "saved.$_" -WarningAction SilentlyContinue
        $copy = Import-EegRecording "saved.$_"
        $alone = $original | Split-EegRecording | Test-BandClassifier -WarningAction SilentlyContinue
        $both = $original, $copy | Split-EegRecording |
            Test-BandClassifier -WarningVariable warnings -WarningAction SilentlyContinue
        @($warnings -match 'hold the same signal').Count | Should -Be 1
        $both.PValue | Should -BeGreaterThan ($alone.PValue / 1000)
    }

    It 'calls a filtered CSV copy optimistic as test data' {
        $original | Invoke-EegFilter -HighPass 1 -LowPass 40 | Export-EegRecording saved.csv
        $test = Import-EegRecording saved.csv | Split-EegRecording
        $result = $original | Split-EegRecording | Test-BandClassifier -TestData $test -WarningAction SilentlyContinue
        $result.Optimistic | Should -BeTrue
    }

    It 'does not pair the methods of two people who have one name' {
        $first = $original | Split-EegRecording | Compare-BandMethod Classic -WarningAction SilentlyContinue
        $second = New-Person -Seed 2 -TrialCount 30 | Split-EegRecording |
            Compare-BandMethod Csp -WarningAction SilentlyContinue | Where-Object Method -eq Csp
        { $first, $second | Measure-BandStudy -ErrorAction Stop } | Should -Throw '*same subject*'
    }
}
