BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    1..4 | ForEach-Object {
        New-Person -Seed $_ -TrialCount 30 | Export-EegRecording "p$_.bdf"
        [pscustomobject]@{ Subject = "P$_"; Path = "p$_.bdf"; Event = 'Left,Right' }
    } | Export-Csv cohort.csv
    $quick = @{ Path = 'cohort.csv'; Method = 'Classic', 'Best' }
    $unbroken = Invoke-BandStudy @quick | ConvertTo-Csv
    function Get-Hashes([string] $Folder) { (Get-FileHash "$Folder/*.result.json").Hash }
}
AfterAll { Pop-Location }

Describe 'Invoke-BandStudy' {
    It 'gives the same results after it was killed midway' {
        $command = "Import-Module '$manifest'; Invoke-BandStudy '$TestDrive/cohort.csv' '$TestDrive/killed' -Method Classic, Best |
            ForEach-Object { if (`$_.Subject -eq 'P2') { Stop-Process -Id `$PID -Force } }"
        Set-Content doomed.ps1 "`$WarningPreference = 'SilentlyContinue'; $command"
        { Invoke-PowerShellScript "$TestDrive/doomed.ps1" } | Should -Throw '*exit code*'
        Get-Hashes killed | Should -HaveCount 2

        $output = Invoke-BandStudy @quick -OutputDirectory killed -Verbose 4>&1
        "$($output.Message)".Trim() | Should -Match 'P1: read back. +P2: read back. +P3: computed. +P4: computed.'
        $output.Where({ $_.Subject }) | ConvertTo-Csv | Should -Be $unbroken
        Get-Hashes killed | Should -Be (Get-Hashes cohort-results)
    }

    It 'gathers shards, whether they come from Slurm or from parameters' {
        $slurm = @{ ID = 2; MIN = 1; MAX = 2; STEP = 1; COUNT = 2 }
        $slurm.Keys | ForEach-Object { Set-Item "env:SLURM_ARRAY_TASK_$_" $slurm[$_] }
        try { $second = Invoke-BandStudy @quick -OutputDirectory shards } finally { Remove-Item env:SLURM_ARRAY_TASK_* }
        $first = Invoke-BandStudy @quick -OutputDirectory shards -Shard 1 -ShardCount 2

        ($first + $second).Subject | Get-Unique | Should -Be P1, P3, P2, P4
        Import-BandStudy shards | ConvertTo-Csv | Should -Be $unbroken
    }

    It 'goes on past a missing file, a damaged one and a wrong event' {
        Set-Content broken.bdf 'no recording'
        'Subject,Path,Event', 'A,none.bdf,Left;Right', 'B,broken.bdf,Left;Right', 'C,p1.bdf,Left;Rihgt', 'D,p1.bdf,Left;Right' | Set-Content bad.csv
        $output = Invoke-BandStudy bad.csv -Method Classic -ErrorAction Continue 2>&1

        "$output" | Should -Match '(?s)A was left out.*none.bdf.*B was left out.*broken.bdf.*C was left out.*Rihgt'
        $output[-1].Subject | Should -Be D
    }

    It 'filters as Invoke-EegFilter does' {
        $direct = Import-EegRecording p1.bdf | Invoke-EegFilter -HighPass 9 -Reference Average | Split-EegRecording | Compare-BandMethod Classic
        $stored = Invoke-BandStudy cohort.csv filtered -Method Classic -HighPass 9 -Reference Average -Shard 1 -ShardCount 4
        $stored.GetPredictions().Probability | Should -Be $direct.GetPredictions().Probability
    }

    It 'writes nothing with -WhatIf, and neither do plots and reports' {
        Invoke-BandStudy cohort.csv untouched -WhatIf
        Import-BandStudy cohort-results | Export-EegReport untouched.html -WhatIf
        Import-BandStudy cohort-results | Export-EegPlot untouched.svg -WhatIf
        Test-Path untouched* | Should -BeFalse
    }

    It 'takes a label as the class of a whole file' {
        'Subject,Path,Label', 'A,p1.bdf,Rest', 'A,p2.bdf,Task' | Set-Content states.csv
        $result = Invoke-BandStudy states.csv -Method Classic
        $result.GetConfusionMatrix().Actual | Get-Unique | Should -Be Rest, Task
        "$($result.GetWarnings())" | Should -Match drift
    }
}

Describe 'Measure-BandStudy' {
    It 'gives the same from evaluations and from their CSV file' {
        $rows = Import-BandStudy cohort-results | Measure-BandStudy
        $rows.Where({ $_.Method -eq 'Best' }).Pairs | Should -Be 4
        $unbroken | ConvertFrom-Csv | Measure-BandStudy | ConvertTo-Csv | Should -Be ($rows | ConvertTo-Csv)
    }

    It 'has a report, as a study does' {
        Import-BandStudy cohort-results | Export-EegReport study.html
        Get-Content study.html -Raw | Should -Match '(?s)EEG bands of 4 subjects.*Wilcoxon.*<td>P4</td>'
    }
}
