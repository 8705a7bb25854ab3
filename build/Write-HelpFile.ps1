<#
.SYNOPSIS
Writes the cmdlets' help (MAML) from their XML doc comments. It loads the module, so the build runs it in a process of its own.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Manifest,
    [Parameter(Mandatory)] [string] $Comments,
    [Parameter(Mandatory)] [string] $Destination
)

$ErrorActionPreference = 'Stop'
$docs = @{}
foreach ($member in ([xml](Get-Content -Raw $Comments)).doc.members.member) { $docs[$member.name] = $member }
$common = [Management.Automation.Cmdlet]::CommonParameters + [Management.Automation.Cmdlet]::OptionalCommonParameters

function ConvertTo-XmlText([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Format-Prose([Xml.XmlNode] $Node) { ConvertTo-XmlText ($Node.InnerText -replace '\s+', ' ').Trim() }

function Format-Code([string] $Code) {
    $lines = $Code.Trim("`r", "`n").TrimEnd() -split '\r?\n'
    $indent = $lines[0].Length - $lines[0].TrimStart().Length
    ConvertTo-XmlText (($lines -replace "^ {0,$indent}") -join "`n")
}

function Format-Parameter([type] $Cmdlet, [Management.Automation.CommandParameterInfo] $Parameter) {
    $property = $Cmdlet.GetProperty($Parameter.Name)
    $summary = $docs["P:$($property.DeclaringType.FullName).$($property.Name)"].SelectSingleNode('summary')
    $type = $Parameter.ParameterType
    $element = $type.IsArray ? $type.GetElementType() : $type
    $pipeline = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $wildcards = [bool]$Parameter.Attributes.Where({ $_ -is [SupportsWildcards] })

    "<command:parameter required='$($Parameter.IsMandatory.ToString().ToLower())' globbing='$($wildcards.ToString().ToLower())'"
    " pipelineInput='$($pipeline ? "True ($($pipeline -join ', '))" : 'False')'"
    " position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')' aliases='$($Parameter.Aliases -join ', ')'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description><maml:para>$(Format-Prose $summary)</maml:para></maml:description>"
    if ($element.IsEnum) {
        '<command:parameterValueGroup>'
        [enum]::GetNames($element).ForEach({ "<command:parameterValue required='false'>$_</command:parameterValue>" })
        '</command:parameterValueGroup>'
    }
    if ($type -ne [switch]) { "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function Format-Command([Management.Automation.CmdletInfo] $Command) {
    $doc = $docs["T:$($Command.ImplementingType.FullName)"]
    "<command:command xmlns:maml='http://schemas.microsoft.com/maml/2004/10'"
    " xmlns:command='http://schemas.microsoft.com/maml/dev/command/2004/10' xmlns:dev='http://schemas.microsoft.com/maml/dev/2004/10'>"
    "<command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb>"
    "<command:noun>$($Command.Noun)</command:noun>"
    "<maml:description><maml:para>$(Format-Prose $doc.SelectSingleNode('summary'))</maml:para></maml:description></command:details>"
    '<maml:description>'
    foreach ($paragraph in $doc.SelectNodes('remarks/para')) { "<maml:para>$(Format-Prose $paragraph)</maml:para>" }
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
    foreach ($example in $doc.SelectNodes('example')) {
        "<command:example><maml:title>Example $((++$number)): $(Format-Prose $example.SelectSingleNode('para'))</maml:title>"
        "<dev:code>$(Format-Code $example.SelectSingleNode('code').InnerText)</dev:code><dev:remarks><maml:para/></dev:remarks></command:example>"
    }
    '</command:examples></command:command>'
}

$commands = (Import-Module $Manifest -PassThru).ExportedCmdlets.Values | ForEach-Object { Format-Command $_ }
$null = New-Item -ItemType Directory -Force (Split-Path $Destination)
([xml]"<helpItems schema='maml' xmlns='http://msh'>$(-join $commands)</helpItems>").Save($Destination)
