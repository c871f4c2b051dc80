using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace FastMeta.Json;

/// <summary>
/// Takes spaces, variables, fronts and their points to JSON and back. Those types name it themselves, so there is nothing to
/// register. It is public only because a generated <see cref="JsonSerializerContext"/> has to create it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FastMetaJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert == typeof(Variable)
        || typeToConvert == typeof(SearchSpace)
        || typeToConvert == typeof(FrontPoint)
        || typeToConvert == typeof(Front);

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        // The user's context knows none of the forms, but its policy for names and its other options still apply.
        var forms = new JsonForms(new JsonSerializerOptions(options)
        {
            TypeInfoResolver = null,
            RespectNullableAnnotations = true,
            ReferenceHandler = null,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            NumberHandling = options.NumberHandling | JsonNumberHandling.AllowNamedFloatingPointLiterals,
        });

        return typeToConvert switch
        {
            _ when typeToConvert == typeof(Variable) => Through<Variable, VariableForm>(forms.VariableForm),
            _ when typeToConvert == typeof(SearchSpace) => Through<SearchSpace, SpaceForm>(forms.SpaceForm),
            _ when typeToConvert == typeof(FrontPoint) => Through<FrontPoint, PointForm>(forms.PointForm),
            _ when typeToConvert == typeof(Front) => Through<Front, FrontForm>(forms.FrontForm),
            _ => null,
        };
    }

    private static FormConverter<T, TForm> Through<T, TForm>(JsonTypeInfo<TForm> contract)
        where TForm : class, IJsonForm<T, TForm> => new(contract);

    private sealed class FormConverter<T, TForm>(JsonTypeInfo<TForm> contract) : JsonConverter<T>
        where TForm : class, IJsonForm<T, TForm>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            TForm form = JsonSerializer.Deserialize(ref reader, contract) ?? throw new JsonException($"A {typeof(T).Name} cannot be null.");
            try
            {
                return form.Restore();
            }
            catch (ArgumentException refusal)
            {
                throw new JsonException(refusal.Message, refusal);
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, TForm.Of(value), contract);
    }
}
