BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
}
AfterAll { Pop-Location }

Describe 'Without the library' {
    It '<_> says where to get it' -ForEach 'Get-LslStream', 'Connect-LslStream' {
        { & $_ -LibraryPath missing.so } | Should -Throw '*was not found*github.com/sccn/liblsl*-LibraryPath*' -ErrorId 'LibraryNotFound,*'
    }

    It 'a file that is no library is named as such' {
        Set-Content text.so 'text'
        { New-Person | Out-LslStream Name -LibraryPath text.so } | Should -Throw '*no library for this system*'
    }
}

Describe 'With the library' -Skip:$noLsl {
    BeforeAll { $person = 'New-EegSimulation -ChannelCount 4 -SampleRate 128 -TrialCount 12' }

    It 'a replay arrives with its samples, channels and markers' {
        $sender = Start-Pipeline "$person | Out-LslStream Whole -Speed 20" { Get-LslStream Whole -Timeout 0.5 }
        try {
            (Get-LslStream Whole*).Type | Should -Be EEG, Markers
            $blocks = Connect-LslStream -Type EEG -MarkerStream Whole-* -WarningVariable warnings | Export-EegRecording whole.bdf -PassThru
        }
        finally { Stop-Pipeline $sender }

        $sent = & ([scriptblock]::Create($person))
        $read = Import-EegRecording whole.bdf
        $read.Channels.Kind | Should -Be $sent.Channels.Kind
        "$($blocks.GetSamples('C4'))" | Should -Be "$($sent.GetSamples('C4'))"
        "$($read.Markers)" | Should -Be "$($sent.Markers)"
        "$warnings" | Should -Not -Match segment
    }

    It 'a sender that comes back gives a second segment' {
        $twice = "1, 2 | ForEach-Object { New-EegSimulation Noise -ChannelCount 2 -Duration 2 | Out-LslStream Twice }"
        $sender = Start-Pipeline $twice { Get-LslStream Twice -Timeout 0.5 }
        try { Connect-LslStream Twice -Reconnect -Duration 12 -WarningVariable warnings | Export-EegRecording twice.bdf }
        finally { Stop-Pipeline $sender }

        $sent = (New-EegSimulation Noise -ChannelCount 2 -Duration 2).SampleCount
        (Import-EegRecording twice.bdf, twice-2.bdf).SampleCount | Should -Be $sent, $sent
        "$warnings" | Should -Match 'has ended, after 2.* s. Reconnecting'
    }

    It 'predictions are markers that another recording can take' {
        & ([scriptblock]::Create($person)) | Split-EegRecording | New-BandModel -Band '11-15' -FoldCount 2 | Export-BandModel model.json
        $predicting = "$person | Invoke-BandModel '$TestDrive/model.json' -Step 0.5 | Out-LslStream States"
        $senders = @(
            Start-Pipeline $predicting { Get-LslStream States -Timeout 0.5 }
            Start-Pipeline "$person | Out-LslStream Clock" { Get-LslStream Clock -Timeout 0.5 }
        )
        try {
            (Get-LslStream States-Probabilities).ChannelCount | Should -Be 3
            $markers = (Connect-LslStream Clock -MarkerStream States -Duration 3).Markers
        }
        finally { $senders.ForEach({ Stop-Pipeline $_ }) }

        $markers.Count | Should -BeGreaterThan 3
        $markers.Label | ForEach-Object { $_ | Should -BeIn Left, Right }
    }

    It 'a stream that is not there is an error' {
        { Connect-LslStream Nobody -Timeout 0.5 } | Should -Throw "*No stream of samples named 'Nobody'*" -ErrorId 'ConnectionFailed,*'
    }
}
