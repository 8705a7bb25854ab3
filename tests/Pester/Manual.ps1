# Reads the pages of the manual, for the tests that run their snippets.

# The pages that have PowerShell blocks, as paths from the root of a checkout.
function Get-SnippetPage([string] $Checkout) {
    $files = @(Get-Item -LiteralPath "$Checkout/README.md") + (Get-ChildItem -LiteralPath "$Checkout/docs" -Filter *.md -Recurse)
    foreach ($file in $files) {
        if (Get-Snippet $file.FullName) { [IO.Path]::GetRelativePath($Checkout, $file.FullName).Replace('\', '/') }
    }
}

# The PowerShell blocks of a page, in order.
function Get-Snippet([string] $Path) {
    $block = '(?ims)^ *```(?:powershell|pwsh|ps1)\b[^\n]*\n(.*?)^ *```'
    [regex]::Matches([IO.File]::ReadAllText($Path), $block).ForEach({ $_.Groups[1].Value })
}

# A snippet that cannot run with its page tells the reader why, in its first line.
function Test-SnippetRuns([string] $Snippet) {
    $Snippet -cnotmatch '\A *# Not run with this page: \w'
}
