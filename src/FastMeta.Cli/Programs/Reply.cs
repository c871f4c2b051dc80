namespace FastMeta.Cli.Programs;

/// <summary>The outcome of one evaluation: the values and then the constraints, or what went wrong, in words that follow "The program".</summary>
internal sealed record Reply(double[]? Values, string? Failure = null)
{
    private const int LongestQuote = 80;

    public static Reply Failed(string reason) => new(null, reason);

    public static Reply Parse(string line, int constraints, int objectives = 1)
    {
        int wanted = objectives + constraints;
        double?[] numbers = Array.ConvertAll(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), ParseNumber);
        if (numbers.Contains(null))
        {
            string expected = wanted == 1 ? "a number" : "numbers between blanks";
            return Failed($"replied {Quoted(line)}, which is not {expected}. Other output belongs on standard error, or after '#'");
        }

        if (numbers.Length != wanted)
        {
            string asking = objectives == 1
                ? $"--constraints {constraints} asks"
                : $"--objectives {objectives} and --constraints {constraints} ask";
            return Failed($"replied with {Numbers.Count(numbers.Length, "number")}, {Quoted(line)}, but {asking} for {wanted}");
        }

        return new Reply(Array.ConvertAll(numbers, number => number!.Value));
    }

    public static string Quoted(string line) => line.Length > LongestQuote ? $"'{line[..LongestQuote]}...'" : $"'{line}'";

    private static double? ParseNumber(string word) => word.ToLowerInvariant() switch
    {
        "nan" or "-nan" or "+nan" => double.NaN,
        "inf" or "+inf" or "infinity" or "+infinity" => double.PositiveInfinity,
        "-inf" or "-infinity" => double.NegativeInfinity,
        string other => Numbers.ParseReal(other.Replace('d', 'e')), // Fortran's exponent.
    };
}
