# Every assembly goes into a load context of the module's own, so that other modules may hold other versions of the same libraries.
# Runspaces share that context, or each would have types of its own and could not pass objects to the others.
$bin = [IO.Path]::Combine($PSScriptRoot, 'bin')
if (-not [IO.File]::Exists([IO.Path]::Combine($bin, 'EegBands.PowerShell.dll'))) {
    throw "EegBands has not been built yet. In $(Split-Path $PSScriptRoot), run: dotnet tool exec -y PowerShell@7.6.10 -- ./build.ps1"
}
$name = [string]::Intern("EegBands in $bin")

[Threading.Monitor]::Enter($name)
try {
    $context = @([Runtime.Loader.AssemblyLoadContext]::All).Where({ $_.Name -eq $name }, 'First')[0]
    if (-not $context) {
        $context = [Runtime.Loader.AssemblyLoadContext]::new($name)
    }
    $assemblies = foreach ($file in [IO.Directory]::GetFiles($bin, '*.dll')) {
        $context.LoadFromAssemblyPath($file)
    }
}
finally {
    [Threading.Monitor]::Exit($name)
}

# Importing the core, which has no cmdlets, is what lets scripts name its types.
$modules = Import-Module -Assembly $assemblies.Where({ $_.GetName().Name -like 'EegBands*' }) -PassThru

# Not in the manifest, which would fail on the missing file before the hint above.
Update-FormatData -PrependPath ([IO.Path]::Combine($bin, 'EegBands.Format.ps1xml'))

# Completers go by the parameter's name, so a new cmdlet has them without asking. The class is internal, hence the reflection.
$cmdlets = [string[]]$modules.ExportedCmdlets.Keys
$completer = $assemblies.Where({ $_.GetName().Name -eq 'EegBands.PowerShell' })[0].GetType('EegBands.PowerShell.ArgumentCompletion')
foreach ($parameter in $completer.GetProperty('Parameters').GetValue($null)) {
    Register-ArgumentCompleter -CommandName $cmdlets -ParameterName $parameter -ScriptBlock {
        param([string] $Command, [string] $Parameter, [string] $Word, [Management.Automation.Language.CommandAst] $Ast)
        $completer.GetMethod('Complete').Invoke($null, @($Parameter, $Word, $Ast.psobject.BaseObject, $ExecutionContext.SessionState))
    }
}
