namespace FastMeta.Problems.Cec;

/// <summary>A CEC competition, and how to come by its data.</summary>
internal sealed record Competition(int Year, string Source, string Address, string Archive)
{
    private const string Variable = "FASTMETA_DATA";

    public string HowToGetData =>
        $"Download {Archive} from {Address}, unpack it, and name its input_data folder with --data DIR or {Variable} (in code, ProblemOptions.DataFolder). "
        + "Or use --instance N (ProblemOptions.Instance) for generated data, which is not the official instance.";

    public CecData Open(Request request)
    {
        if (request.Instance is int instance)
        {
            return new GeneratedData(Year, instance);
        }

        string? folder = request.DataFolder ?? Environment.GetEnvironmentVariable(Variable);
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new MissingDataException($"{request.Id} needs the official CEC{Year} data, which may not be shipped with FastMeta. {HowToGetData}");
        }

        if (!Directory.Exists(folder))
        {
            string origin = request.DataFolder is null ? $", from {Variable}," : "";
            throw new MissingDataException($"The data folder '{folder}'{origin} {(File.Exists(folder) ? "is a file, not a folder" : "does not exist")}. {HowToGetData}");
        }

        string[] places =
            [Path.Combine(folder, $"{Year}", "input_data"), Path.Combine(folder, $"{Year}"), Path.Combine(folder, "input_data")];
        return new OfficialData(this, places.FirstOrDefault(Directory.Exists) ?? folder);
    }
}
