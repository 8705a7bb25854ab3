BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    $person = New-EegSimulation -ChannelCount 16 -SampleRate 128 -TrialCount 30

    # The person, with a signal added to some channels.
    function New-Variant([string[]] $Channel, [float[]] $Added) {
        $data = foreach ($name in $person.Channels.Name) {
            $samples = $person.GetSamples($name)
            if ($name -in $Channel) { for ($t = 0; $t -lt $samples.Length; $t++) { $samples[$t] += $Added[$t] } }
            , $samples
        }
        New-EegRecording $data 128 -Channel $person.Channels.Name -Marker $person.Markers -Name variant -Subject Ann
    }
    $times = foreach ($sample in 0..($person.SampleCount - 1)) { $sample / 128 }
    $random = [random]::new(0)
    $broken = New-Variant C4 @(foreach ($time in $times) { 600 * $random.NextDouble() })
}
AfterAll { Pop-Location }

Describe 'Measure-EegQuality' {
    It 'finds the same channel in a recording, in its epochs and in its stream' {
        ($broken | Measure-EegQuality | Where-Object IsBad).Channel | Should -Be C4
        $pooled = $broken | Split-EegRecording | Measure-EegQuality
        $pooled | Should -HaveCount 16
        ($pooled | Where-Object IsBad).Channel | Should -Be C4
        $live = $broken.ToStream(50) | Measure-EegQuality -Channel C4 | Select-Object -First 3
        $live.Onset | Should -Be 0, 2, 4
        $live.Reason | Should -Match noisy
    }

    It 'is what a trace and a quality report show' {
        $broken | Split-EegRecording -Window 2 -RejectAbove 630 | Export-EegPlot trace.svg -Kind Trace -To 60 -ExcludeChannel Cz
        $svg = [xml](Get-Content -Raw trace.svg)
        $texts = $svg.GetElementsByTagName('text').InnerText
        'C3', 'C4', 'noisy, uncorrelated', 'Left' | ForEach-Object { $texts | Should -Contain $_ }
        $texts | Should -Not -Contain Cz
        $svg.OuterXml | Should -Match 'fill:rgb\(230,159,0\)' -Because 'rejected windows are shaded'

        $broken | Measure-EegQuality | Export-EegReport quality.html
        Get-Content -Raw quality.html | Should -Match '1 of 16 channels is bad: C4 \(noisy[^)]*\)\. Invoke-EegFilter -Interpolate Auto'
    }
}

Describe 'Rejection' {
    It 'names the channel to blame' {
        $null = $broken | Split-EegRecording -RejectAbove 400 -WarningVariable warnings
        "$warnings" | Should -Match 'The channels: C4 \(30\)\..*-AutoReject'
    }

    It 'picks a limit that drops the planted artefacts, and that -RejectAbove reproduces' {
        $third = $person.Markers[2].Onset + 1
        $popped = New-Variant Pz @(foreach ($time in $times) { 900 * ($time -gt $third -and $time -lt $third + 0.2) })
        $kept = $popped | Split-EegRecording -AutoReject -WarningVariable warnings
        $kept.Trial | Should -Be (1..30 -ne 3)
        $limit = [double]("$warnings" -replace '.*exceed ([\d.]+) µV.*Pz \(1\).*', '$1')
        ($popped | Split-EegRecording -RejectAbove $limit).Trial | Should -Be $kept.Trial
    }

    It 'advises <Advice>, and that works' -ForEach @(
        @{ Advice = '-ExcludeChannel C4'; Data = { $broken }; Filter = @{ LowPass = 63 }; Exclude = 'C4' }
        @{ Advice = '-HighPass 1 removes'; Data = { New-Variant $person.Channels.Name @(foreach ($time in $times) { 80 * $time }) }; Filter = @{ HighPass = 1 } }
        @{
            Advice = '-HighPass 1 -Notch 50'; Filter = @{ HighPass = 1; Notch = 50 }
            Data   = { New-Variant $person.Channels.Name @(foreach ($time in $times) { 110 * [math]::Sin(100 * [math]::PI * $time) }) }
        }
    ) {
        $recording = & $Data
        "$(($recording | Split-EegRecording | Test-BandClassifier).GetCaveats().Message)" | Should -Match $Advice
        $followed = $recording | Invoke-EegFilter @Filter | Split-EegRecording | Test-BandClassifier -ExcludeChannel $Exclude
        $followed.Caveats | Should -Not -Match Artefacts
    }
}

