# Dot-sourced by every test file, both while Pester discovers tests and before it runs them.
. "$PSScriptRoot/../../build/Common.ps1"
$root = [IO.Path]::GetFullPath("$PSScriptRoot/../..")
$manifest = Join-Path $root 'EegBands.psd1'
$data = Join-Path (Get-SharedFolder) 'data'
$noData = -not (Test-Path $data)

# Lab Streaming Layer asks the whole network, so it is tested only where there is nothing but loopback.
$noLsl = -not $env:EEGBANDS_LSL -or [bool][Net.NetworkInformation.NetworkInterface]::GetAllNetworkInterfaces().Where({
        $_.NetworkInterfaceType -ne 'Loopback' -and $_.OperationalStatus -ne 'Down'
    })
$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
if (-not (Test-Path "$root/module/bin/EegBands.PowerShell.dll")) { throw 'The module is not built. Run ./build.ps1.' }
Import-Module $manifest

function New-Person([string] $Scenario = 'MotorImagery', [int] $Seed = 0, [int] $TrialCount = 60) {
    New-EegSimulation $Scenario -ChannelCount 4 -SampleRate 128 -TrialCount $TrialCount -Seed $Seed
}

# One channel, C3, of four samples at 4 Hz, written without the module.
function New-TinyEdf([string] $Path) {
    $layout = '{0,-168}01.01.2000.00.00{1,-52}{2,-8}{2,-8}{2,-4}{3,-96}{4,-8}{5,-8}{6,-8}{5,-8}{6,-88}{7,-40}'
    $header = $layout -f 0, 512, 1, 'C3', 'uV', -100, 100, 4
    [IO.File]::WriteAllBytes($Path, [Text.Encoding]::ASCII.GetBytes($header) + [byte[]](1, 0, 2, 0, 3, 0, 4, 0))
}

function Invoke-InCulture([cultureinfo] $Culture, [scriptblock] $Script) {
    $before = [cultureinfo]::CurrentCulture
    [cultureinfo]::CurrentCulture = $Culture
    try { & $Script } finally { [cultureinfo]::CurrentCulture = $before }
}

# Starts a command in a runspace of its own and waits until the condition holds for it. Otherwise it stops the command.
function Start-Pipeline([string] $Command, [scriptblock] $Until, [double] $TimeoutSeconds = 60) {
    $shell = [powershell]::Create()
    $null = $shell.AddCommand('Import-Module').AddArgument($manifest).Invoke()
    $shell.Commands.Clear()
    $running = $shell.AddScript($Command).BeginInvoke()
    $clock = [Diagnostics.Stopwatch]::StartNew()
    try {
        while (-not (& $Until $shell)) {
            if ($running.IsCompleted) { throw "The command ended too soon. $(Get-PipelineError $shell)" }
            if ($clock.Elapsed.TotalSeconds -gt $TimeoutSeconds) {
                throw "The condition did not hold within $TimeoutSeconds s. $(Get-PipelineError $shell)"
            }
            Start-Sleep -Milliseconds 50
        }
    }
    catch {
        Stop-Pipeline $shell
        throw
    }
    $shell
}

# Stops a pipeline as Ctrl+C does. Its own Stop() would wait for ever on a command that does not listen.
function Stop-Pipeline([powershell] $Shell, [double] $TimeoutSeconds = 10) {
    $stopping = $Shell.BeginStop($null, $null)
    if (-not $stopping.AsyncWaitHandle.WaitOne([timespan]::FromSeconds($TimeoutSeconds))) {
        throw "The command did not stop within $TimeoutSeconds s."
    }
}

# ReadAll takes the errors so far. Enumerating the stream would wait for more, until the command ends.
function Get-PipelineError([powershell] $Shell) {
    $Shell.Streams.Error.ReadAll()
    $Shell.InvocationStateInfo.Reason.Message
}
