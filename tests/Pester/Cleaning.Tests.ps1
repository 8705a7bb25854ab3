BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive
    $run = New-EegSimulation -ChannelCount 12 -SampleRate 128 -TrialCount 12 -Artefact Blink
    $found = $run | Find-EegComponent
    $eyes = $found | Where-Object Kind -eq Eye
    function Get-Delta([EegBands.Recording] $Recording) { ($Recording | Get-BandPower -Band '1-4' -Channel Fp1).Power }
}
AfterAll { Pop-Location }

Describe 'Find-EegComponent' {
    It 'gives a flat row a component, the largest first' {
        $found.Index | Should -Be (0..11)
        $found[0].Kind | Should -Be Eye
        $found[0].PeakChannel | Should -BeLike 'Fp*'
        $found.Share | Should -Be ($found.Share | Sort-Object -Descending)
        ($found | ConvertTo-Csv)[0] | Should -Be '"Recording","Subject","Index","Kind","Share","PeakChannel","PeakFrequency"'
    }

    It 'refuses several people' {
        $other = New-EegRecording @($run.Channels.Name.ForEach({ , $run.GetSamples($_) })) 128 -Channel $run.Channels.Name -Subject Ann
        { $run, $other | Find-EegComponent } | Should -Throw '*one head*'
    }

    It 'is drawn as a map, a spectrum and a trace' {
        $found[0, 1] | Export-EegPlot components.svg -Kind Component
        $found[0] | Export-EegReport components.html
        ([xml](Get-Content components.svg -Raw)).svg.g | Should -HaveCount 6
        Get-Content components.html -Raw | Should -BeLike '*Eye: 0, with*Component 0 (Eye)*Spectrum of 0*Trace of 0*'
    }
}

Describe 'Invoke-EegFilter' {
    It 'removes the same by -Remove as by -Component, and says what' {
        $removed = $run | Invoke-EegFilter -Remove Eyes -WarningVariable said -WarningAction SilentlyContinue
        $picked = $run | Invoke-EegFilter -Component $eyes -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*removed 1 eye component of 12*'
        Get-Delta $removed | Should -BeLessThan (0.2 * (Get-Delta $run))
        Get-Delta $picked | Should -Be (Get-Delta $removed)
    }

    It 'explains a wrong -Component' {
        { $run | Invoke-EegFilter -Component 0, 3 } | Should -Throw '*not their numbers*'
        { $run | Invoke-EegFilter -Component $found } | Should -Throw '*all of them*'
        { $run | Invoke-EegFilter -Component $eyes -Remove Eyes } | Should -Throw '*not both*'
    }

    It 'warns of what can have no effect' {
        $null = $run | Invoke-EegFilter -Component @() -Seed 1 -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '-Seed is for -Remove*-Component is empty*'
    }

    It 'says what the ocular filter took' {
        $null = $run | Invoke-EegFilter -OcularChannel EOG -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*took up to * dB from 1-4 Hz (Fp?)*'
    }
}

Describe 'Invoke-BandStudy' {
    It 'cleans with -Remove, and the report says so' {
        $run | Export-EegRecording run.bdf
        [pscustomobject]@{ Subject = 'Ann'; Path = 'run.bdf' } | Export-Csv study.csv
        Invoke-BandStudy study.csv results -Method Classic -Remove Eyes -Event Left, Right -WarningAction SilentlyContinue |
            Export-EegReport study.html -WarningAction SilentlyContinue
        Get-Content study.html -Raw | Should -BeLike '*independent component analysis*removed 1 eye component*'
    }
}
