<#
.SYNOPSIS
Writes the cmdlets' help (MAML) from their XML doc comments.
It loads the cmdlets' library, so the build runs it in a process of its own.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Library,
    [Parameter(Mandatory)] [string] $Comments,
    [Parameter(Mandatory)] [string] $Destination
)

$ErrorActionPreference = 'Stop'
$docs = @{}
foreach ($member in ([xml](Get-Content -Raw $Comments)).doc.members.member) { $docs[$member.name] = $member }
$common = [Management.Automation.Cmdlet]::CommonParameters +
    [Management.Automation.Cmdlet]::OptionalCommonParameters

function ConvertTo-XmlText([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Format-Prose([Xml.XmlNode] $Node) { ConvertTo-XmlText ($Node.InnerText -replace '\s+', ' ').Trim() }

function Format-Paragraph([Xml.XmlNode] $Node) { "<maml:para>$(Format-Prose $Node)</maml:para>" }

function Format-Summary([Xml.XmlNode] $Doc) {
    "<maml:description>$(Format-Paragraph $Doc.SelectSingleNode('summary'))</maml:description>"
}

function Format-Code([string] $Code) {
    $lines = $Code.Trim("`r", "`n").TrimEnd() -split '\r?\n'
    $indent = $lines[0].Length - $lines[0].TrimStart().Length
    ConvertTo-XmlText (($lines -replace "^ {0,$indent}") -join "`n")
}

function Format-Parameter([type] $Cmdlet, [Management.Automation.CommandParameterInfo] $Parameter) {
    $property = $Cmdlet.GetProperty($Parameter.Name)
    $doc = $docs["P:$($property.DeclaringType.FullName).$($property.Name)"]
    $type = $Parameter.ParameterType
    $element = $type.IsArray ? $type.GetElementType() : $type
    $bindings = @(
        if ($Parameter.ValueFromPipeline) { 'ByValue' }
        if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' }
    )
    $pipeline = $bindings ? "True ($($bindings -join ', '))" : 'False'
    $required = $Parameter.IsMandatory ? 'true' : 'false'
    $globbing = $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }) ? 'true' : 'false'
    $position = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'

    "<command:parameter required='$required' globbing='$globbing' pipelineInput='$pipeline'"
    " position='$position' aliases='$($Parameter.Aliases -join ', ')'>"
    "<maml:name>$($Parameter.Name)</maml:name>"
    Format-Summary $doc
    if ($element.IsEnum) {
        '<command:parameterValueGroup>'
        [enum]::GetNames($element).ForEach({ "<command:parameterValue required='false'>$_</command:parameterValue>" })
        '</command:parameterValueGroup>'
    }
    if ($type -ne [switch]) { "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function Format-Example([int] $Number, [Xml.XmlNode] $Example) {
    '<command:example>'
    "<maml:title>Example ${Number}: $(Format-Prose $Example.SelectSingleNode('para'))</maml:title>"
    "<dev:code>$(Format-Code $Example.SelectSingleNode('code').InnerText)</dev:code>"
    '<dev:remarks><maml:para/></dev:remarks></command:example>'
}

function Format-Command([Management.Automation.CmdletInfo] $Command) {
    $doc = $docs["T:$($Command.ImplementingType.FullName)"]
    "<command:command xmlns:maml='http://schemas.microsoft.com/maml/2004/10'"
    " xmlns:command='http://schemas.microsoft.com/maml/dev/command/2004/10'"
    " xmlns:dev='http://schemas.microsoft.com/maml/dev/2004/10'>"
    "<command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb>"
    "<command:noun>$($Command.Noun)</command:noun>"
    Format-Summary $doc
    '</command:details><maml:description>'
    foreach ($paragraph in $doc.SelectNodes('remarks/para')) { Format-Paragraph $paragraph }
    '</maml:description><command:syntax>'
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $set.Parameters | Where-Object Name -NotIn $common | Sort-Object { $_.Position -lt 0 } -Stable |
            ForEach-Object { Format-Parameter $Command.ImplementingType $_ }
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    $Command.ParameterSets.Parameters | Where-Object Name -NotIn $common | Sort-Object Name -Unique |
        ForEach-Object { Format-Parameter $Command.ImplementingType $_ }
    '</command:parameters><command:returnValues>'
    foreach ($output in $Command.OutputType) {
        "<command:returnValue><dev:type><maml:name>$($output.Name)</maml:name></dev:type></command:returnValue>"
    }
    '</command:returnValues><command:examples>'
    $number = 0
    foreach ($example in $doc.SelectNodes('example')) { Format-Example (++$number) $example }
    '</command:examples></command:command>'
}

$commands = (Import-Module $Library -PassThru).ExportedCmdlets.Values | ForEach-Object { Format-Command $_ }
$null = New-Item -ItemType Directory -Force (Split-Path $Destination)
([xml]"<helpItems schema='maml' xmlns='http://msh'>$(-join $commands)</helpItems>").Save($Destination)
