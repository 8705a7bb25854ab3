BeforeDiscovery {
    . "$PSScriptRoot/Setup.ps1"
    $examples = foreach ($command in (Get-Command -Module EegBands).Name) {
        (Get-Help $command -Full).examples.example | ForEach-Object { @{ Command = $command; Title = $_.title; Code = $_.code } }
    }
}
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # The files that the help and the manual take for granted.
    $given = New-Item -ItemType Directory "$TestDrive/given"
    $size = @{ ChannelCount = 8; SampleRate = 128 }
    1..3 | ForEach-Object { New-EegSimulation @size -TrialCount 20 -Seed $_ | Export-EegRecording "$given/run$_.edf" }
    New-EegSimulation Noise @size -Duration 70 | Export-EegRecording "$given/rest.edf"
    New-EegSimulation Workload @size -Duration 70 | Export-EegRecording "$given/task.edf"
    Import-EegRecording "$given/run[12].edf" | Split-EegRecording Left, Right | New-BandModel -Band '11-15' | Export-BandModel "$given/person.json"

    # Runs code in a new folder that holds those files. Any error fails the test, and so does code that neither prints nor writes.
    function Assert-Runs([string] $Code) {
        if ($Code -match 'Connect-ActiveTwo') { $Code | Should -Match 'Start-ActiveTwoSimulator -Port 0' -Because 'tests connect only to their own server' }
        $folder = Join-Path $TestDrive (New-Guid)
        Copy-Item $given $folder -Recurse

        # The checkout is not the current folder here, and -Show would open a browser.
        $script = [scriptblock]::Create($Code.Replace('./EegBands.psd1', "'$manifest'") -replace ' -Show\b')
        Push-Location $folder
        try { $output = & $script | Out-String } finally { Pop-Location }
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
    # A page's snippets build on each other. The one that installs is run by Package.Tests.ps1, in a home folder of its own.
    It '<_>' -ForEach 'README.md', 'docs/first-steps.md', 'docs/choosing-a-method.md', 'docs/evaluation.md', 'docs/models.md', 'docs/live.md',
        'docs/reports.md', 'docs/studies.md', 'docs/transfer.md' {
        Assert-Runs (@(Get-Snippet $_) -notmatch 'Install-PSResource' -join "`n")
    }
}
