<#
.SYNOPSIS
Lists, a line each, the names that scripts can rely on. It loads the module, so the build runs it in a process of its own.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Destination)

$ErrorActionPreference = 'Stop'
$common = [Management.Automation.Cmdlet]::CommonParameters

function Format-Type([type] $Type) {
    if ($Type.IsArray) { "$(Format-Type $Type.GetElementType())[]" }
    elseif ($Type.IsGenericType) { "$($Type.Name -replace '`\d+')<$($Type.GetGenericArguments().ForEach({ Format-Type $_ }) -join ', ')>" }
    else { $Type.Name }
}

function Format-Cmdlet([Management.Automation.CmdletInfo] $Command) {
    $Command.Name
    foreach ($parameter in $Command.Parameters.Values.Where({ $_.Name -notin $common })) {
        $positions = $parameter.ParameterSets.Values.Position.Where({ $_ -ge 0 }) | Sort-Object -Unique
        "$Command -$($parameter.Name) : $(Format-Type $parameter.ParameterType)" +
        -join @($positions).ForEach({ ", position $_" }) + -join $parameter.Aliases.ForEach({ ", alias $_" })
    }
}

function Format-Class([type] $Type) {
    $name = "$($Type.Namespace).$(Format-Type $Type)"
    $name + ($Type.BaseType.Assembly -eq $Type.Assembly ? " : $(Format-Type $Type.BaseType)" : '')
    foreach ($member in $Type.GetMembers('Public, Instance, Static, DeclaredOnly')) {
        # Accessors, and what the compiler writes for a record.
        if ($member.Name -match '^(get_|set_|op_|<|value__$|Equals$|GetHashCode$|Deconstruct$)') { continue }
        switch ($member.MemberType) {
            'Property' { "$name.$($member.Name) : $(Format-Type $member.PropertyType)" }
            'Field' { "$name.$($member.Name)" }
            { $_ -in 'Method', 'Constructor' } {
                $parameters = $member.GetParameters().ForEach({ "$(Format-Type $_.ParameterType) $($_.Name)" }) -join ', '
                $member.IsConstructor ? "$name.new($parameters)" : "$name.$($member.Name)($parameters) : $(Format-Type $member.ReturnType)"
            }
        }
    }
}

$module = Import-Module "$PSScriptRoot/../EegBands.psd1" -PassThru
[string[]] $lines = @(
    $module.ExportedCmdlets.Values | ForEach-Object { Format-Cmdlet $_ }
    [EegBands.Recording].Assembly.GetExportedTypes() | ForEach-Object { Format-Class $_ }
)
[Array]::Sort($lines, [StringComparer]::Ordinal)
Set-Content -LiteralPath $Destination (($lines -join "`n") + "`n") -NoNewline
