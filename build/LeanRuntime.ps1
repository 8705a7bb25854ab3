# Runs a script whose .NET processes spend less CPU time on the runtime itself. No setting changes a result.
function Invoke-WithLeanRuntime([scriptblock] $Script) {
    # The runtime reads these numbers as hexadecimal.
    $settings = @{
        # These processes end before it pays to profile their code, or to optimize what is seldom called.
        DOTNET_TieredPGO                           = '0'
        DOTNET_TC_CallCountThreshold               = '{0:X}' -f 1024

        # Few collections, no threads for them, and no pages given back to be faulted in again.
        DOTNET_gcServer                            = '0'
        DOTNET_gcConcurrent                        = '0'
        DOTNET_GCRetainVM                          = '1'
        DOTNET_GCgen0size                          = '{0:X}' -f 64MB
        DOTNET_GCLOHThreshold                      = '{0:X}' -f 16MB

        # An idle thread sleeps at once.
        DOTNET_ThreadPool_UnfairSemaphoreSpinLimit = '0'
    }

    # The build may run in the user's own shell, which must be left as it was.
    $added = $settings.Keys.Where({ -not (Test-Path "env:$_") })
    try {
        foreach ($name in $added) { Set-Item "env:$name" $settings[$name] }
        & $Script
    }
    finally {
        foreach ($name in $added) { Remove-Item "env:$name" }
    }
}
