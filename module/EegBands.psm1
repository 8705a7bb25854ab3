# Every assembly goes into a load context of the module's own, so that other modules may hold other versions of the same libraries.
# Runspaces share that context, or each would have types of its own and could not pass objects to the others.
$bin = [IO.Path]::Combine($PSScriptRoot, 'bin')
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
Import-Module -Assembly $assemblies.Where({ $_.GetName().Name -like 'EegBands*' })
