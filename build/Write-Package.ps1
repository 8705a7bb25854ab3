<#
.SYNOPSIS
Packs the built module, with its help, examples and licence, as EegBands.VERSION.nupkg in a folder.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Destination)

$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
$Destination = (New-Item -ItemType Directory -Force $Destination).FullName
$temporary = [IO.Directory]::CreateTempSubdirectory('EegBands').FullName
try {
    # The package takes its name from this folder.
    $stage = "$temporary/EegBands"
    $null = New-Item -ItemType Directory "$stage/module"
    Copy-Item -LiteralPath "$root/EegBands.psd1", "$root/LICENSE", "$root/en-US", "$root/examples" $stage -Recurse
    Copy-Item -LiteralPath "$root/module/EegBands.psm1", "$root/module/bin" "$stage/module" -Recurse
    Compress-PSResource -Path $stage -DestinationPath $Destination -PassThru
}
finally {
    Remove-Item -LiteralPath $temporary -Recurse -Force
}
