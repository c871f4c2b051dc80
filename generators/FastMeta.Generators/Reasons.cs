namespace FastMeta.Generators;

/// <summary>
/// Why code is not lifted. Each text completes "will run without SIMD because", and says what to change. A test follows the advice
/// of each, in Corpus/Advice.txt.
/// </summary>
internal static class Reasons
{
    // Statements and expressions.
    public const string NoForm = "this code has no SIMD form. Write it with plain operators, ifs and loops.";
    public const string Broken = "this code has an error, or uses a generated member, which no generator can see. Call the method that it was generated from.";
    public const string Dynamic = "it uses 'dynamic' or a pointer. Use plain types and spans.";
    public const string Pattern = "this pattern has no SIMD form. Compare the elements one by one.";
    public const string LiftedOperator = "this operator works on nullable values, or in place. Use a static operator on plain values.";
    public const string RefAssignment = "it points a ref local at something else. Keep an index instead.";
    public const string Define = "a '#define' in the file decides whether this call is made. Define the symbol in the project.";
    public const string Enumerator = "'foreach' runs over a collection whose enumerator has no SIMD form. Copy the collection to an array beforehand.";
    public const string VaryingException = "its exception depends on the coordinate. Throw one with a fixed message.";

    public static string Statement(string keyword) => $"'{keyword}' has no SIMD form. Use if, switch and loops.";

    public static string Deconstruction(string type) =>
        $"it deconstructs a '{type}' through a method of another type. Read the members one by one.";

    public static string VaryingInCopy(string variable) =>
        $"'{variable}' depends on the candidate, and is used in an expression that has no SIMD form. Write it as a loop, or with plain operators.";

    // Calls.
    public const string ForeignDelegate = "it calls a delegate that was made elsewhere, which could do anything. Call a method directly.";
    public const string AliasedArguments = "two arguments of this call may be the same variable, and the method writes one. Pass separate variables.";
    public const string MaskedObjective = "it evaluates another objective for some candidates only. Evaluate it before the condition.";
    public const string ImpureExpression = "this expression may have a side effect, and has no SIMD form. Write it with plain statements, and keep state in locals.";
    public const string SkippedLambda = "a lambda in a query changes a variable, and the library may skip that lambda for some elements. Write the query as a loop.";

    public static string Recursion(string method) => $"'{method}' calls itself. Write it as a loop.";

    public static string OpenCall(string method) =>
        $"it calls '{method}', and cannot know which class implements it. Call a method of a sealed class or a struct.";

    public static string PerhapsPure(string method) =>
        $"it calls '{method}', which may have a side effect. If it has none, wrap it in an internal method of numbers that is marked [Pure].";

    public static string ImpureCall(string method) =>
        $"it calls '{method}', which may have a side effect. Move the call out of the evaluation.";

    public static string NoModel(string member, string type) =>
        $"it uses '{member}' of a '{type}' that it has made, which has no SIMD form. Write that as a loop.";

    // State that outlives the evaluation.
    public static string Writes(string target) =>
        $"it writes to {target}, which outlives the evaluation. Keep state in locals, and working arrays in 'stackalloc' or 'new double[n]'.";

    public static string Carried(string field) =>
        $"it changes '{field}', and may use the value that the last evaluation left there. If each evaluation sets it before it reads it, mark it [Overwritten]; if not, keep it in a local.";

    public static string ReachedTwice(string field) =>
        $"it writes to '{field}', and also uses code or another object that could lead to it. Keep it in a local.";

    // Arrays and objects.
    public const string VaryingSize = "the size of this array or list depends on the candidate. Use an array as large as it can ever be.";
    public const string VaryingSlice = "the candidate decides where this slice starts or ends. Index the whole span with an offset.";
    public const string ChosenMemory = "the candidate decides which span or array is used here. Keep one, and copy the elements into it.";
    public const string VaryingObjects = "this collection holds objects that depend on the candidate. Use a collection of numbers or small structs.";
    public const string BufferEscapes = "it hands an array that it has made, or the candidate, to code that has no SIMD form. Write that code as a loop here.";

    public static string UnfitArray(string type) => $"it creates a '{type}'. Use a plain array, from 'new'.";

    public static string CannotCreate(string type) =>
        $"it creates a '{type}' in each evaluation, which has no SIMD form. Use a struct or an array.";

    public static string ObjectEscapes(string type) =>
        $"it hands a '{type}' that it has made to code that has no SIMD form. Pass its numbers.";

    public static string Boxes(string type) =>
        $"it turns a value that depends on the candidate into a '{type}', which allocates. Keep it a number or a struct.";

    public static string MixedVariable(string type) =>
        $"one variable holds a '{type}' that the evaluation made at times, and a different kind or null at others. Use two variables.";

    // What generated code cannot reach.
    public static string HiddenType(string type) =>
        $"it uses the type '{type}', which generated code cannot name. Use a named type that is internal or public.";

    public static string HiddenMember(string member) =>
        $"it uses '{member}', which generated code cannot reach. Make it an internal member of a type that is not file-local.";

    // Delegates.
    public const string UnknownDelegate = "its code is not in sight here. Write the lambda or the method's name in the call.";
    public const string NoInterceptors = "the project allows no interceptor. Use C# 13 or later, and add FastMeta.Generated to InterceptorsNamespaces, as the package does.";
    public const string OtherAssembly = "its code is in another assembly. Move it into this project.";
    public const string Indirect = "the delegate does not lead straight to a method of a class. Call the method in a lambda.";
}
