BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # A folder with a library, and with what file managers and editors leave behind.
    function New-LitteredFolder([string] $Path) {
        foreach ($name in 'old.dll', '.DS_Store', 'en-US/help.xml', 'en-US/.help.xml.swp', '.cache/entry') {
            $null = New-Item "$Path/$name" -Force
        }
        if ($IsWindows) { (Get-Item "$Path/.DS_Store" -Force).Attributes = 'Hidden' }
        $Path
    }

    function Get-FileName([string] $Folder) {
        (Get-ChildItem $Folder -Recurse -File -Name -Force) -replace '\\', '/' | Sort-Object
    }
}

Describe 'Hidden files' {
    It 'do not keep a new build out of the module folder' {
        $bin = New-LitteredFolder "$TestDrive/bin"
        $null = New-Item "$TestDrive/fresh/new.dll" -Force
        Set-ModuleFolder "$TestDrive/fresh" $bin
        Get-FileName $bin | Should -Be 'new.dll'
    }

    It 'are not copied' {
        Copy-VisibleItem (New-LitteredFolder "$TestDrive/source") "$TestDrive/copy"
        Get-FileName "$TestDrive/copy" | Should -Be 'source/en-US/help.xml', 'source/old.dll'
    }

    It 'stop no step of the build, since only Remove-Folder removes folders' {
        $removals = Select-String 'Remove-Item .*-Recurse' -Path "$root/build.ps1", "$root/build/*.ps1"
        $removals.Filename | Should -Be 'Common.ps1'
    }
}
