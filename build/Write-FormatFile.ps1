<#
.SYNOPSIS
Writes PowerShell's format file from the short table in module/Views.psd1.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Source,
    [Parameter(Mandatory)] [string] $Destination
)

function ConvertTo-XmlText([string] $Text) { [Security.SecurityElement]::Escape($Text) }

$views = (Import-PowerShellDataFile $Source).GetEnumerator() | Sort-Object Key | ForEach-Object {
    $headers = ''
    $items = ''
    foreach ($column in $_.Value) {
        $heading, $width, $format, $expression = $column -split '\|', 4
        $headers += "<TableColumnHeader><Label>$heading</Label>$(if ($width) { "<Width>$width</Width>" })" +
            "<Alignment>$($format ? 'Right' : 'Left')</Alignment></TableColumnHeader>"
        $value = $expression ? "<ScriptBlock>$(ConvertTo-XmlText $expression)</ScriptBlock>" : "<PropertyName>$heading</PropertyName>"
        $items += "<TableColumnItem>$value$(if ($format) { "<FormatString>{0:$format}</FormatString>" })</TableColumnItem>"
    }
    "<View><Name>EegBands.$($_.Key)</Name><ViewSelectedBy><TypeName>EegBands.$($_.Key)</TypeName></ViewSelectedBy><TableControl>" +
    "<TableHeaders>$headers</TableHeaders><TableRowEntries><TableRowEntry><TableColumnItems>$items</TableColumnItems>" +
    '</TableRowEntry></TableRowEntries></TableControl></View>'
}

([xml]"<Configuration><ViewDefinitions>$views</ViewDefinitions></Configuration>").Save($Destination)
