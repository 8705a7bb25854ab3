BeforeDiscovery {
    . "$PSScriptRoot/Setup.ps1"
    . "$PSScriptRoot/Manual.ps1"
    $pages = Get-SnippetPage $root
    $examples = foreach ($command in (Get-Command -Module EegBands).Name) {
        (Get-Help $command -Full).examples.example | ForEach-Object { @{ Command = $command; Title = $_.title; Code = $_.code } }
    }
}
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$PSScriptRoot/Manual.ps1"

    # The files that the help and the manual take for granted.
    $given = New-Item -ItemType Directory "$TestDrive/given"
    $size = @{ ChannelCount = 8; SampleRate = 128 }
    1..3 | ForEach-Object { New-EegSimulation @size -TrialCount 20 -Seed $_ | Export-EegRecording "$given/run$_.edf" }
    New-EegSimulation Noise @size -Duration 70 | Export-EegRecording "$given/rest.edf"
    New-EegSimulation Workload @size -Duration 70 | Export-EegRecording "$given/task.edf"
    Import-EegRecording "$given/run[12].edf" | Split-EegRecording Left, Right | New-BandModel -Band '11-15' | Export-BandModel "$given/person.json"

    # The two public files of first-steps.md may not be copied here, so these have their layouts and their faults.
    $random = [random]::new(0)
    $states = 6, 0.3, 9, 5, 0.6, 7, 8, 4, 10, 0.4, 6, 9, 5, 7, 8, 6 | ForEach-Object { $i = 0 } { , ($i++ % 2) * (128 * $_) }
    $header = 'AF3,F7,F3,FC5,T7,P7,O1,O2,P8,T8,FC6,F4,F8,AF4,class'
    $rows = foreach ($state in $states) {
        $values = foreach ($channel in 1..14) { 4200 + $random.Next(30) + 700000 * ($random.Next(50000) -eq 0) }
        "$($values -join ','),$state"
    }
    $header, $rows | Set-Content "$given/eye-state.csv"
    $header = '%OpenBCI Raw EXG Data', '%Sample Rate = 250 Hz', "Sample Index, $((0..7).ForEach({ "EXG Channel $_" }) -join ', ')"
    $rows = foreach ($sample in 0..2499) {
        $hum = [int](200 * [math]::Sin(0.48 * [math]::PI * $sample))
        $values = foreach ($channel in 1..7) { 5000 * $channel + $hum + $random.Next(40) }
        "$($sample % 256), -187500, $($values -join ', ')"
    }
    $header, $rows | Set-Content "$given/OpenBCI-RAW.txt"

    # Runs code in a new folder that holds those files. Any error fails the test, and so does code that neither prints nor writes.
    function Assert-Runs([string] $Code) {
        if ($Code -match 'Connect-ActiveTwo') { $Code | Should -Match 'Start-ActiveTwoSimulator -Port 0' -Because 'tests connect only to their own server' }
        $usesLsl = $Code -match '-LslStream'
        if ($usesLsl -and $noLsl) { Set-ItResult -Skipped -Because 'it needs EEGBANDS_LSL, and no network but loopback' }
        $replay = "Import-EegRecording '$given/run3.edf' | Out-LslStream Amplifier -Timeout 0"
        $amplifier = $usesLsl ? (Start-Pipeline $replay { Get-LslStream Amplifier -Timeout 0.5 }) : $null
        $folder = Join-Path $TestDrive (New-Guid)
        Copy-Item $given $folder -Recurse

        # Where a snippet leaves the size of a simulation open, a small one will do. The test of the demo has the full size.
        $PSDefaultParameterValues = @{
            'New-EegSimulation:SampleRate' = 128
            'New-EegSimulation:TrialCount' = { if ('Duration' -notin $args[0].BoundParameters) { 40 } }
        }

        # The checkout is not the current folder here, and -Show would open a browser.
        $script = [scriptblock]::Create($Code.Replace('./EegBands.psd1', "'$manifest'") -replace ' -Show\b')
        Push-Location $folder
        try { $output = & $script | Out-String } finally {
            Pop-Location
            if ($amplifier) { Stop-Pipeline $amplifier }
        }
        $written = (Get-ChildItem $folder).Name.Where({ -not (Test-Path "$given/$_") })
        "$output$written".Trim() | Should -Not -BeNullOrEmpty
    }
}

Describe 'Help examples' -Tag Text {
    It '<Command>, <Title>' -ForEach $examples { Assert-Runs $Code }

    It 'about_EegBands' {
        Assert-Runs ((Get-Content "$root/en-US/about_EegBands.help.txt") -match '^ +PS> ' -replace '^ +PS> ' -join "`n")
    }
}

Describe 'The manual' {
    # A page's snippets build on each other. One that does not run must still parse.
    It '<_>' -ForEach $pages {
        $running, $others = @(Get-Snippet "$root/$_").Where({ Test-SnippetRuns $_ }, 'Split')
        foreach ($snippet in $others) { { [scriptblock]::Create($snippet) } | Should -Not -Throw }
        if (-not $running) { Set-ItResult -Skipped -Because 'each of its snippets says that it does not run' }
        Assert-Runs ($running -join "`n")
    }
}
