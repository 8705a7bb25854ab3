BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive

    # As the specification and MNE-BIDS lay a data set out: tables with a byte order mark, n/a, and a sample column.
    function Write-Table([string] $Path, [object[]] $Rows) {
        $Rows | Export-Csv $Path -Delimiter "`t" -UseQuotes Never -Encoding utf8BOM
    }
    function Write-Run([string] $Stem, [string] $Folder, [EegBands.Recording] $Recording, [switch] $WithEvents) {
        $null = New-Item -ItemType Directory $Folder -Force
        $samples = [float[][]]$Recording.Channels.Name.ForEach({ , $Recording.GetSamples($_) })
        New-EegRecording $samples 128 -Channel $Recording.Channels.Name | Export-EegRecording "$Folder/${Stem}_eeg.edf"
        '{ "SamplingFrequency": 128, "EEGReference": "n/a", "SoftwareFilters": "n/a" }' | Set-Content "$Folder/${Stem}_eeg.json"
        Write-Table "$Folder/${Stem}_channels.tsv" $Recording.Channels.ForEach({ [pscustomobject]@{ name = $_.Name; type = 'EEG'; units = 'uV'; status = 'good' } })
        if (-not $WithEvents) { return }
        Write-Table "$Folder/${Stem}_events.tsv" $Recording.Markers.ForEach({
                [pscustomobject]@{ onset = "$($_.Onset)"; duration = "$($_.Duration)"; trial_type = $_.Label; value = 1; sample = [int](128 * $_.Onset) }
            })
    }

    $people = foreach ($number in 1..11) {
        $name = 'sub-{0:00}' -f $number
        $settings = @{ ChannelCount = 4; SampleRate = 128 }
        $imagery = New-EegSimulation @settings -Seed $number -TrialCount 20 -Effect ($number % 2 ? 0.9 : 0)
        Write-Run "${name}_ses-pre_task-imagery_run-01" "bids/$name/ses-pre/eeg" $imagery -WithEvents
        foreach ($session in 'pre', 'post') {
            $rest = New-EegSimulation Noise @settings -Seed ($session.Length * 100 + $number) -TrialCount 6
            Write-Run "${name}_ses-${session}_task-rest" "bids/$name/ses-$session/eeg" $rest
        }
        [pscustomobject]@{ participant_id = $name; age = $number -eq 11 ? 'n/a' : 20 + $number * 7 % 13; sex = 'n/a'; group = $number % 2 ? 'control' : 'patient' }
    }
    Write-Table bids/participants.tsv $people
    '{ "Name": "Test", "BIDSVersion": "1.9.0" }' | Set-Content bids/dataset_description.json
    $null = New-Item -ItemType Directory bids/derivatives/sub-99/eeg
    'not read' | Set-Content bids/derivatives/sub-99/eeg/sub-99_task-rest_eeg.edf

    $study = Invoke-BandStudy bids imagery -Task imagery -Method Classic
    $resting = Invoke-BandStudy bids rest -Task rest -Session pre
}
AfterAll { Pop-Location }

Describe 'A BIDS folder' -Tag Text {
    It 'goes to a report in three commands' {
        Invoke-BandStudy bids imagery -Task imagery -Method Classic | Compare-BandPower '11-15' -By group -Covariate age | Export-EegReport groups.html
        $page = Get-Content -Raw groups.html
        $page | Should -Match 'In 10 people \(5 in control, 5 in patient\), allowing for age, the change from Left to Right in power in 11-15 Hz at C[34] is'
        $page | Should -Match 'Left out 11: they have no value for age'
        $page | Should -Match 'Freedman and Lane'
        [regex]::Matches($page, '<figure').Count | Should -Be 3
    }

    It 'takes the classes from the events, and else from the task' {
        $study[0].GetConfusionMatrix().Actual | Select-Object -Unique | Should -Be Left, Right
        $resting.Classes | Select-Object -Unique | Should -Be rest
        $resting.Subject | Should -Be (1..11).ForEach({ '{0:00}' -f $_ })
    }

    It 'can set the sessions against each other' {
        $rows = Invoke-BandStudy bids sessions -Task rest -ClassFrom Session -SpectraOnly | Compare-BandPower Alpha -Baseline pre
        "$($rows[0].Label) $($rows[0].Baseline) $($rows[0].Units)" | Should -Be 'post pre 11'
    }

    It 'says which task was left out for having no events' {
        $null = Invoke-BandStudy bids mixed -Subject 1 -SpectraOnly -WarningVariable warnings
        "$warnings" | Should -BeLike '*task rest have none of the events Left, Right*'
    }

    It 'lists what there is when a choice matches nothing' {
        { Invoke-BandStudy bids none -Task sleep } | Should -Throw '*imagery*'
        { Invoke-BandStudy bids/derivatives/sub-99 none } | Should -Throw '*no BIDS folder*'
    }

    It 'resumes and shards people who are only measured' {
        $first = Invoke-BandStudy bids shards -Task rest -Session pre -Shard 1 -ShardCount 2
        $said = Invoke-BandStudy bids shards -Task rest -Session pre -Verbose 4>&1 | Where-Object { $_ -is [Management.Automation.VerboseRecord] }
        $first.Count | Should -Be 6
        @($said -match 'read back').Count | Should -Be 6
        @($said -match 'computed').Count | Should -Be 5
    }
}

