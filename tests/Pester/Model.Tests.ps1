BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Models' {
    It 'predict identically after saving and loading in a new process, for every method and classifier' {
        $trials = New-Person -TrialCount 24 | Invoke-EegFilter -Reference Average -HighPass 1 | Split-EegRecording
        $selections = @{
            Classic    = @{ Band = 'Classic' }
            Csp        = @{ Band = '8-32'; Feature = 'Csp' }
            Ratio      = @{ Feature = 'CombinedIndex'; Pca = 2 }
            Correlated = @{ Band = $trials | Find-CorrelatedBands -Weighting }
            Jm         = @{ Band = $trials | Invoke-JmBandSearch -BandwidthStep 8 -FrequencyShift 4 -DurationStep 1 -TimeShift 1 }
            Erds       = @{ Band = $trials | Select-ErdsBands -Test Cluster }
            LowLevel   = @{ Band = $trials | Select-SignalFeature -Pca }
            Best       = @{ Band = $trials | Find-BestBands }
        }
        $fresh = New-Person -Seed 3 -TrialCount 2
        $expected = foreach ($method in $selections.Keys) {
            foreach ($classifier in @('Own') + [enum]::GetNames([EegBands.Classifier])) {
                $settings = $selections[$method] + ($classifier -eq 'Own' ? @{} : @{ Classifier = $classifier })
                $model = $trials | New-BandModel @settings -FoldCount 2
                $model | Export-BandModel "$TestDrive/$method-$classifier.json"
                "$method-$classifier $(($fresh | Invoke-BandModel $model -Step 2).Probability.ForEach({ [BitConverter]::DoubleToInt64Bits($_) }))"
            }
        }

        $actual = Invoke-Checked (@(Get-PowerShellCommand) + '-Command' + (@(
                    ". '$PSScriptRoot/Setup.ps1'; `$fresh = New-Person -Seed 3 -TrialCount 2; foreach (`$file in Get-Item '$TestDrive/*.json') {"
                    '(@($file.BaseName) + ($fresh | Invoke-BandModel $file -Step 2).Probability.ForEach({ [BitConverter]::DoubleToInt64Bits($_) })) -join [char]32 }'
                ) -join ' '))

        $expected.Count | Should -Be 48
        $actual | Sort-Object | Should -Be ($expected | Sort-Object)
    }

    Context 'one model' -Tag Text {
        BeforeAll { $model = New-Person | Split-EegRecording | New-BandModel -Band '11-15' }

        It 'is replaced only with -Force, and not written under -WhatIf' {
            $model | Export-BandModel "$TestDrive/one.json"
            { $model | Export-BandModel "$TestDrive/one.json" } | Should -Throw '*-Force*'
            $model | Export-BandModel "$TestDrive/one.json" -Force
            $model | Export-BandModel "$TestDrive/two.json" -WhatIf
            Test-Path "$TestDrive/two.json" | Should -BeFalse
            (Import-BandModel "$TestDrive/one.json") | ConvertTo-Csv | Should -Be ($model | ConvertTo-Csv)
        }

        It 'slides at 10 Hz, and gives an epoch one prediction' {
            $fresh = New-Person -Seed 1 -TrialCount 4
            ($fresh | Invoke-BandModel $model).Count | Should -Be 221
            ($fresh | Split-EegRecording | Invoke-BandModel $model).Actual | Should -Be $fresh.Markers.Label
        }

        It 'warns when it meets its own training data' {
            $null = New-Person | Invoke-BandModel $model -Step 30 -WarningVariable warnings
            "$warnings" | Should -Match 'optimistic'
        }
    }
}
