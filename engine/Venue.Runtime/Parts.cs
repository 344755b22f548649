using System.Reflection;

namespace Venue.Runtime;

/// <summary>Finds the parts that areas add, so that adding an area means only adding its folders.</summary>
internal static class Parts
{
    /// <summary>The area of what belongs to none.</summary>
    public const string Common = "Common";

    static readonly Assembly[] Core = [typeof(IEvent).Assembly, typeof(Parts).Assembly];

    public static IEnumerable<Type> Types<T>(Assembly? assembly = null) => (assembly is null ? Core : [assembly])
        .SelectMany(each => each.GetTypes())
        .Where(
            type => type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsAssignableTo(typeof(T)))
        .OrderBy(type => type.FullName, StringComparer.Ordinal);

    /// <summary>The last part of its namespace, which is the same for an area in every layer.</summary>
    public static string AreaOf(Type type) =>
        type.Namespace?.Split('.') is [_, _, .., var area and not ("Finance" or "Streams")] ? area : Common;

    public static T[] All<T>(Assembly? assembly = null) =>
        [.. Types<T>(assembly).Select(type => (T)Activator.CreateInstance(type)!)];
}
