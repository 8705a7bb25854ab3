#!/bin/bash
# A study as a Slurm job array. Edit the settings below, then submit the shards and the run that gathers them:
#
#   shards=$(sbatch --parsable --array=1-20 study.sbatch cohort.csv results)
#   sbatch --dependency=afterany:$shards study.sbatch cohort.csv results
#
# To run one task again: sbatch --array=7 study.sbatch cohort.csv results
# The nodes need pwsh on PATH and EegBands installed, or the path of its manifest in EEGBANDS_MODULE.
#SBATCH --job-name=eegbands
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
#SBATCH --time=02:00:00
set -euo pipefail

export STUDY_MANIFEST=${1:?Give the manifest} STUDY_RESULTS=${2:?Give the folder for the results}

exec pwsh -NoProfile -NonInteractive -Command '
    $settings = @{ End = 4; SplitBy = "Recording" }

    Import-Module ($env:EEGBANDS_MODULE ?? "EegBands") -ErrorAction Stop
    $results = Invoke-BandStudy $env:STUDY_MANIFEST $env:STUDY_RESULTS @settings -ThrottleLimit ($env:SLURM_CPUS_PER_TASK ?? 1)
    if ($results -and -not $env:SLURM_ARRAY_TASK_ID) {
        $results | Measure-BandStudy | Export-Csv (Join-Path $env:STUDY_RESULTS summary.csv)
        $results | Export-EegReport (Join-Path $env:STUDY_RESULTS report.html) -Force
    }
    exit [int]($Error.Count -gt 0)
'
