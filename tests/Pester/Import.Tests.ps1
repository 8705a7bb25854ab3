BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Import-EegRecording' -Tag Text {
    BeforeAll {
        'a.edf', 'b[1].edf', 'c.edf' | ForEach-Object { New-TinyEdf "$TestDrive/$_" }
        [IO.File]::WriteAllBytes("$TestDrive/bad.edf", [IO.File]::ReadAllBytes("$TestDrive/a.edf")[0..299])
        Push-Location $TestDrive
    }
    AfterAll { Pop-Location }

    It 'follows Set-Location, and reads brackets literally when such a file exists' {
        (Import-EegRecording a.edf).GetSamples('c3') | Should -Be 1, 2, 3, 4
        (Import-EegRecording -LiteralPath 'b[1].edf').Name | Should -Be 'b[1]'
        (Import-EegRecording 'b[1].edf').Name | Should -Be 'b[1]'
        (Get-Item -LiteralPath 'b[1].edf' | Import-EegRecording).Name | Should -Be 'b[1]'
    }

    It 'goes on after a damaged or missing file, and names each' {
        $read = Import-EegRecording *.edf, none.edf -ErrorAction SilentlyContinue -ErrorVariable errors
        $read.Name | Should -Be 'a', 'b[1]', 'c'
        $errors.FullyQualifiedErrorId -replace ',.*' | Should -Be 'DamagedFile', 'FileNotFound'
        "$($errors[0])" | Should -Match 'bad\.edf.*cut short'
    }

    It 'gives each of many files its warnings, its error or its recording in turn, on <_> threads' -ForEach 1, 4 {
        $folder = New-Item -ItemType Directory "$TestDrive/many$_"
        $whole = [IO.File]::ReadAllBytes("$TestDrive/a.edf")
        10..21 | ForEach-Object { [IO.File]::WriteAllBytes("$folder/$_.edf", $whole) }
        [IO.File]::WriteAllBytes("$folder/12.edf", $whole + 0)
        [IO.File]::WriteAllBytes("$folder/19.edf", $whole[0..299])

        $output = Import-EegRecording "$folder/*.edf" -ThrottleLimit $_ -ErrorAction Continue -WarningAction Continue *>&1

        $output.ForEach({ $_ -is [EegBands.Recording] ? $_.Name : $_.GetType().Name }) -join ' ' |
            Should -Be '10 11 WarningRecord 12 13 14 15 16 17 18 ErrorRecord 20 21'
    }

    It 'labels by text, by pattern, or by the name of the file' {
        (Import-EegRecording a.edf).Label | Should -Be 'a'
        (Import-EegRecording a.edf -Label Rest).Label | Should -Be 'Rest'
        (Import-EegRecording a.edf, c.edf -Label @{ 'a*' = 'Rest'; 'c.edf' = 'Task' }).Label | Should -Be 'Rest', 'Task'
    }

    It 'takes a manifest from the pipeline' {
        $read = [pscustomobject]@{ Path = 'a.edf'; Label = 'Rest'; Subject = 'P1' } | Import-EegRecording
        $read.Label, $read.Subject | Should -Be 'Rest', 'P1'
    }
}

Describe "PowerShell's traps" -Tag Text {
    BeforeAll {
        $trials = New-Person | Split-EegRecording
        $bands = $trials | Invoke-JmBandSearch -BandwidthStep 6.5 -FrequencyShift 2.5 -DurationStep 1.5 -TimeShift 0.5 -Top 3
    }

    It 'gets bands back that Export-Csv wrote under a German culture, with <_> between cells' -ForEach ',', ';' {
        $delimiter = $_
        Invoke-InCulture de-DE { $bands | Export-Csv "$TestDrive/bands.csv" -Delimiter $delimiter }
        Get-Content -Raw "$TestDrive/bands.csv" | Should -Match '"\d+,5"'
        $expected = $trials[0] | Get-BandPower $bands | ConvertTo-Csv
        foreach ($culture in 'de-DE', 'en-US') {
            foreach ($copy in "$TestDrive/bands.csv", (Import-Csv "$TestDrive/bands.csv" -Delimiter $delimiter)) {
                (Invoke-InCulture $culture { $trials[0] | Get-BandPower $copy }) | ConvertTo-Csv | Should -Be $expected
            }
        }
    }

    It 'takes times as seconds, never as a TimeSpan' {
        (Get-Command -Module EegBands).Parameters.Values.ParameterType | Should -Not -Contain ([timespan])
        (New-EegSimulation -Duration '30').Duration | Should -Be 30
    }

    It 'has no span properties, which would read as empty' {
        $types = [EegBands.Band].Assembly.GetExportedTypes()
        $types.Count | Should -BeGreaterThan 20
        $types.GetProperties().Where({ $_.PropertyType.IsByRefLike }) | Should -BeNullOrEmpty
    }

    It 'binds bands that crossed a job, and explains why trials cannot' {
        $rows, $epoch = $bands, $trials[0] | ForEach-Object { , (ConvertFrom-CliXml (ConvertTo-CliXml $_)) }
        ($trials | Test-BandClassifier -Band $rows).Optimistic | Should -BeTrue
        { $epoch | Find-BestBands } | Should -Throw '*cross a job*'
    }
}

Describe 'New-EegRecording' -Tag Text {
    It 'takes jagged arrays, matrices and a single channel' {
        $matrix = [double[, ]]::new(2, 3)
        $matrix[1, 2] = 7
        (New-EegRecording @(@(1, 2), @(3, 4)) 10 -Channel C3, EOG).Channels.Kind | Should -Be 'Eeg', 'Eog'
        (New-EegRecording $matrix 10).GetSamples('Ch2') | Should -Be 0, 0, 7
        (New-EegRecording '0,5', '1.5' 10).GetSamples('Ch1') | Should -Be 0.5, 1.5
    }

    It 'refuses ragged data and a wrong number of names' {
        { New-EegRecording @(@(1, 2), @(3)) 10 } | Should -Throw '*one length*'
        { New-EegRecording (1, 2) 10 -Channel C3, C4 } | Should -Throw '*2 names*'
    }
}
