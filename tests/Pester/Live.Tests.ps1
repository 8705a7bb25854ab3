BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $model = New-Person | Invoke-EegFilter -Reference Average -HighPass 1 | Split-EegRecording | New-BandModel -Band '11-15' -Feature Csp
    $person = New-EegSimulation -ChannelCount 4 -SampleRate 512 -TrialCount 3 -Seed 9

    function Wait-Samples([string] $Path, [double] $Seconds) {
        $deadline = [datetime]::UtcNow.AddSeconds(60)
        while ((Import-EegRecording $Path -ErrorAction Ignore).Duration -lt $Seconds -and [datetime]::UtcNow -lt $deadline) { Start-Sleep -Milliseconds 50 }
    }
}

Describe 'A live session' {
    It 'predicts what the saved file predicts, and saves what was sent' {
        $live = $person | Start-ActiveTwoSimulator -Port 0 -Speed 40 -Status | Connect-ActiveTwo |
            Export-EegRecording "$TestDrive/run.bdf" -PassThru | Invoke-BandModel $model
        $saved = Import-EegRecording "$TestDrive/run.bdf"

        $live.Count | Should -Be 161
        $live | Select-Object Time, Label, Probability | ConvertTo-Csv |
            Should -Be ($saved | Invoke-BandModel $model | Select-Object Time, Label, Probability | ConvertTo-Csv)
        $saved.Markers.Onset | Should -Be $person.Markers.Onset
        "$($saved.GetSamples('C3'))" | Should -Be "$([float[]]$person.GetSamples('C3').ForEach({ [Math]::Round(32.0 * $_) / 32 + 0.0 }))"
    }

    It 'can train a model straight from the stream' {
        $trained = New-Person | Start-ActiveTwoSimulator -Port 0 -Speed 0 -Status | Connect-ActiveTwo | Invoke-EegFilter -HighPass 1 |
            Split-EegRecording 1, 2 -End 4 | New-BandModel -Band '11-15'
        $trained.Trials | Should -Be 60
        $trained.PValue | Should -BeLessThan 0.01
    }

    It 'connects while the thread pool is busy' {
        $command = "Import-Module '$manifest'; `$ProgressPreference = 'Ignore'
            `$recording = New-EegSimulation Noise -ChannelCount 2 -Duration 2 -SampleRate 256
            `$null = [Threading.ThreadPool]::SetMinThreads(1, 1), [Threading.ThreadPool]::SetMaxThreads(1, 1)
            `$never = [Threading.ManualResetEvent]::new(`$false)
            `$block = [Delegate]::CreateDelegate([Func[bool]], `$never, 'WaitOne')
            `$null = 1..4 | ForEach-Object { [Threading.Tasks.Task]::Factory.StartNew[bool](`$block) }
            `$server = `$recording | Start-ActiveTwoSimulator -Port 0 -Speed 0
            (`$server | Connect-ActiveTwo -Timeout 2 | Measure-Object SampleCount -Sum).Sum
            `$null = `$never.Set()"
        Invoke-Checked (@(Get-PowerShellCommand) + '-Command' + $command) | Should -Be 512

    }

    It 'sends packets of one size, also across the end of a loop' {
        $server = New-EegSimulation Noise -ChannelCount 2 -Duration 1.01 -SampleRate 2048 | Start-ActiveTwoSimulator -Port 0 -Loop -Speed 2
        $client = [Net.Sockets.TcpClient]::new('127.0.0.1', $server.Port)
        $packet = [byte[]]::new(3 * $server.ChannelCount * $server.SamplesPerPacket)
        try { $sizes = 1..300 | ForEach-Object { $client.Client.Receive($packet) } } finally { $client.Dispose(); $server.Stop() }
        $sizes | Sort-Object -Unique | Should -Be $packet.Length
    }

    It 'accounts for every step of a model that is pressed for time, and records everything' {
        $server = $person | Start-ActiveTwoSimulator -Port 0 -Speed 0
        $heavy = New-EegSimulation -ChannelCount 4 -SampleRate 512 -TrialCount 16 | Split-EegRecording | Find-BestBands | New-BandModel -FoldCount 2
        $predictions = $server | Connect-ActiveTwo -Duration 9 | Export-EegRecording "$TestDrive/busy.bdf" -PassThru |
            Invoke-BandModel $heavy -Step (1 / 512) -ThrottleLimit 1 -WarningVariable warnings
        $server.Stop()

        (Import-EegRecording "$TestDrive/busy.bdf").Duration | Should -Be 9
        $skipped = "$warnings" -match 'skipped (\d+) of' ? [int]$Matches[1] : 0
        $predictions.Count + $skipped | Should -Be (5 * 512 + 1)
    }

    It 'leaves a whole file after Ctrl+C' {
        $server = $person | Start-ActiveTwoSimulator -Port 0 -Loop
        $command = "Connect-ActiveTwo -Port $($server.Port) -ChannelCount 5 -SampleRate 512 | Export-EegRecording '$TestDrive/stopped.bdf' -PassThru |
            ForEach-Object { Write-Information `$_.SampleCount }"
        $shell = Start-Pipeline $command { param([powershell] $Shell) $Shell.Streams.Information.Count -gt 90 }
        (Measure-Command { Stop-Pipeline $shell }).TotalSeconds | Should -BeLessThan 1
        $server.Stop()

        $passedOn = ($shell.Streams.Information.MessageData | Measure-Object -Sum).Sum
        (Import-EegRecording "$TestDrive/stopped.bdf").SampleCount | Should -BeGreaterOrEqual $passedOn
        $shell.Dispose()
    }

    It 'leaves a file that lacks under a second when its process is killed' {
        $server = $person | Start-ActiveTwoSimulator -Port 0 -Loop
        $exe, $arguments = Get-PowerShellCommand
        $start = [Diagnostics.ProcessStartInfo]::new($exe, [string[]]($arguments + '-Command' + ("Import-Module '$manifest'; " +
                    "Connect-ActiveTwo -Port $($server.Port) -ChannelCount 5 -SampleRate 512 | Export-EegRecording '$TestDrive/killed.bdf' -PassThru | " +
                    'ForEach-Object { [Console]::WriteLine($_.SampleCount) }')))
        $start.RedirectStandardOutput = $true
        $process = [Diagnostics.Process]::Start($start)
        Wait-Samples "$TestDrive/killed.bdf" 1.5
        $process.Kill()
        $passedOn = (-split $process.StandardOutput.ReadToEnd() | Measure-Object -Sum).Sum
        $server.Stop()

        $passedOn | Should -BeGreaterThan 700
        (Import-EegRecording "$TestDrive/killed.bdf").SampleCount | Should -BeGreaterThan ($passedOn - 512)
    }
}

