<#
.SYNOPSIS
Sets each classifier's and each method's mean Probability beside its accuracy, on held-out runs of motor imagery.
#>
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Data)

$results = foreach ($subject in 1..8) {
    $files = 4, 8, 12 | ForEach-Object { '{0}/eegmmidb/S00{1}/S00{1}R{2:00}.edf' -f $Data, $subject, $_ }
    $trials = Import-EegRecording $files | Split-EegRecording T1, T2 -End 4
    $trials | Compare-BandMethod -SplitBy Recording
    foreach ($classifier in 'Svm', 'Gaussian', 'Gmm', 'Perceptron') {
        $trials | Test-BandClassifier -Classifier $classifier -SplitBy Recording -Channel FC?, C?, CP?
    }
}

'{0,-24}{1,10}{2,13}' -f 'Method, classifier', 'Accuracy', 'Probability'
foreach ($group in $results | Group-Object Method, Classifier) {
    $accuracy = ($group.Group | Measure-Object Accuracy -Average).Average
    $probability = ($group.Group.GetPredictions() | Measure-Object Probability -Average).Average
    '{0,-24}{1,10:0.000}{2,13:0.000}' -f $group.Name, $accuracy, $probability
}
