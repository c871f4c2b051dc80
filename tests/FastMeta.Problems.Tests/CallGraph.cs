using System.Reflection;
using System.Reflection.Emit;

namespace FastMeta.Problems.Tests;

/// <summary>Who calls what in a compiled assembly, generated code included. Making a delegate of a method counts as calling it.</summary>
internal static class CallGraph
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private const byte TwoBytePrefix = 0xFE;

    private static readonly Dictionary<short, OpCode> OpCodesByValue =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value);

    public static ILookup<MethodBase, MethodBase> CallersIn(Assembly assembly)
    {
        var calls =
            from type in assembly.GetTypes()
            from caller in type.GetMembers(Declared).OfType<MethodBase>()
            from callee in CalleesOf(caller)
            select (caller, callee);
        return calls.Distinct().ToLookup(call => call.callee, call => call.caller);
    }

    private static IEnumerable<MethodBase> CalleesOf(MethodBase caller)
    {
        byte[] code = caller.GetMethodBody()?.GetILAsByteArray() ?? [];
        Type[] methodArguments = caller.IsGenericMethod ? caller.GetGenericArguments() : null;
        for (int at = 0; at < code.Length;)
        {
            OpCode operation = OpCodesByValue[code[at] == TwoBytePrefix ? (short)((TwoBytePrefix << 8) | code[at + 1]) : code[at]];
            at += operation.Size;
            if (operation.OperandType == OperandType.InlineMethod)
            {
                MethodBase callee = caller.Module.ResolveMethod(BitConverter.ToInt32(code, at), caller.DeclaringType.GetGenericArguments(), methodArguments);

                // The definition, whatever its type arguments are here.
                yield return callee.DeclaringType.IsArray ? callee : callee.Module.ResolveMethod(callee.MetadataToken);
            }

            at += OperandSize(operation.OperandType, code, at);
        }
    }

    private static int OperandSize(OperandType type, byte[] code, int at) => type switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
        _ => 4,
    };
}
