using System.Globalization;
using FsCheck;
using FsCheck.Fluent;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>The type of a piece of code. A piece can stand in for any other of its sort, except for <see cref="Fixed"/>.</summary>
internal enum Sort
{
    Double,
    Int,
    Long,
    Bool,
    Vec,
    Tuple,
    Complex,
    Span,
    Statement,
    Fixed,
}

/// <summary>A piece of C#: a format string, and the pieces in its holes.</summary>
internal sealed record Code(Sort Sort, string Format, Code[] Parts)
{
    public int Size { get; } = 1 + Parts.Sum(part => part.Size);

    /// <summary>Generates code from a template whose holes hold generators of code, or plain text.</summary>
    public static Gen<Code> Of(Sort sort, FormattableString template) =>
        Gen.CollectToArray(template.GetArguments(), hole => hole as Gen<Code> ?? Gen.Constant(Text(Sort.Fixed, $"{hole}")))
            .Select(parts => new Code(sort, template.Format, parts));

    public static Code Text(Sort sort, string text) => new(sort, text.Replace("{", "{{").Replace("}", "}}"), []);

    /// <summary>One of the texts, which spaces separate.</summary>
    public static Gen<Code> AnyOf(string texts) => Gen.Elements(texts.Split(' ')).Select(text => Text(Sort.Fixed, text));

    public override string ToString() => string.Format(CultureInfo.InvariantCulture, Format, [.. Parts]);

    /// <summary>Smaller programs, those that lose most coming first. Not all of them compile.</summary>
    public IEnumerable<Code> Shrinks() => Replacements().Where(smaller => smaller.Size < Size).OrderBy(smaller => smaller.Size);

    private IEnumerable<Code> Replacements()
    {
        var inside = Parts.SelectMany((part, i) => part.Replacements().Select(other => new Code(Sort, Format, [.. Parts[..i], other, .. Parts[(i + 1)..]])));
        return Sort == Sort.Fixed ? inside : [Text(Sort, Simplest()), .. Parts.SelectMany(part => part.Outermost(Sort)), .. inside];
    }

    private IEnumerable<Code> Outermost(Sort sort) => Sort == sort ? [this] : Parts.SelectMany(part => part.Outermost(sort));

    private string Simplest() => Sort switch
    {
        Sort.Double => "1.0",
        Sort.Int => "1",
        Sort.Long => "1L",
        Sort.Bool => "Data.Yes",
        Sort.Vec => "new Vec(1, 2)",
        Sort.Tuple => "(1.0, 2)",
        Sort.Complex => "Complex.One",
        Sort.Span => "Data.Memory.Span",
        _ => "",
    };
}
