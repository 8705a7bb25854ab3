<#
.SYNOPSIS
Schedules Invoke-UnattendedSession.ps1 daily: writes a Task Scheduler task, or a systemd service and timer, and says how to enable it.

.DESCRIPTION
Run it from an installed PowerShell 7.6, since the schedule starts that same program. It changes nothing outside -Folder.
The Windows task wakes the PC, if its power plan allows wake timers.

.PARAMETER Arguments
Further parameters for the session, such as '-Cap 32 -Seconds 1800'.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Model,
    [Parameter(Mandatory)] [string] $Folder,
    [datetime] $At = '09:00',
    [ValidateSet('TaskScheduler', 'Systemd')] [string] $Scheduler = ($IsWindows ? 'TaskScheduler' : 'Systemd'),
    [string] $Arguments = ''
)

$ErrorActionPreference = 'Stop'
$Folder = [IO.Directory]::CreateDirectory($PSCmdlet.GetUnresolvedProviderPathFromPSPath($Folder)).FullName

# A backslash before the closing quote would escape it, and a drive's root must keep its own.
$quotable = $Folder.EndsWith('\') ? "$Folder." : $Folder
$program = Join-Path $PSHOME ($Scheduler -eq 'TaskScheduler' ? 'pwsh.exe' : 'pwsh')
$session = '-NoProfile -NonInteractive -File "{0}" -Model "{1}" -Folder "{2}" {3}' -f
(Join-Path $PSScriptRoot 'Invoke-UnattendedSession.ps1'), (Convert-Path -LiteralPath $Model), $quotable, $Arguments

if ($Scheduler -eq 'TaskScheduler') {
    # Priority 4 is normal: by default a task runs below it, and would fall behind the amplifier sooner.
    $task = Join-Path $Folder EegBands.xml
    Set-Content -LiteralPath $task -Encoding Unicode -Value @"
<?xml version="1.0" encoding="UTF-16"?>
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <Triggers><CalendarTrigger>
    <StartBoundary>$($At.ToString('s'))</StartBoundary><ScheduleByDay><DaysInterval>1</DaysInterval></ScheduleByDay>
  </CalendarTrigger></Triggers>
  <Settings>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries><StopIfGoingOnBatteries>false</StopIfGoingOnBatteries><Priority>4</Priority>
    <WakeToRun>true</WakeToRun>
  </Settings>
  <Actions><Exec>
    <Command>$([Security.SecurityElement]::Escape($program))</Command>
    <Arguments>$([Security.SecurityElement]::Escape($session))</Arguments>
  </Exec></Actions>
</Task>
"@
    "Enable it with: schtasks /Create /TN EegBands /XML `"$task`""
}
else {
    Set-Content -LiteralPath "$Folder/eegbands.service" -Value '[Service]', 'Type=oneshot', "ExecStart=`"$program`" $($session -replace '%', '%%')"
    Set-Content -LiteralPath "$Folder/eegbands.timer" -Value '[Timer]', "OnCalendar=*-*-* $($At.ToString('HH\:mm'))", 'AccuracySec=1s', '[Install]', 'WantedBy=timers.target'
    "Enable it with: systemctl --user link '$Folder/eegbands.service'; systemctl --user enable --now '$Folder/eegbands.timer'"
}
