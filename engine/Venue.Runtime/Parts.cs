using System.Reflection;

namespace Venue.Runtime;

/// <summary>Finds the parts that areas add, so that adding an area means only adding its folders.</summary>
internal static class Parts
{
    static readonly Assembly[] Core = [typeof(IEvent).Assembly, typeof(Parts).Assembly];

    public static IEnumerable<Type> Types<T>(Assembly? assembly = null) => (assembly is null ? Core : [assembly])
        .SelectMany(each => each.GetTypes())
        .Where(
            type => type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsAssignableTo(typeof(T)))
        .OrderBy(type => type.FullName, StringComparer.Ordinal);

    public static T[] All<T>(Assembly? assembly = null) =>
        [.. Types<T>(assembly).Select(type => (T)Activator.CreateInstance(type)!)];
}
