using static System.FormattableString;

namespace FastMeta.Json;

internal sealed class VariableForm : IJsonForm<Variable, VariableForm>
{
    public required string Name { get; init; }

    public required VariableKind Kind { get; init; }

    public required double Lower { get; init; }

    public required double Upper { get; init; }

    public double? Step { get; init; }

    public double[]? Choices { get; init; }

    public bool? IsCategory { get; init; }

    public static VariableForm Of(Variable value) => new()
    {
        Name = value.Name,
        Kind = value.Kind,
        Lower = value.Lower,
        Upper = value.Upper,
        Step = value.Kind == VariableKind.Stepped ? value.Step : null,
        Choices = value.Kind == VariableKind.OneOf ? value.Choices.ToArray() : null,
        IsCategory = value.IsCategory ? true : null,
    };

    public Variable Restore()
    {
        Variable variable = Kind switch
        {
            VariableKind.Real => Variable.Real(Name, Lower, Upper),
            VariableKind.LogScaled => Variable.LogScaled(Name, Lower, Upper),
            VariableKind.Integer when IsCategory == true => Variable.Category(Name, (int)(Upper + 1)),
            VariableKind.Integer => Variable.Integer(Name, Lower, Upper),
            VariableKind.Stepped => Variable.Stepped(Name, Lower, Upper, Step ?? 0),
            VariableKind.OneOf => Variable.OneOf(Name, Choices),
            _ => throw new ArgumentException($"Variable '{Name}' has the unknown kind {Kind}."),
        };

        // A property that the kind ignores would otherwise be lost without a word.
        Require(Step is null || Step == variable.Step, "a step");
        Require(Choices is not { Length: > 0 } || Kind == VariableKind.OneOf, "choices");
        Require(IsCategory != true || variable.IsCategory, "categories");
        if (Kind == VariableKind.OneOf || variable.IsCategory)
        {
            Require(Lower == variable.Lower && Upper == variable.Upper, Invariant($"the bounds {Lower} and {Upper}"));
        }

        return variable;

        void Require(bool fits, string what)
        {
            if (!fits)
            {
                throw new ArgumentException($"The variable {variable} cannot have {what}.");
            }
        }
    }
}
