namespace FastMeta.Problems.Cec;

/// <summary>The organisers' files in one folder.</summary>
internal sealed class OfficialData : CecData
{
    private readonly Competition _competition;
    private readonly string _folder;
    private readonly Dictionary<string, NumberFile> _files = [];

    public OfficialData(Competition competition, string folder)
    {
        (_competition, _folder) = (competition, folder);
        if (RecognizeYear(folder) is int year && year != competition.Year && competition.Year != 2005)
        {
            throw new MissingDataException($"The folder '{folder}' holds the data of CEC{year}, not of CEC{competition.Year}. {competition.HowToGetData}");
        }
    }

    public override double[] Row(string file, int line, int count, double lower, double upper) =>
        Open(file).Row(line, count, isWholeLine: false);

    public override double[][] Matrix(string file, int block, int n) => Open(file).Matrix(block, n);

    public override int[] Permutation(string file, int block, int n) => Open(file).Permutation(block, n);

    /// <summary>
    /// Three competitions use the same file names, so another year's folder would silently give other functions. The first
    /// number of one file that they all have tells them apart.
    /// </summary>
    private static int? RecognizeYear(string folder)
    {
        try
        {
            double first = new NumberFile(Path.Combine(folder, "shift_data_4.txt")).Row(0, 1, isWholeLine: false)[0];
            return Math.Round(first * 1e6) switch { -70460981 => 2014, 32510725 => 2017, 43453614 => 2019, _ => null };
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            return null; // That file matters only to f4, which reports it.
        }
    }

    private NumberFile Open(string name)
    {
        if (!_files.TryGetValue(name, out NumberFile? file))
        {
            string path = Path.Combine(_folder, name);
            _files[name] = file = File.Exists(path)
                ? new NumberFile(path)
                : throw new MissingDataException($"The data file '{path}' is missing. {_competition.HowToGetData}");
        }

        return file;
    }
}
