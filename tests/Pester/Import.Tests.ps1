BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Import-EegRecording' {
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

Describe 'New-EegRecording' {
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
