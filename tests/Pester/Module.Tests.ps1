BeforeDiscovery {
    . "$PSScriptRoot/Setup.ps1"
    $commands = (Get-Command -Module EegBands).Name
    $scripts = (Get-ChildItem $root -Recurse -Include *.ps1, *.psm1).FullName -notmatch '[\\/](bin|obj|artifacts)[\\/]'
}
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'The module' {
    It 'exports every cmdlet that it compiles' {
        $compiled = (Get-Command Get-WelchPsd).ImplementingType.Assembly.GetTypes().GetCustomAttributes([Management.Automation.CmdletAttribute], $false)
        (Get-Command -Module EegBands).Name | Sort-Object | Should -Be ($compiled.ForEach({ "$($_.VerbName)-$($_.NounName)" }) | Sort-Object)
    }

    It 'has help for <_> and for each of its parameters' -ForEach $commands {
        $help = Get-Help $_ -Full
        $help.Synopsis | Should -Match '^[A-Z].+\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.examples.example.code | Should -Not -BeNullOrEmpty
        $common = [Management.Automation.Cmdlet]::CommonParameters + [Management.Automation.Cmdlet]::OptionalCommonParameters
        $help.parameters.parameter.Where({ $_.description.Text }).name | Sort-Object |
            Should -Be ((Get-Command $_).Parameters.Keys | Where-Object { $_ -notin $common } | Sort-Object)
    }

    It 'has an about topic that names every cmdlet' {
        $topic = Get-Help about_EegBands | Out-String
        (Get-Command -Module EegBands).Name.Where({ -not $topic.Contains($_) }) | Should -BeNullOrEmpty
    }

    It 'has the public surface that PublicSurface.txt lists' {
        & "$root/build/Write-PublicSurface.ps1" "$TestDrive/surface.txt"
        $changes = Compare-Object (Get-Content "$PSScriptRoot/PublicSurface.txt") (Get-Content "$TestDrive/surface.txt") -CaseSensitive
        $changes.Where({ $_.SideIndicator -eq '<=' }).InputObject | Should -BeNullOrEmpty -Because 'scripts rely on these names'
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
