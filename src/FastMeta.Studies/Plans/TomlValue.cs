using System.Globalization;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace FastMeta.Studies.Plans;

/// <summary>A value of a TOML file that knows its line. Each reader refuses another kind of value, and says what it wanted.</summary>
internal sealed class TomlValue
{
    private readonly string _file;
    private readonly int _line;
    private readonly object _content;

    private TomlValue(string file, int line, string key, object content) => (_file, _line, Key, _content) = (file, line, key, content);

    /// <summary>The key under which it stands; for an item of a list, the list's.</summary>
    public string Key { get; }

    public bool IsTable => _content is OrderedDictionary<string, TomlValue>;

    public bool IsList => _content is List<TomlValue>;

    public bool IsEmptyList => _content is List<TomlValue> { Count: 0 };

    public IEnumerable<TomlValue> Members => Table.Values;

    /// <summary>The items of a list, which may not be empty. A single value counts as a list of one.</summary>
    public IReadOnlyList<TomlValue> Items =>
        _content is not List<TomlValue> items ? [this] : items.Count > 0 ? items : throw Mistake($"'{Key}' is empty.");

    public string Text => _content as string ?? throw Wanted("text in quotes");

    /// <summary>A number, a truth value or a word, as the command line would have it.</summary>
    public string Setting => _content is string or double or long or bool
        ? _content as string ?? Shown
        : throw Wanted("a number, true, false or a word in quotes");

    private OrderedDictionary<string, TomlValue> Table =>
        _content as OrderedDictionary<string, TomlValue> ?? throw Wanted("a table, such as { id = \"…\" }");

    private string Shown => _content switch
    {
        string text => $"\"{text}\"",
        bool truth => truth ? "true" : "false",
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => IsTable ? "a table" : IsList ? "a list" : "a date or time",
    };

    public TomlValue? this[string key] => Table.GetValueOrDefault(key);

    public static TomlValue Parse(string text, string file)
    {
        var root = new TomlValue(file, 1, "", new OrderedDictionary<string, TomlValue>());
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text.TrimStart('\uFEFF'), file);
        }
        catch (Tomlyn.TomlException tooDeep)
        {
            throw new FormatException($"{file}: {tooDeep.Message.Split(". ")[0]}.", tooDeep);
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw new TomlValue(file, error.Span.Start.Line + 1, "", "").Mistake($"this is not valid TOML. {error.Message}");
        }

        root.AddAll(document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            TomlValue parent = root.Descend(table.Name!, out string key);
            TomlValue target = parent.Child(table.Name!, key, new OrderedDictionary<string, TomlValue>());
            if (table is TableArraySyntax)
            {
                parent.Table.TryAdd(key, parent.Child(table.Name!, key, new List<TomlValue>()));
                (parent.Table[key]._content as List<TomlValue> ?? throw target.Mistake($"'{key}' is given twice.")).Add(target);
            }
            else if (!parent.Table.TryAdd(key, target))
            {
                target = parent.Table[key];
            }

            target.AddAll(table.Items);
        }

        return root;
    }

    public long Whole(long min, long max) => _content switch
    {
        long value when value >= min && value <= max => value,
        double value when double.IsInteger(value) && Math.Abs(value) < 9e15 && value >= min && value <= max => (long)value,
        _ => throw Wanted(min == long.MinValue ? "a whole number" : FormattableString.Invariant($"a whole number from {min} to {max}")),
    };

    public double Number(string rule = "a finite number", Func<double, bool>? allowed = null)
    {
        double number = _content switch { long whole => whole, double real => real, _ => double.NaN };
        return double.IsFinite(number) && allowed?.Invoke(number) != false ? number : throw Wanted(rule);
    }

    /// <summary>Refuses any other key, since a misspelt one would otherwise leave a default in force.</summary>
    public void AllowOnly(IReadOnlyList<string> keys)
    {
        if (Members.FirstOrDefault(member => !keys.Contains(member.Key)) is { } stray)
        {
            throw stray.Mistake($"there is no key '{stray.Key}' here. The keys are {string.Join(", ", keys)}.");
        }
    }

    /// <summary>Gives this value's line to the complaint of a catalogue or of the engine.</summary>
    public T Blamed<T>(Func<T> work, string hint = "")
    {
        try
        {
            return work();
        }
        catch (Exception refusal) when (refusal is ArgumentException or IOException or InvalidDataException)
        {
            throw Mistake(refusal.Message.Split(" (Parameter '")[0] + hint, refusal);
        }
    }

    public FormatException Mistake(string message, Exception? cause = null) => new($"{_file}, line {_line}: {message}", cause);

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        key is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)key!).Value!;

    private FormatException Wanted(string rule) => Mistake($"'{Key}' is {Shown}, but must be {rule}.");

    private TomlValue Child(SyntaxNode place, string key, object content) => new(_file, place.Span.Start.Line + 1, key, content);

    private void AddAll(IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            TomlValue parent = Descend(pair.Key!, out string key), value = Convert(key, pair.Value!);
            if (!parent.Table.TryAdd(key, value))
            {
                throw value.Mistake($"'{key}' is given twice.");
            }
        }
    }

    /// <summary>Follows a dotted key to the table that holds its last part.</summary>
    private TomlValue Descend(KeySyntax path, out string key)
    {
        TomlValue table = this;
        key = NameOf(path.Key);
        foreach (DottedKeyItemSyntax part in path.DotKeys)
        {
            table.Table.TryAdd(key, Child(path, key, new OrderedDictionary<string, TomlValue>()));
            table = table.Table[key].Items[^1];
            key = NameOf(part.Key);
        }

        return table;
    }

    private TomlValue Convert(string key, ValueSyntax syntax)
    {
        TomlValue value = Child(syntax, key, syntax switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax real => real.Value,
            BooleanValueSyntax truth => truth.Value,
            ArraySyntax list => list.Items.Select(item => Convert(key, item.Value!)).ToList(),
            InlineTableSyntax => new OrderedDictionary<string, TomlValue>(),
            _ => syntax,
        });
        if (syntax is InlineTableSyntax table)
        {
            value.AddAll(table.Items.Select(item => item.KeyValue!));
        }

        return value;
    }
}
