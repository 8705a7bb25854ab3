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

    It 'parses, and types its parameters: <_>' -ForEach $scripts {
        $errors = $null
        $tree = [Management.Automation.Language.Parser]::ParseFile($_, [ref]$null, [ref]$errors)
        $errors | Should -BeNullOrEmpty
        $tree.FindAll({ $args[0] -is [Management.Automation.Language.ParameterAst] }, $true).Where({
                -not $_.Attributes.Where({ $_ -is [Management.Automation.Language.TypeConstraintAst] })
            }) | Should -BeNullOrEmpty
    }
}
