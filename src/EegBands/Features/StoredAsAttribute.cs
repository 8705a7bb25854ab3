namespace EegBands;

/// <summary>
/// Lets a model file hold an extractor or a trained classifier, under the name <paramref name="kind"/>. The type's
/// public properties are the stored form, so renaming one changes the format. The attribute heads the type's own file,
/// but is put on the assembly: searching every type for it would slow the loading of the first model.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
internal sealed class StoredAsAttribute(Type type, string kind) : Attribute
{
    public Type Type { get; } = type;

    public string Kind { get; } = kind;
}
