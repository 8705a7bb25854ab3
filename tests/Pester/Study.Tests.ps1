BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    1..4 | ForEach-Object {
        New-Person -Seed $_ -TrialCount 30 | Export-EegRecording "p$_.bdf"
        [pscustomobject]@{ Subject = "P$_"; Path = "p$_.bdf"; Event = 'Left,Right' }
    } | Export-Csv cohort.csv
    $quick = @{ Path = 'cohort.csv'; Method = 'Classic', 'Best' }
    $firstOnly = @{ Shard = 1; ShardCount = 4 }
    $unbroken = Invoke-BandStudy @quick | ConvertTo-Csv
    function Get-Hashes([string] $Folder) { (Get-FileHash "$Folder/*.result.json").Hash }
}
AfterAll { Pop-Location }

Describe 'Invoke-BandStudy' -Tag Text {
    It 'gives the same results after it was killed midway' {
        $command = "Import-Module '$manifest'
            Invoke-BandStudy '$TestDrive/cohort.csv' '$TestDrive/killed' -Method Classic, Best |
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

    It 'runs only its own shard when a task is submitted again' {
        function Invoke-Task([hashtable] $Slurm) {
            $Slurm.Keys | ForEach-Object { Set-Item "env:SLURM_ARRAY_TASK_$_" $Slurm[$_] }
            try { (Invoke-BandStudy @quick -OutputDirectory again).Subject | Get-Unique } finally { Remove-Item env:SLURM_ARRAY_TASK_* }
        }
        Invoke-Task @{ ID = 1; MIN = 1; MAX = 4; STEP = 1; COUNT = 4 } | Should -Be P1
        Invoke-Task @{ ID = 3; MIN = 3; MAX = 3; STEP = 1; COUNT = 1 } | Should -Be P3
    }

    It 'goes on past a missing file, a damaged one and a wrong event' {
        Set-Content broken.bdf 'no recording'
        'Subject,Path,Event', 'A,none.bdf,Left;Right', 'B,broken.bdf,Left;Right', 'C,p1.bdf,Left;Rihgt',
            'D,p1.bdf,Left;Right' | Set-Content bad.csv
        $output = Invoke-BandStudy bad.csv -Method Classic -ErrorAction Continue 2>&1

        "$output" | Should -Match '(?s)A was left out.*none.bdf.*B was left out.*broken.bdf.*C was left out.*Rihgt'
        $output[-1].Subject | Should -Be D
    }

    It 'filters as Invoke-EegFilter does' {
        $direct = Import-EegRecording p1.bdf | Invoke-EegFilter -HighPass 9 -Reference Average |
            Split-EegRecording | Compare-BandMethod Classic
        $stored = Invoke-BandStudy cohort.csv filtered -Method Classic -HighPass 9 -Reference Average @firstOnly
        $stored.GetPredictions().Probability | Should -Be $direct.GetPredictions().Probability
    }

    It 'reads part of a file as Import-EegRecording does, and tests bands as Compare-BandMethod does' {
        $part = @{ From = 10; To = 150; Resample = 100 }
        $direct = Import-EegRecording p1.bdf @part -Subject P1 | Split-EegRecording -End 3 |
            Compare-BandMethod Classic -Band '11-15'
        $stored = Invoke-BandStudy cohort.csv part @part -End 3 -Method Classic -Band '11-15' @firstOnly

        $stored.Method | Should -Contain Given
        $stored[0].Trials | Should -BeLessThan 30
        $stored | ConvertTo-Csv | Should -Be ($direct | ConvertTo-Csv)
        $stored.GetPredictions() | ConvertTo-Csv | Should -Be ($direct.GetPredictions() | ConvertTo-Csv)
    }

    It 'redoes a selection that was made on the subject, and calls a copy of it optimistic' {
        $bands = Import-EegRecording p1.bdf | Split-EegRecording | Find-BestBands
        $copy = $bands | ConvertTo-Csv | ConvertFrom-Csv
        $optimism = foreach ($given in $copy, $bands, $copy) {
            $rows = Invoke-BandStudy cohort.csv selected -Method Classic -Band $given @firstOnly
            $rows.Where({ $_.Method -eq 'Given' }).Optimistic
        }
        $optimism | Should -Be $true, $false, $true
    }

    It 'warns of -Start and -End only where they have no effect, and redoes nothing for them' {
        'Subject,Path,Label', 'A,p1.bdf,Rest', 'A,p2.bdf,Task' | Set-Content whole.csv
        $whole = @{ Path = 'whole.csv'; Method = 'Classic'; Window = 4 }
        $null = Invoke-BandStudy @whole
        $output = Invoke-BandStudy @whole -Start 1 -End 3 -wv idle -WarningAction SilentlyContinue -Verbose 4>&1
        "$idle" | Should -Match '-Start .* no effect .* 2 rows .*-End .* no effect'
        "$($output.Message)" | Should -Match 'A: read back'

        Invoke-BandStudy cohort.csv untouched -End 3 -WhatIf -WarningVariable none
        $none | Should -BeNullOrEmpty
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

Describe 'A folder that the first release wrote' -Tag Text {
    BeforeEach {
        $fixtures = "$root/tests/Fixtures/study-v1-folders"
        Push-Location (New-Item -ItemType Directory (New-Guid))
        $failed, $labels, $settings = & "$fixtures/Write-Study.ps1"
        Copy-Item "$fixtures/*" . -Recurse

        # The line of -Verbose that says what was done for the one subject.
        function Get-Outcome([hashtable] $Analysis, [hashtable] $Changes = @{}) {
            $arguments = $Analysis.Clone()
            foreach ($name in $Changes.Keys) { $arguments[$name] = $Changes[$name] }
            (Invoke-BandStudy @arguments -Verbose -WarningAction Ignore 4>&1).Message -like 'P1: *'
        }
    }
    AfterEach { Pop-Location }

    It 'resumes without computing or replacing anything' {
        foreach ($analysis in $failed, $labels, $settings) {
            Get-Outcome $analysis | Should -Be 'P1: read back.'
            Get-Hashes $analysis.OutputDirectory | Should -Be (Get-Hashes "$fixtures/$($analysis.OutputDirectory)")
        }
        Get-Outcome $failed @{ Method = 'Csp' } | Should -Be 'P1: read back.'
        Get-Hashes failed | Should -Be (Get-Hashes "$fixtures/failed")
    }

    It 'says which version computed its rows' {
        $null = Invoke-BandStudy @labels -WarningVariable warnings
        "$warnings" | Should -BeLike "*computed by EegBands 1.0.0, and this is $((Get-Module EegBands).Version).*"
    }

    It 'keeps its rows when it gains a method' {
        $before = (Import-BandStudy failed | Sort-Object Method).GetPredictions() | ConvertTo-Csv
        $more = @{ Method = $failed.Method + 'Correlated' }
        Get-Outcome $failed $more | Should -Be 'P1: computed Correlated; read back the rest.'
        Get-Outcome $failed $more | Should -Be 'P1: read back.'

        $rows = Import-BandStudy failed
        $rows.ForEach('Rank') | Should -Be (1..4)
        ($rows | Where-Object Method -NE Correlated | Sort-Object Method).GetPredictions() | ConvertTo-Csv |
            Should -Be $before
    }

    It 'is redone for another -<Name>' -ForEach @(
        @{ Name = 'Seed'; Value = 8 }
        @{ Name = 'LowPass'; Value = 27 }
        # The samples stay the same, so only the rule that a later setting never matches can tell.
        @{ Name = 'To'; Value = 1000 }
    ) {
        Get-Outcome $settings @{ $Name = $Value } | Should -Be 'P1: computed.'
    }

    It 'has fingerprints of today that must not move, or every stored study would be redone' {
        $fingerprints = foreach ($analysis in $failed, $labels, $settings) {
            $null = Invoke-BandStudy @analysis -Force
            (Get-Content "$($analysis.OutputDirectory)/*.json" | ConvertFrom-Json).fingerprint.Substring(0, 14)
        }
        $fingerprints | Should -Be '2:12f1db398b5b', '2:3fcfe2eb6dd7', '2:244583deb9c2'
    }
}

Describe 'Measure-BandStudy' -Tag Text {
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
