using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FastMeta.Cli.Shell;

/// <summary>Writes one JSON object on one line. A number that is not finite becomes null.</summary>
internal readonly struct JsonLine(Utf8JsonWriter json)
{
    public static void Write(TextWriter output, Action<JsonLine> fill)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            fill(new JsonLine(json));
            json.WriteEndObject();
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    public JsonLine Add(string name, string? value)
    {
        json.WriteString(name, value);
        return this;
    }

    public JsonLine Add(string name, bool value)
    {
        json.WriteBoolean(name, value);
        return this;
    }

    public JsonLine Add(string name, long value)
    {
        json.WriteNumber(name, value);
        return this;
    }

    public JsonLine Add(string name, double? value)
    {
        json.WritePropertyName(name);
        WriteNumber(value);
        return this;
    }

    public JsonLine Add(string name, ReadOnlySpan<double> values)
    {
        json.WriteStartArray(name);
        foreach (double value in values)
        {
            WriteNumber(value);
        }

        json.WriteEndArray();
        return this;
    }

    public JsonLine Add(string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
        return this;
    }

    /// <summary>Adds an object of names and numbers.</summary>
    public JsonLine Add(string name, IEnumerable<(string Name, double Value)> members)
    {
        json.WriteStartObject(name);
        foreach (var (key, value) in members)
        {
            Add(key, value);
        }

        json.WriteEndObject();
        return this;
    }

    /// <summary>Adds an array of objects.</summary>
    public JsonLine Add<T>(string name, IEnumerable<T> items, Action<JsonLine, T> fill)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            fill(this, item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        return this;
    }

    private void WriteNumber(double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteNullValue();
        }
    }
}
