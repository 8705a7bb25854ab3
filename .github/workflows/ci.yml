name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      DOTNET_NOLOGO: 1
      DOTNET_CLI_TELEMETRY_OPTOUT: 1
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet tool exec -y PowerShell@7.6.10 -- ./build.ps1 test
      # The package holds no native code, so one system packs for all.
      - if: runner.os == 'Linux'
        run: dotnet tool exec -y PowerShell@7.6.10 -- ./build.ps1 pack
      - if: runner.os == 'Linux'
        uses: actions/upload-artifact@v4
        with:
          name: EegBands-package
          path: artifacts/EegBands.*.nupkg
          if-no-files-found: error
