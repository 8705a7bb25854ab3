# Dot-sourced by every test file, both while Pester discovers tests and before it runs them.
. "$PSScriptRoot/../../build/Common.ps1"
$root = [IO.Path]::GetFullPath("$PSScriptRoot/../..")
$manifest = Join-Path $root 'EegBands.psd1'
$data = Join-Path (Get-SharedFolder) 'data'
$noData = -not (Test-Path $data)
$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module $manifest

function New-Person([string] $Scenario = 'MotorImagery', [int] $Seed = 0, [int] $TrialCount = 60) {
    New-EegSimulation $Scenario -ChannelCount 4 -SampleRate 128 -TrialCount $TrialCount -Seed $Seed
}

# One channel, C3, of four samples at 4 Hz, written without the module.
function New-TinyEdf([string] $Path) {
    $header = '{0,-168}01.01.2000.00.00{1,-52}{2,-8}{2,-8}{2,-4}{3,-96}{4,-8}{5,-8}{6,-8}{5,-8}{6,-88}{7,-40}' -f 0, 512, 1, 'C3', 'uV', -100, 100, 4
    [IO.File]::WriteAllBytes($Path, [Text.Encoding]::ASCII.GetBytes($header) + [byte[]](1, 0, 2, 0, 3, 0, 4, 0))
}

function Invoke-InCulture([cultureinfo] $Culture, [scriptblock] $Script) {
    $before = [cultureinfo]::CurrentCulture
    [cultureinfo]::CurrentCulture = $Culture
    try { & $Script } finally { [cultureinfo]::CurrentCulture = $before }
}

# Starts a command in a runspace of its own and waits until the condition holds for it.
function Start-Pipeline([string] $Command, [scriptblock] $Until) {
    $shell = [powershell]::Create().AddScript("Import-Module '$manifest'; $Command")
    $running = $shell.BeginInvoke()
    $deadline = [datetime]::UtcNow.AddSeconds(60)
    while (-not (& $Until $shell)) {
        if ($running.IsCompleted -or [datetime]::UtcNow -gt $deadline) { throw "The command ended or hung. $($shell.Streams.Error)" }
        Start-Sleep -Milliseconds 50
    }
    $shell
}

# The PowerShell blocks of a page of the manual, in order.
function Get-Snippet([string] $Page) {
    [regex]::Matches((Get-Content -Raw "$root/$Page"), '(?ms)^```powershell\r?\n(.*?)^```').ForEach({ $_.Groups[1].Value })
}
