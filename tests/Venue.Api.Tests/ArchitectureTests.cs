using System.Reflection;
using Mono.Cecil;
using Venue.Azure;
using Venue.Cli;
using Venue.Embedded;

namespace Venue.Api.Tests;

public sealed class ArchitectureTests
{
    static readonly Assembly Engine = typeof(IEvent).Assembly;
    static readonly string[] Common = ["Venue.Engine.Finance", "Venue.Engine.Streams"];

    [Theory]
    [InlineData(typeof(IEvent), "NodaTime")]
    [InlineData(
        typeof(Exchange),
        "K4os.Compression.LZ4 MessagePack Microsoft.Extensions.Logging.Abstractions NodaTime Venue.Engine")]
    [InlineData(
        typeof(DataFolder),
        "K4os.Compression.LZ4 Microsoft.Data.Sqlite NodaTime SQLitePCLRaw.batteries_v2 SQLitePCLRaw.core "
        + "Venue.Engine Venue.Runtime")]
    public void Imports_point_one_way(Type layer, string allowed) => Assert.Equal(
        allowed.Split(' '),
        layer.Assembly.GetReferencedAssemblies()
            .Select(each => each.Name!)
            .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal));

    [Theory]
    [InlineData(typeof(AzureBackend))]
    [InlineData(typeof(VenueApi))]
    public void The_api_and_the_back_ends_know_nothing_of_each_other(Type layer) => Assert.Equal(
        ["Venue.Engine", "Venue.Runtime"],
        layer.Assembly.GetReferencedAssemblies()
            .Select(each => each.Name!)
            .Where(name => name.StartsWith("Venue", StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal));

    [Fact]
    public void No_type_is_public() => Assert.DoesNotContain(
        new[] { typeof(IEvent), typeof(Exchange), typeof(DataFolder), typeof(VenueApi), typeof(VenueCommand) }
            .Append(typeof(AzureBackend))
            .SelectMany(layer => layer.Assembly.GetExportedTypes()),
        type => type.Name != "Program");

    [Fact]
    public void An_area_never_touches_another_areas_state_or_commands()
    {
        var guarded = Engine.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(IStreamState)) || type.IsAssignableTo(typeof(ICommand)))
            .Where(type => !Common.Contains(type.Namespace))
            .Select(type => type.FullName)
            .ToHashSet();

        Assert.Empty(
            Uses()
                .Where(use => use.From.Namespace != use.To.Namespace && guarded.Contains(use.To.FullName))
                .Select(Describe));
    }

    [Fact]
    public void What_every_area_uses_uses_no_area() => Assert.Empty(Uses()
        .Where(
            use => Common.Contains(use.From.Namespace)
                && use.To.Namespace.StartsWith("Venue", StringComparison.Ordinal))
        .Where(use => !Common.Contains(use.To.Namespace))
        .Select(Describe));

    static string Describe((TypeReference From, TypeReference To) use) => $"{use.From.FullName} uses {use.To.FullName}";

    /// <summary>Each top-level type with every type that its fields, signatures and code name.</summary>
    static List<(TypeReference From, TypeReference To)> Uses()
    {
        using var module = ModuleDefinition.ReadModule(Engine.Location);

        return
        [
            .. module.GetTypes().SelectMany(
                type => Named(type).SelectMany(Parts).Select(used => (Outermost(type), Outermost(used)))).Distinct(),
        ];
    }

    static IEnumerable<TypeReference?> Named(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(
            method => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)),
        .. type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
            .Select(step => step.Operand as TypeReference ?? (step.Operand as MemberReference)?.DeclaringType),
    ];

    static IEnumerable<TypeReference> Parts(TypeReference? type) => type switch
    {
        null or GenericParameter => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        _ => [type],
    };

    static TypeReference Outermost(TypeReference type) => type.DeclaringType is { } outer ? Outermost(outer) : type;
}
