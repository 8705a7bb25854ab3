<#
.SYNOPSIS
Packs the built module, with its help, examples and licence, as EegBands.VERSION.nupkg in a folder.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Destination)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$Destination = (New-Item -ItemType Directory -Force $Destination).FullName
$temporary = [IO.Directory]::CreateTempSubdirectory('EegBands').FullName
try {
    # The package takes its name from this folder.
    $stage = "$temporary/EegBands"
    Copy-VisibleItem "$root/EegBands.psd1", "$root/LICENSE", "$root/en-US", "$root/examples" $stage
    Copy-VisibleItem "$root/module/EegBands.psm1", "$root/module/bin" "$stage/module"
    Compress-PSResource -Path $stage -DestinationPath $Destination -PassThru
}
finally {
    Remove-Folder $temporary
}