Describe '-ExcludeChannel' {
    It 'goes wherever -Channel chooses channels' {
        $choosing = (Get-Command -Module EegBands).Where({ $_.Parameters.ContainsKey('Channel') -and $_.Name -ne 'New-EegRecording' })
        $choosing.Where({ -not $_.Parameters.ContainsKey('ExcludeChannel') }).Name | Should -BeNullOrEmpty
    }

    It 'leaves channels out of files, rows, tests and studies, and warns of a name that matches none' {
        $broken | Export-EegRecording broken.bdf
        (Import-EegRecording broken.bdf -Channel C? -ExcludeChannel 'C[34]').Channels.Name | Should -Be Cz
        ($broken | Get-WelchPsd -Channel C? -ExcludeChannel C4, Cx -WarningVariable warnings).Channel | Should -Be C3, Cz
        "$warnings" | Should -Match "'Cx' matches no channel"
        ($broken | Test-BandClassifier -ExcludeChannel C4).Features | Should -Be (15 * 5)

        [pscustomobject]@{ Subject = 'A'; Path = 'broken.bdf'; Event = 'Left;Right' } | Export-Csv one.csv
        $study = Invoke-BandStudy one.csv -Method Classic -ExcludeChannel C4 -RejectAbove 400
        $study.Trials, $study.Features | Should -Be 30, 75
        (Invoke-BandStudy one.csv -Method Classic -Interpolate Auto -AutoReject).Caveats | Should -Not -Match Artefacts
    }

    It 'lets -ChannelName name the channels that are kept, or the EEG' {
        $person | Export-EegRecording named.bdf
        (Import-EegRecording named.bdf -Channel C4, C3 -ChannelName Right, Left).Channels.Name | Should -Be Right, Left
        $renamed = (Import-EegRecording named.bdf -ChannelName (1..16).ForEach({ "E$_" }) -Channel E2, EOG).GetSamples('E2')
        [Linq.Enumerable]::SequenceEqual($renamed, (Import-EegRecording named.bdf).GetSamples('C4')) | Should -BeTrue
        { Import-EegRecording named.bdf -ChannelName A, B } | Should -Throw '*2 names for its 17 channels*'
    }

    It 'gives one error for a mistyped channel, however many epochs come' {
        $person | Split-EegRecording | Get-BandPower -Channel Cx -ErrorAction SilentlyContinue -ErrorVariable errors
        $errors | Should -HaveCount 1
    }
}

Describe 'States of unequal length' {
    BeforeAll {
        $markers = (0, 3.5, 'a'), (3.5, 0.25, 'b'), (3.75, 2.25, 'a'), (6, 4, 'b') | ForEach-Object { @{ Onset = $_[0]; Duration = $_[1]; Label = $_[2] } }
        $states = New-EegRecording (, $person.GetSamples('C3')[0..1279]) 128 -Marker $markers
    }

    It 'give the windows that fit, and say what was skipped' {
        ($states | Split-EegRecording a, b -Window 1 -WarningVariable warnings).Label -join '' | Should -Be aaaaabbbb
        "$warnings" | Should -Match 'skipped 1 trial too short for a window: b \(1\)'
        ($states | Split-EegRecording a, b -Start 1 -Window 1).Label -join '' | Should -Be aaabbb
        { $states | Split-EegRecording a, b -Window 5 } | Should -Throw '*does not fit in an epoch of 4 s*'
    }

    It 'warn when -End runs into another' {
        $null = $states | Split-EegRecording a -End 3 -WarningVariable warnings
        "$warnings" | Should -Match '1 of 2 trials run into another state: b \(1\)'
        $null = $states | Split-EegRecording a -End 2 -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
    }
}
