BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive

    # As Excel holds a file: others may read it on Windows, and elsewhere only an exclusive lock counts.
    function Lock-File([string] $Name) {
        [IO.File]::Open((Join-Path $TestDrive $Name), 'OpenOrCreate', 'ReadWrite', ($IsWindows ? 'Read' : 'None'))
    }
}
AfterAll { Pop-Location }

Describe 'A file that another program holds' {
    It 'is passed over by a live recording, which loses nothing' {
        $blocks = (New-Person -TrialCount 2).ToStream(500)
        $held = Lock-File run-2.bdf
        try { @($blocks) + @($blocks) | Export-EegRecording run.bdf -Force -WarningVariable warnings } finally { $held.Dispose() }

        (Import-EegRecording run-3.bdf).SampleCount | Should -Be (Import-EegRecording run.bdf).SampleCount
        "$warnings" | Should -Match 'run-2.bdf.*another program.*goes to.*run-3.bdf'
    }

    It 'is refused before the work, with the reason' {
        $held = Lock-File table.csv
        try { { & { throw 'The work began.' } | Export-EegRecording table.csv -Force } | Should -Throw '*such as Excel*' }
        finally { $held.Dispose() }
    }

    It 'can still be read, as data or as a manifest' -Skip:(-not $IsWindows) {
        New-Person -TrialCount 20 | Export-EegRecording open.csv
        [pscustomobject]@{ Subject = 'A'; Path = 'open.csv'; Event = 'Left;Right' } | Export-Csv cohort.csv
        $held = 'open.csv', 'cohort.csv' | ForEach-Object { Lock-File $_ }
        try { (Invoke-BandStudy cohort.csv -Method Classic).Trials | Should -Be 20 } finally { $held.ForEach('Dispose') }
    }

    It 'stops a build before any of the module is deleted' -Skip:(-not $IsWindows) {
        $bin = New-Item -ItemType Directory bin
        'a.dll', 'z.xml' | ForEach-Object { Set-Content "bin/$_" old }
        $held = Lock-File bin/m.dll
        try { { Set-ModuleFolder (New-Item -ItemType Directory fresh) $bin } | Should -Throw '*module is loaded*' } finally { $held.Dispose() }
        (Get-ChildItem bin).Name | Should -Be a.dll, m.dll, z.xml
    }
}

Describe 'A name that Windows treats specially' {
    It '<Name> is refused there' -Skip:(-not $IsWindows) -ForEach @(
        @{ Name = './run 18:53.bdf'; Cause = 'colon' }
        @{ Name = 'aux.bdf'; Cause = 'device' }
    ) {
        { New-Person -TrialCount 2 | Export-EegRecording $Name } | Should -Throw "*$Cause*"
    }

    It 'is explained where PowerShell takes it for a drive' {
        { New-Person -TrialCount 2 | Export-EegRecording 'run 18:53.bdf' } | Should -Throw '*colon*18-53*'
    }
}
