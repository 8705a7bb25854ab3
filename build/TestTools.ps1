# What the test command looks up in the sources.

# Every xunit class and Pester file under a folder of tests. Its Areas are the names that select it: its xunit folder,
# its own name without "Tests", and its own name in full.
function Get-TestSuite([string] $Tests) {
    $project = Convert-Path -LiteralPath "$Tests/EegBands.Tests"
    foreach ($file in Get-SourceFile $project) {
        $folders = @([IO.Path]::GetRelativePath($project, $file.FullName) -split '[\\/]' | Select-Object -SkipLast 1)
        foreach ($declaration in $file | Select-String '^public [\w ]*class ((\w+)Tests)\b' -CaseSensitive) {
            $class, $short = $declaration.Matches[0].Groups[1, 2].Value
            [pscustomobject]@{ Runner = 'xunit'; Name = $class; Short = $short; Areas = $folders + $short + $class }
        }
    }
    foreach ($file in Get-ChildItem -LiteralPath "$Tests/Pester" -Filter *.Tests.ps1) {
        $short = $file.Name -replace '\.Tests\.ps1$'
        [pscustomobject]@{ Runner = 'Pester'; Name = $file.Name; Short = $short; Areas = $short, $file.Name }
    }
}

# The suites in any of the areas.
function Select-TestSuite([object[]] $Suite, [string[]] $Area) {
    $unknown = $Area.Where({ $_ -notin $Suite.Areas })
    if ($unknown) {
        $known = $Suite.Areas.Where({ $_ -notin $Suite.Name }) | Sort-Object -Unique
        throw "There is no test area '$($unknown[0])'. The areas are: $($known -join ', ')."
    }
    foreach ($candidate in $Suite) {
        if ($candidate.Areas.Where({ $_ -in $Area })) { $candidate }
    }
}

# CSharpier wraps code, but leaves comments and strings as long as they are.
function Find-LongLine([string] $Folder, [int] $Limit = 120) {
    foreach ($line in Get-SourceFile $Folder | Select-String "^.{$Limit}.") {
        "$($line.Path)($($line.LineNumber)): $($line.Line.Length) columns, and the limit is $Limit."
    }
}

# The C# files of a folder, without those that the build writes.
function Get-SourceFile([string] $Folder) {
    Get-ChildItem -LiteralPath $Folder -Filter *.cs -File
    foreach ($child in Get-ChildItem -LiteralPath $Folder -Directory) {
        if ($child.Name -notin 'bin', 'obj') { Get-SourceFile $child.FullName }
    }
}
