using FastMeta.Problems;

namespace FastMeta.Cli.Running;

/// <summary>The options that say where a catalogue problem's shifts and rotations come from.</summary>
internal sealed class DataArguments(Subcommand command)
{
    private readonly Option<int?> _instance = command.With(Opt.Int(
        "--instance", "For BBOB, COCO's instance (default: 1). For CEC, generate unofficial data from N."));
    private readonly Option<string?> _data = command.With(Opt.Text(
        "--data", "DIR", "The official CEC data. Default: the variable FASTMETA_DATA."));

    public ProblemOptions Read(ParseResult args) => new() { Instance = args.GetValue(_instance), DataFolder = args.GetValue(_data) };
}
