BeforeDiscovery {
    . "$PSScriptRoot/Setup.ps1"
    $commands = (Get-Command -Module EegBands).Name
    $scripts = (Get-ChildItem $root -Recurse -Include *.ps1, *.psm1).FullName -notmatch '[\\/](bin|obj|artifacts)[\\/]'
}
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'The module' -Tag Text {
    It 'exports every cmdlet that it compiles' {
        $types = (Get-Command Get-WelchPsd).ImplementingType.Assembly.GetTypes()
        $compiled = $types.GetCustomAttributes([Management.Automation.CmdletAttribute], $false)
        $names = $compiled.ForEach({ "$($_.VerbName)-$($_.NounName)" })
        (Get-Command -Module EegBands).Name | Sort-Object | Should -Be ($names | Sort-Object)
    }

    It 'has the version that its libraries write into results' {
        $libraries = [EegBands.Recording].Assembly, (Get-Command Get-WelchPsd).ImplementingType.Assembly
        $version = (Import-PowerShellDataFile $manifest).ModuleVersion
        $libraries.ForEach({ $_.GetName().Version.ToString(3) }) | Should -Be $version, $version
    }

    It 'has help for <_> and for each of its parameters' -ForEach $commands {
        $help = Get-Help $_ -Full
        $help.Synopsis | Should -Match '^[A-Z].+\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.examples.example.code | Should -Not -BeNullOrEmpty
        $common = [Management.Automation.Cmdlet]::CommonParameters +
            [Management.Automation.Cmdlet]::OptionalCommonParameters
        $help.parameters.parameter.Where({ $_.description.Text }).name | Sort-Object |
            Should -Be ((Get-Command $_).Parameters.Keys | Where-Object { $_ -notin $common } | Sort-Object)
    }

    It 'gives Invoke-BandStudy the parameters of <Command>, as properties and with the same help' -ForEach @(
        @{ Command = 'Import-EegRecording'; Names = 'From', 'To', 'Resample' }
        @{ Command = 'Invoke-EegFilter'; Names = 'HighPass', 'LowPass', 'Notch', 'Reference' }
        @{ Command = 'Split-EegRecording'; Names = 'Event', 'Start', 'End', 'Window', 'Step', 'RejectAbove' }
        @{ Command = 'Compare-BandMethod'; Names = 'Method', 'Band', 'Channel', 'SplitBy', 'FoldCount' }
    ) {
        foreach ($name in $Names) {
            (Get-Command Invoke-BandStudy).ImplementingType.GetProperty($name).CanWrite | Should -BeTrue
            (Get-Help Invoke-BandStudy -Parameter $name).description.Text |
                Should -Be (Get-Help $Command -Parameter $name).description.Text
        }
    }

    It 'has an about topic that names every cmdlet' {
        $topic = Get-Help about_EegBands | Out-String
        (Get-Command -Module EegBands).Name.Where({ -not $topic.Contains($_) }) | Should -BeNullOrEmpty
    }

    It 'has the public surface that PublicSurface.txt lists' {
        & "$root/build/Write-PublicSurface.ps1" "$TestDrive/surface.txt"
        $listed = Get-Content "$PSScriptRoot/PublicSurface.txt"
        $changes = Compare-Object $listed (Get-Content "$TestDrive/surface.txt") -CaseSensitive
        $changes.Where({ $_.SideIndicator -eq '<=' }).InputObject |
            Should -BeNullOrEmpty -Because 'scripts rely on these names'
        $changes.InputObject | Should -BeNullOrEmpty -Because 'what is public must be listed: run ./build.ps1 surface'
    }

    It 'parses, and types its parameters: <_>' -ForEach $scripts {
        $errors = $null
        $tree = [Management.Automation.Language.Parser]::ParseFile($_, [ref]$null, [ref]$errors)
        $errors | Should -BeNullOrEmpty
        $tree.FindAll({ $args[0] -is [Management.Automation.Language.ParameterAst] }, $true).Where({
                -not $_.Attributes.Where({ $_ -is [Management.Automation.Language.TypeConstraintAst] })
            }) | Should -BeNullOrEmpty
    }
}
