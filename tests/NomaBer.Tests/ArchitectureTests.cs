using System.Reflection;
using System.Reflection.Emit;
using System.Text.RegularExpressions;

namespace NomaBer.Tests;

/// <summary>Folders depend one way. A type's folder is found in the source, and what it uses in its compiled code.</summary>
public partial class ArchitectureTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> OpCodesByValue = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value);

    /// <summary>Each folder may use only those before it. A folder that is not listed belongs to the listed one around it.</summary>
    [Theory]
    [InlineData(typeof(Uplink), "Numerics Coding Model Ordering Bounds Exact Paper Simulation/Cell Simulation/Receivers Simulation/Sampling Simulation/Stages Simulation/Packets Simulation/Rare Simulation/Kernel Simulation Design")]
    [InlineData(typeof(Study), "Text Tables Plots Answers Settings Running Questions")]
    public void EachFolderUsesOnlyThoseBeforeIt(Type member, string order)
    {
        string[] layers = order.Split(' ');
        string project = Path.Combine(Root, "src", member.Assembly.GetName().Name);
        Dictionary<string, int> layerOf = [];
        foreach (string file in Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories))
        {
            string path = Path.GetRelativePath(project, file).Replace('\\', '/');
            int layer = Array.FindIndex(layers, folder => path.StartsWith(folder + "/", StringComparison.Ordinal));
            Assert.True(layer >= 0, $"{path} is in no listed folder");
            DeclarationPattern().Matches(File.ReadAllText(file)).ToList().ForEach(type => layerOf[type.Groups["name"].Value] = layer);
        }

        int? Layer(Type type) =>
            type.DeclaringType is { } outer ? Layer(outer)
            : type.Assembly == member.Assembly && layerOf.TryGetValue(type.Name.Split('`')[0], out int layer) ? layer
            : null;
        var uses = member.Assembly.GetTypes().SelectMany(type => Used(type).SelectMany(Parts), (type, used) => (type, used)).Distinct().ToList();
        Assert.Contains(uses, use => Layer(use.used) < Layer(use.type));
        Assert.Empty(uses.Where(use => Layer(use.used) > Layer(use.type)).Select(use => $"{use.type.FullName} uses {use.used.Name}"));
    }

    private static IEnumerable<Type> Parts(Type type) =>
        type is null or { IsGenericParameter: true } ? []
        : type.HasElementType ? Parts(type.GetElementType())
        : type.GenericTypeArguments.SelectMany(Parts).Append(type);

    private static IEnumerable<Type> Used(Type type) =>
        type.GetInterfaces()
            .Append(type.BaseType)
            .Concat(type.GetFields(Declared).Select(field => field.FieldType))
            .Concat(type.GetMethods(Declared).Select(method => method.ReturnType))
            .Concat(type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)).SelectMany(Used));

    private static IEnumerable<Type> Used(MethodBase method)
    {
        List<Type> used = [.. method.GetParameters().Select(parameter => parameter.ParameterType)];
        byte[] code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < code.Length;)
        {
            var operand = OpCodesByValue[code[at] == 0xFE ? (short)(code[at++] << 8 | code[at++]) : code[at++]].OperandType;
            if (operand is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineTok or OperandType.InlineType)
            {
                var target = method.Module.ResolveMember(
                    BitConverter.ToInt32(code, at),
                    method.DeclaringType.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null
                );
                used.Add(target as Type ?? target.DeclaringType);
            }

            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
                _ => 4,
            };
        }

        return used;
    }

    [GeneratedRegex(@"^(public|internal) ((sealed|static|abstract|readonly|unsafe|partial|record) )*(class|record|struct|interface|enum) (?<name>\w+)", RegexOptions.Multiline)]
    private static partial Regex DeclarationPattern();
}
