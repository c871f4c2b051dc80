using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FastMeta.Digests;

// FastMeta.Digests [PREFIX]          compares the digests with digests.txt, and fails if any differs
// FastMeta.Digests --print [PREFIX]  prints them as lines for digests.txt
// A prefix is such as function/, problem/cec2017/ or run/de@.
string prefix = args.FirstOrDefault(argument => argument != "--print") ?? "";
Case[] cases = [.. Case.All.Where(each => each.Name.StartsWith(prefix, StringComparison.Ordinal))];
if (cases.Length == 0)
{
    Console.Error.WriteLine($"No digest has a name that begins with '{prefix}'.");
    return 2;
}

if (args.Contains("--print"))
{
    Array.ForEach(cases, each => Console.WriteLine($"{each.Name} {each.Compute()}"));
    return 0;
}

int faults = 0;
foreach (string fault in Pins.Faults(prefix))
{
    Console.WriteLine(fault);
    faults++;
}

int lanes = Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;
Console.WriteLine($"{cases.Length} digests on {RuntimeInformation.ProcessArchitecture} with {lanes} lanes: {faults} wrong");
return faults == 0 ? 0 : 1;