Describe 'The live examples' -Tag Text {
    It 'Invoke-Calibration trains and runs' {
        & "$root/examples/Invoke-Calibration.ps1" "$TestDrive/calibration" -LiveSeconds 8 | Out-String | Should -Match '(?s)Best +Ridge.*8[.,]00* +(Left|Right)'
    }

    It 'Show-LiveBandPower draws bars' {
        & "$root/examples/Show-LiveBandPower.ps1" -Seconds 2 | Should -Match '2.0 s Delta.*Alpha #'
    }

    It 'Invoke-UnattendedSession exits with <Code> and logs "<Words>"' -ForEach @(
        @{ Code = 0; Words = 'Finished'; Seconds = 5; Cap = 16 }
        @{ Code = 2; Words = 'WARNING.*Reconnecting'; Seconds = 6.5; Cap = 16 }
        @{ Code = 1; Words = 'FAILED.*-ChannelCount 16'; Seconds = 5; Cap = 32 }
    ) {
        $model | Export-BandModel "$TestDrive/model.json" -Force
        $server = New-EegSimulation -ChannelCount 15 -Duration 6 | Start-ActiveTwoSimulator -Port 0 -Speed 0 -Status
        & "$root/examples/Invoke-UnattendedSession.ps1" "$TestDrive/model.json" "$TestDrive/$Code" -Seconds $Seconds -Cap $Cap -SampleRate 256 -Port $server.Port
        $LASTEXITCODE | Should -Be $Code
        $server.Stop()
        Get-Content -Raw "$TestDrive/$Code/*.log" | Should -Match $Words
    }

    It 'Register-Session writes a task and a timer' {
        $model | Export-BandModel "$TestDrive/model.json" -Force
        'TaskScheduler', 'Systemd' | ForEach-Object { & "$root/examples/Register-Session.ps1" "$TestDrive/model.json" "$TestDrive/a & b" -At 07:30 -Scheduler $_ }
        ([xml](Get-Content -Raw "$TestDrive/a & b/EegBands.xml")).Task.Actions.Exec.Arguments | Should -Match 'Invoke-UnattendedSession.*a & b'
        Get-Content "$TestDrive/a & b/eegbands.timer" | Should -Contain 'OnCalendar=*-*-* 07:30'
    }

    It 'schedules a task that wakes the PC, from paths with brackets or a closing backslash' {
        $model | Export-BandModel "$TestDrive/model[1].json" -Force
        $folder = (Join-Path $TestDrive 'lab[2]') + [IO.Path]::DirectorySeparatorChar
        $null = & "$root/examples/Register-Session.ps1" "$TestDrive/model[1].json" $folder -Scheduler TaskScheduler
        $task = ([xml](Get-Content -Raw -LiteralPath "${folder}EegBands.xml")).Task
        $task.Settings.WakeToRun | Should -Be true
        $task.Actions.Exec.Arguments | Should -Match 'model\[1\]\.json" -Folder ".*lab\[2\]'
        $task.Actions.Exec.Arguments | Should -Not -Match '\\"'
    }
}
