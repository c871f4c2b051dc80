namespace FastMeta.Problems;

/// <summary>A problem needs official data, and none was named, or its folder or file is not there. The message says where to get it.</summary>
public sealed class MissingDataException : FileNotFoundException
{
    internal MissingDataException(string message)
        : base(message)
    {
    }
}
