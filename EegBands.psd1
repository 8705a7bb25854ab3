@{
    RootModule           = 'module/EegBands.psm1'
    ModuleVersion        = '1.1.0'
    GUID                 = '6b0f3f0e-5d4a-4c7b-9a52-8f1e7c2d9b34'
    Author               = 'The EegBands contributors'
    Copyright            = '(c) 2026 The EegBands contributors. MIT licence.'
    Description          = 'Finds the EEG frequency bands that tell mental states apart, tests them honestly, and applies them live.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'Compare-BandMethod'
        'Compare-BandPower'
        'Connect-ActiveTwo'
        'Connect-LslStream'
        'Export-BandModel'
        'Export-EegPlot'
        'Export-EegRecording'
        'Export-EegReport'
        'Find-BestBands'
        'Find-CorrelatedBands'
        'Find-EegComponent'
        'Get-BandFeature'
        'Get-BandPower'
        'Get-CohortTable'
        'Get-BandProfile'
        'Get-BandRatio'
        'Get-ErdsMap'
        'Get-LslStream'
        'Get-SignalFeature'
        'Get-SpectralPeak'
        'Get-WelchPsd'
        'Import-BandModel'
        'Import-BandStudy'
        'Import-EegRecording'
        'Invoke-BandModel'
        'Invoke-BandStudy'
        'Invoke-EegFilter'
        'Invoke-JmBandSearch'
        'Measure-BandStudy'
        'Measure-EegQuality'
        'New-BandModel'
        'New-BandPrior'
        'New-EegRecording'
        'New-EegSimulation'
        'Out-LslStream'
        'Select-ErdsBands'
        'Select-ProfileBands'
        'Select-SignalFeature'
        'Split-EegRecording'
        'Start-ActiveTwoSimulator'
        'Test-BandClassifier'
        'Test-BandModel'
    )
    PrivateData          = @{
        PSData = @{
            Tags = @('EEG', 'BCI', 'BioSemi', 'LSL', 'EDF', 'BDF', 'Neuroscience', 'Windows', 'Linux', 'MacOS')
        }
    }
}
