using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EegBands.Tests;

/// <summary>
/// The core has one namespace, so that moving a file never renames a type. This keeps its folders in order all the
/// same. It asks the compiler what each name means, since constants and enum values leave no trace in compiled code.
/// </summary>
public class LayeringTests
{
    // What the project file and the SDK add to every file.
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using static System.FormattableString;
        """;

    private const string LaterCode = """
        static class Later
        {
            public const int Limit = 3;
            public static int Count() => 1;
            public static int Twice(this int x) => 2 * x;
        }
        class Thing;
        enum Kind { First }
        """;

    private static readonly string[] Order =
    [
        "Common",
        "Numerics",
        "Recordings",
        "Signal",
        "Formats",
        "Live",
        "Simulation",
        "Trials",
        "Features",
        "Classifiers",
        "Power",
        "Profiles",
        "Cohorts",
        "Methods",
        "Evaluation",
        "Models",
        "Studies",
        "Plots",
        "Reports",
    ];

    private static readonly MetadataReference[] Libraries = FindLibraries();

    private static string Core => Path.Join(SharedData.ProjectRoot, "src", "EegBands");

    [Fact]
    public void Every_folder_has_a_place_in_the_order()
    {
        IEnumerable<string?> folders = Directory.GetDirectories(Core).Select(Path.GetFileName);
        Assert.Equal(Order.Order(), folders.Except(["bin", "obj"]).Order());
        Assert.Empty(Directory.GetFiles(Core, "*.cs"));
    }

    [Fact]
    public void A_folder_uses_only_those_before_it()
    {
        SyntaxTree[] files =
        [
            .. Order
                .SelectMany(folder => Directory.GetFiles(Path.Join(Core, folder), "*.cs", SearchOption.AllDirectories))
                .Select(path => Parse(Path.GetRelativePath(Core, path), File.ReadAllText(path))),
        ];

        List<string> violations = Violations(files);

        Assert.True(violations.Count == 0, string.Join('\n', violations));
    }

    [Theory]
    [InlineData("int M() => Later.Count();", "Later")]
    [InlineData("Func<int> M() => () => Later.Count();", "Later")]
    [InlineData("IEnumerable<int> M() { yield return Later.Count(); }", "Later")]
    [InlineData("Func<int> M() => Later.Count;", "Later")]
    [InlineData("int M() => 1.Twice();", "int.Twice()")]
    [InlineData("int M() => Later.Limit;", "Later")]
    [InlineData("int M() => (int)Kind.First;", "Kind")]
    [InlineData("string M() => nameof(Thing);", "Thing")]
    [InlineData("object M() => new Thing();", "Thing")]
    [InlineData("bool M(object x) => x is Thing;", "Thing")]
    [InlineData("List<Thing[]> M() => [];", "Thing")]
    [InlineData("class Nested : Thing;", "Thing")]
    public void A_use_is_caught_against_the_order_and_allowed_along_it(string member, string used)
    {
        string user = $"class User {{ {member} }}";

        List<string> against = Violations(Parse("Signal/User.cs", user), Parse("Trials/Deep/Later.cs", LaterCode));
        List<string> along = Violations(Parse("Models/User.cs", user), Parse("Trials/Deep/Later.cs", LaterCode));

        Assert.Contains($"Signal/User.cs(1) uses {used} of Trials.", against);
        Assert.Empty(along);
    }

    [Fact]
    public void A_namesake_or_a_comment_is_no_use()
    {
        const string User = """
            /// <summary>Unlike <see cref="Thing"/>.</summary>
            class User { string Later => "Later.Count()"; int M() => Later.Count(); }
            """;

        Assert.Empty(Violations(Parse("Signal/User.cs", User), Parse("Trials/Later.cs", LaterCode)));
    }

    [Fact]
    public void A_later_part_of_a_partial_class_is_later()
    {
        SyntaxTree early = Parse("Signal/Both.cs", "partial class Both { int M() => Count(); }");
        SyntaxTree late = Parse("Trials/Both.cs", "partial class Both { int Count() => 1; }");

        Assert.Equal(["Signal/Both.cs(1) uses Both.Count() of Trials."], Violations(early, late));
    }

    [Fact]
    public void A_name_that_the_compiler_cannot_place_is_not_passed_over()
    {
        SyntaxTree user = Parse("Signal/User.cs", "class User { int M() => Unknown.Twice(); }");

        List<string> violations = Violations(user, Parse("Trials/Later.cs", LaterCode));

        Assert.Equal(["Signal/User.cs(1) has the name Twice, which the compiler cannot place."], violations);
    }

    private static SyntaxTree Parse(string path, string code) =>
        CSharpSyntaxTree.ParseText(code, path: path.Replace('\\', '/'));

    private static string FolderOf(SyntaxTree file) => file.FilePath.Split('/')[0];

    private static int RankOf(SyntaxTree file) => Order.IndexOf(FolderOf(file));

    private static List<string> Violations(params SyntaxTree[] files)
    {
        CSharpCompilation compilation = Compile(files);
        ILookup<string, SyntaxTree> declarations = EntryPoints(compilation);
        List<string> violations = [];
        foreach (SyntaxTree file in files)
        {
            bool IsLater(SyntaxTree other) => RankOf(other) > RankOf(file);
            SemanticModel model = compilation.GetSemanticModel(file);
            foreach (SimpleNameSyntax name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                // Binding is slow, so the compiler is asked only about names that a later folder declares.
                if (!declarations[name.Identifier.ValueText].Any(IsLater))
                {
                    continue;
                }

                string place = $"{file.FilePath}({name.GetLocation().GetLineSpan().StartLinePosition.Line + 1})";
                SymbolInfo meaning = model.GetSymbolInfo(name);
                ISymbol? symbol = meaning.Symbol ?? meaning.CandidateSymbols.FirstOrDefault();
                if (symbol is null)
                {
                    violations.Add($"{place} has the name {name}, which the compiler cannot place.");
                }
                else if (HomeOf(symbol) is { } home && IsLater(home))
                {
                    violations.Add($"{place} uses {symbol} of {FolderOf(home)}.");
                }
            }
        }

        return violations;
    }

    /// <summary>
    /// The names by which code can first reach into a file: its types, and the members that need no mention of their
    /// type, which are extension methods and those of a partial type.
    /// </summary>
    private static ILookup<string, SyntaxTree> EntryPoints(CSharpCompilation compilation)
    {
        List<ISymbol> symbols = [];
        foreach (
            INamedTypeSymbol type in compilation
                .GetSymbolsWithName(_ => true, SymbolFilter.Type)
                .OfType<INamedTypeSymbol>()
        )
        {
            symbols.Add(type);
            bool isInSeveralParts = type.Locations.Length > 1;
            if (type.MightContainExtensionMethods || isInSeveralParts)
            {
                symbols.AddRange(type.GetMembers());
            }
        }

        return symbols.ToLookup(symbol => symbol.Name, symbol => HomeOf(symbol)!);
    }

    /// <summary>The file that declares a symbol. A library's symbol has none.</summary>
    private static SyntaxTree? HomeOf(ISymbol symbol) => symbol.Locations.FirstOrDefault()?.SourceTree;

    private static CSharpCompilation Compile(SyntaxTree[] files) =>
        CSharpCompilation.Create(
            "Layers",
            [.. files, Parse("GlobalUsings.cs", GlobalUsings)],
            Libraries,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );

    /// <summary>All that this test run can load, except the compiled form of our own code.</summary>
    private static MetadataReference[] FindLibraries()
    {
        string[] paths = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        return
        [
            .. paths
                .Where(path => !Path.GetFileName(path).StartsWith("EegBands", StringComparison.Ordinal))
                .Select(path => MetadataReference.CreateFromFile(path)),
        ];
    }
}
