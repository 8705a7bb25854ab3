# Stands for any module that loads another version of MathNet.Numerics in the usual way, into the default load context.
param([string] $Packages)

Add-Type -LiteralPath "$Packages/mathnet.numerics/4.15.0/lib/netstandard2.0/MathNet.Numerics.dll"

function Get-NeighbourResult {
    "$([MathNet.Numerics.SpecialFunctions].Assembly.GetName().Version) $([MathNet.Numerics.SpecialFunctions]::Factorial(5))"
}
