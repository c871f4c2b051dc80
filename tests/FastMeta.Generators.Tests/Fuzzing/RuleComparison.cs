namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>Compares a rule's overload for rows with its scalar source, at the width that the hardware selects.</summary>
internal sealed class RuleComparison(Type entry)
{
    private static readonly int[] Lengths = [1, 2, 3, 7, 8, 9, 16, 21, 30];

    private readonly ScalarRule _scalar = entry.GetMethod("Scalar").CreateDelegate<ScalarRule>();
    private readonly RowRule _lanes = entry.GetMethod("Lanes").CreateDelegate<RowRule>();

    private delegate double ScalarRule(double p, ref double q, int index, double u);

    /// <summary>Returns the sum, or null if the rule writes a row instead.</summary>
    private delegate double? RowRule(Row result, Row p, Row q, RandomSource random);

    public Fault FindFault() => Lengths.Select(Compare).FirstOrDefault(fault => fault is not null);

    /// <summary>A row whose padding holds numbers too, which must have no effect.</summary>
    private static Row RandomRow(Random random, int length)
    {
        var row = new Row(Row.Padded(length));
        Inputs.Draw(random, row.Length).CopyTo(row.Span);
        return row.First(length);
    }

    private Fault Compare(int length)
    {
        var random = new Random(length);
        Row p = RandomRow(random, length), q = RandomRow(random, length), draws = new(length), result = new(length);
        new RandomSource(length).Fill(draws);
        string place = $"at p = {Inputs.Show(p.Span.ToArray())}, q = {Inputs.Show(q.Span.ToArray())}";

        double[] values = new double[length], written = q.Span.ToArray();
        double? sum = null;

        // A rule's coordinates have no order, so the exception of any of them will do.
        Type[] expected = [.. Enumerable.Range(0, length).Select(j => Record.Exception(() => values[j] = _scalar(p[j], ref written[j], j, draws[j]))?.GetType()).OfType<Type>()];
        Exception actual = Record.Exception(() => sum = _lanes(result, p, q, new RandomSource(length)));
        if (actual is null ? expected.Length > 0 : !expected.Contains(actual.GetType()))
        {
            return new Fault(FaultKind.WrongException, $"The rule threw {actual?.ToString() ?? "nothing"}, and the source {expected.FirstOrDefault()?.Name ?? "nothing"}, {place}");
        }

        double[] wanted = sum is null ? [.. values, .. written] : [values.Sum()], got = sum is null ? [.. result.Span, .. q.Span] : [sum.Value];
        return actual is not null || Inputs.AreSame(wanted, got) ? null : new Fault(FaultKind.WrongValue, $"The rule gave {Inputs.Show(got)}, not {Inputs.Show(wanted)}, {place}");
    }
}
