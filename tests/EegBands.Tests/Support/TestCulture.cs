using System.Globalization;
using System.Runtime.CompilerServices;

namespace EegBands.Tests;

/// <summary>Runs every test under the culture that EEGBANDS_CULTURE names. On Windows, LANG would not.</summary>
internal static class TestCulture
{
    [ModuleInitializer]
    internal static void Apply()
    {
        if (Environment.GetEnvironmentVariable("EEGBANDS_CULTURE") is { } name)
        {
            CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = new CultureInfo(name);
        }
    }
}