Describe 'Stored spectra' -Tag Text {
    BeforeAll {
        $trials = Import-EegRecording bids/sub-*/ses-pre/eeg/*imagery*.edf | Split-EegRecording Left, Right
    }

    It 'give the rows that the recordings give' {
        $question = @{ Band = 'Theta', '11-15'; Region = @{ Motor = 'C3', 'C4' }; Relative = $true; By = 'group' }
        $fresh = $trials | Compare-BandPower @question -Participant bids/participants.tsv
        $stored = Import-BandStudy imagery | Compare-BandPower @question
        $stored.Count | Should -Be 2
        $stored | ConvertTo-Json | Should -Be ($fresh | ConvertTo-Json)
    }

    It 'give a band''s power, which for a region is the geometric mean' {
        $file = Import-EegRecording bids/sub-01/ses-pre/eeg/*rest*.edf
        $channels = ($file | Get-BandPower Alpha -Channel C3, C4).Power
        $mean = [Math]::Sqrt($channels[0] * $channels[1])
        ($file | Get-BandPower Alpha -Region @{ Motor = 'C3', 'C4' }).Power / $mean | Should -BeGreaterThan 0.99999
        [Math]::Abs(($resting[0] | Get-BandPower Alpha -Region @{ Motor = 'C3', 'C4' }).Power / $mean - 1) | Should -BeLessThan 0.02
    }

    It 'name the band in which the groups differ, which is then optimistic on them' {
        $band = @($study | Select-ProfileBands -By group)[0]
        $band.Peak | Should -BeIn (11..15)
        ($study | Compare-BandPower $band -By group).Verdict | Select-Object -Unique | Should -Be OPTIMISTIC
        $band | Export-EegReport band.html
        Get-Content -Raw band.html | Should -Match 'differs between the groups \(control, patient\) in'
    }

    It 'give a row a person' {
        $rows = $study | Get-CohortTable Alpha -Channel C3 -Measure Power, Exponent
        $rows.Count | Should -Be 11
        $rows[10].psobject.Properties.Name | Should -Be Subject, age, sex, group, Alpha_C3_Left, Alpha_C3_Right, Exponent_All_Left, Exponent_All_Right
        $rows[10].age | Should -BeNullOrEmpty
    }

    It 'classify the people, and report that' {
        $result = $study | Test-BandClassifier -By group -Band '11-15'
        "$($result.Validation), $($result.Verdict)" | Should -Be '5-fold by person, beats chance'
        $result | Export-EegReport people.html
        Get-Content -Raw people.html | Should -Match 'the groups \(control, patient\) can be told apart'
    }

    It 'cross a file of objects' {
        $resting | Export-Clixml resting.xml
        (Import-Clixml resting.xml | Compare-BandPower Alpha -By group)[0].Units | Should -Be 11
    }

    It 'take a changed table without computing anything' {
        $table = $people | Select-Object participant_id, @{ Name = 'site'; Expression = { "<b>$($_.participant_id[-1] % 2)</b>" } }
        $said = Invoke-BandStudy bids rest -Task rest -Session pre -Participant $table -Verbose 4>&1
        @($said -match 'read back').Count | Should -Be 11
        Import-BandStudy rest | Compare-BandPower Alpha -By site | Export-EegReport site.html
        Get-Content -Raw site.html | Should -Not -Match '<b>'
    }

    It 'are missing from an older result, which says how to get them' {
        $older = Import-BandStudy "$root/tests/Fixtures/study-v2.result.json"
        { $older | Get-BandPower } | Should -Throw '*-Force*'
    }
}
