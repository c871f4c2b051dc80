namespace FastMeta.Generators.Printing;

/// <summary>Writes the method that stands in for a call of the optimizer. It ties the delegate to its kernel, and then makes the same call.</summary>
internal static class InterceptorWriter
{
    public static string Write(InterceptionModel model)
    {
        string kernel = model.Objective.Host.FileName;
        var code = new CodeWriter(new HostType(null, default, kernel));
        code.Open("namespace System.Runtime.CompilerServices");
        code.Line("[global::System.AttributeUsage(global::System.AttributeTargets.Method)]");
        code.Open("file sealed class InterceptsLocationAttribute : global::System.Attribute");
        code.Line("public InterceptsLocationAttribute(int version, string data) { }");
        code.Close();
        code.Close();
        code.Line();
        code.Open($"namespace {FunctionReader.Namespace}");
        code.Open("file static class Interceptor");
        code.Line(model.Attribute);
        var parameters = model.Parameters.Select(parameter => $"{parameter.Type} {parameter.Name}");
        code.Open($"public static {model.ReturnType} {model.Method}({string.Join(", ", parameters)})");
        code.Line($"global::FastMeta.Kernels.FunctionKernel.Offer(objective, {kernel}.TryCreate);");
        code.Line($"return global::FastMeta.Optimizer.{model.Method}({string.Join(", ", model.Parameters.Select(parameter => parameter.Name))});");
        return code.Finish();
    }
}
