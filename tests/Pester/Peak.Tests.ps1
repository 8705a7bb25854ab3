BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # A minute of white noise at Oz, with a rhythm in it unless that is at 0 Hz.
    function New-Rhythm([double] $Hertz, [string] $Subject, [int] $Seed = 1) {
        $random = [Random]::new($Seed)
        $samples = foreach ($t in 0..5999) { $random.NextDouble() + 0.3 * [Math]::Sin(2 * [Math]::PI * $Hertz * $t / 100) }
        $path = "$TestDrive/$Subject$Hertz.csv"
        @('Oz') + $samples.ForEach({ $_.ToString('0.0000', [cultureinfo]::InvariantCulture) }) | Set-Content $path
        Import-EegRecording $path -SampleRate 100 -Subject $Subject
    }

    $slow = New-Rhythm 8.5 Ann
    $fast = New-Rhythm 11.5 Bob
    $noise = New-Rhythm 0 Cy
    $trials = New-Person | Split-EegRecording
}

Describe 'Get-SpectralPeak' {
    It 'gives one answer from a recording, its windows or their spectra' {
        $windows = $slow | Split-EegRecording -Window 2 -Step 1
        foreach ($upstream in $slow, $windows, ($windows | Get-WelchPsd), ($slow | Get-WelchPsd)) {
            $peaks = @($upstream | Get-SpectralPeak)
            $peaks.Count | Should -Be 1
            [Math]::Round($peaks[0].Frequency, 1), $peaks[0].Channel, $peaks[0].Subject | Should -Be 8.5, 'Oz', 'Ann'
        }
    }

    It 'gives no row for noise, and says so' {
        $noise | Get-SpectralPeak -WarningVariable warnings | Should -BeNullOrEmpty
        "$warnings" | Should -Match 'No peak'
    }

    It 'keeps to the range, and refuses one that cannot be' {
        ($slow, $fast | Get-SpectralPeak -MinFrequency 10 -MaxFrequency 13).Subject | Should -Be 'Bob'
        { $slow | Get-SpectralPeak -MaxFrequency 70 } | Should -Throw '*Nyquist*'
        { $slow | Get-SpectralPeak -MinFrequency 20 -MaxFrequency 10 } | Should -Throw '*wrong way round*'
    }
}

Describe '-Band Individual' {
    It 'gives each subject their own bands, and the classic ones without a peak' {
        $rows = $slow, $fast, $noise | Get-BandPower -Band Individual -WarningVariable warnings
        $rows.Where({ $_.Band -eq 'Alpha' }).Low | Should -Be 6.5, 9.5, 8
        "$warnings" | Should -Match 'No alpha peak.*Cy'
    }

    It 'keeps each person their own bands in a paired comparison' {
        $recordings = foreach ($person in @{ Name = 'Ann'; Hertz = 8.5 }, @{ Name = 'Bob'; Hertz = 11.5 }) {
            foreach ($seed in 2, 3) {
                $null = New-Rhythm $person.Hertz $person.Name -Seed ($seed + 10 * $person.Hertz)
                Import-EegRecording "$TestDrive/$($person.Name)$($person.Hertz).csv" -SampleRate 100 -Subject $person.Name -Label "Class$seed"
            }
        }
        $alpha = $recordings | Compare-BandPower Individual | Where-Object Band -EQ Alpha
        $alpha.Low, $alpha.High, $alpha.Units | Should -Be 6.5, 13.5, 2
    }

    It 'refuses a stream, and a simulation' {
        { $slow.ToStream(100) | Get-BandPower -Band Individual } | Should -Throw '*stream may never end*'
        { New-EegSimulation -Band Individual } | Should -Throw '*cannot be used here*'
    }

    It 'is tested without optimism, and stored in a model' {
        $result = $trials | Test-BandClassifier -Band Individual
        $result.Method, $result.Optimistic | Should -Be 'Individual', $false
        $trials | New-BandModel -Band Individual | Export-BandModel "$TestDrive/model.json"
        $expected = $trials | Get-BandPower -Band Individual | Select-Object -First 5
        (Get-Content -Raw "$TestDrive/model.json") | Should -Match ([regex]::Escape("$($expected[2].Low)-$($expected[2].High)"))
    }

    It 'is found for each subject of a study' {
        New-Person | Export-EegRecording "$TestDrive/p.bdf"
        [pscustomobject]@{ Subject = 'P'; Path = 'p.bdf'; Event = 'Left;Right' } | Export-Csv "$TestDrive/cohort.csv"
        (Invoke-BandStudy "$TestDrive/cohort.csv" -Method Classic -Band Individual).Method | Should -Contain 'Given'
    }
}
